"""One folder for each `problem`. None imports another."""
