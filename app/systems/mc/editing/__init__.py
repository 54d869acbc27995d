"""What the workbench's editor knows about menu and message files. Nothing here is imported before the workbench."""
