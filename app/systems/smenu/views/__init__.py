"""Changing the layout, tagging and numbers of a running smenu, in the default display."""
