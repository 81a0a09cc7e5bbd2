"""A solar array on poles, from the rails to the bottom of the piers."""
