"""A steel, glulam or sawn beam."""
