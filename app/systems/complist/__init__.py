"""zsh's completion listing and menu selection."""

MARGIN = 1
"""Blank cells to the left of the line and the list, in the framed display."""
