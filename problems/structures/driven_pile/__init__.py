"""A single driven pile."""
