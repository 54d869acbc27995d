"""zsh's completion listing and menu selection."""
