"""Each system as texts that can be edited, and the examples and tours that are written in those. Private."""
