"""Shows the state: as rows, on the status line and in the inspector."""
