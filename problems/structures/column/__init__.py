"""A steel column or a timber post, with bending."""
