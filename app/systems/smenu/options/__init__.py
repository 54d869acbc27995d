"""The command line, the .smenu files, and the small notations in both."""
