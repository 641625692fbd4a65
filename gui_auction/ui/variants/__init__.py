"""The switch between a base and its variants, and the commands that manage them."""
