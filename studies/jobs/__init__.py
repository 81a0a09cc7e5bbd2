"""Members linked by their reactions."""
