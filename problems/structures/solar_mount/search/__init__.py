"""The proven search of a mount: bounds along the load path, then exact checks of what the bounds leave."""
