"""Parts that several structures are made of."""
