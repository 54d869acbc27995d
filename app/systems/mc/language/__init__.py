"""Reading menu and message files."""
