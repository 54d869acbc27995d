"""The pane that shows more about the current line."""
