"""The smenu word selector."""
