"""What keys, events and the mouse do."""
