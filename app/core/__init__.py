"""What the systems share, without Textual. Private."""
