"""The smenu word selector."""

MARGIN = 1
"""Blank cells to the left of the words, in the framed display."""
