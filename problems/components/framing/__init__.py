"""What beams, columns and joists share."""
