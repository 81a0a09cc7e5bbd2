"""The printed steps of one design, taken from the clauses that computed it."""
