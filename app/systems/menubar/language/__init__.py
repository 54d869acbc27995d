"""Menu commands, and the bars that they build."""
