"""A group of driven piles under one column, with its cap."""
