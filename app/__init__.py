"""Four classic terminal menu systems in one Textual application."""

__version__ = "0.1.0"
