"""rxvt's menuBar language, and the menus it makes over a terminal."""
