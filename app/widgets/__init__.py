"""Textual widgets that show the engines. Private."""
