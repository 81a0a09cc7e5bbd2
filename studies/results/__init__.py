"""Running one case, and what is saved of it."""
