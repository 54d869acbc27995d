"""Which lines a query matches, and in what order."""
