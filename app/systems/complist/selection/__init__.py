"""Menu selection."""
