"""The suite's own screens."""
