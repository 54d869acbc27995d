"""What is drawn: cells, attributes, rows and themes."""
