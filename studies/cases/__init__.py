"""Reading and validating case files, and their schema."""
