"""Searches that prove their optimum."""
