"""The programs whose output the preview shows."""
