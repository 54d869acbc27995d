"""The terminal under the bar."""
