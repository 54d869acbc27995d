"""NetBSD's menuc language: its parser, its menus, and its actions in C."""
