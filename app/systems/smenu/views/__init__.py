"""The default display's view bar, which changes the layout, tagging and numbers of a running smenu."""
