"""A cantilever retaining wall of reinforced concrete."""
