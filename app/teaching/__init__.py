"""Examples, tours and a tour's progress, without Textual. Private."""
