"""Menus as they run: their windows, and the order of events."""
