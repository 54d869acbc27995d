"""What runs a menu file's blocks: C (`native`), shell, Python, or nothing (`preview`)."""
