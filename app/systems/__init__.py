"""One package per menu system, without Textual. Private."""
