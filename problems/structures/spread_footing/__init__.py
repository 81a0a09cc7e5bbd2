"""A spread footing of reinforced concrete: a pad under a column, or a strip under a wall."""
