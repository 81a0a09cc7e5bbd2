"""A floor or roof of joists."""
