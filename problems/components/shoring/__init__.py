"""What soldier pile walls share, with or without tiebacks: the ground, the pile, the lagging and their quantities."""
