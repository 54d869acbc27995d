"""A tour played without a terminal, and written as a file that can be handed out."""
