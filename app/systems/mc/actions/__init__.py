"""What runs a menu file's blocks: C, Python, or nothing."""
