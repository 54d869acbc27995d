"""From the input's bytes to stored words."""
