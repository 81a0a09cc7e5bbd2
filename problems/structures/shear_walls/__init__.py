"""The shear walls, hold-downs and diaphragms of a timber building."""
