"""Searches for spaces that are too large to prove."""
