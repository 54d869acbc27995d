"""From bytes to lines and their fields."""
