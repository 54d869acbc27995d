"""The open menus: where they stand, and what is highlighted."""
