"""The bare command in the default display: a browser of files, commands, variables and users."""
