"""A soldier pile wall held by one to four rows of tiebacks, after FHWA GEC 4."""
