"""What keys and the mouse do to the state."""
