"""What the workbench's editor knows about complist's three texts: its options, its variables and its matches."""
