"""What a search is given: variables, checks and quantities."""
