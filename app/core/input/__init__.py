"""What is typed: keys and key maps."""
