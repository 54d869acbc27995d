"""The application and its screens. Private."""
