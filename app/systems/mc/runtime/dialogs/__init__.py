"""The windows that shell and Python actions can put over the menus. `base` has what they share."""
