"""A steel column's base plate, with its weld and anchor rods."""
