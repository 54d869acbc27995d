"""The state as rows, as a status and in words."""
