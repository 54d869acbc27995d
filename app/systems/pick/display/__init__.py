"""What the picker draws."""
