"""A cantilever soldier pile wall with timber lagging."""
