"""How a list of matches is laid out and coloured."""
