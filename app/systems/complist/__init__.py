"""zsh's completion listing and menu selection.

`engine` looks a key up in the key maps, whose actions are zle's widgets, and `state` runs the widget: on the line, on a
listing, or in a menu. To complete, it cuts the word out of the line and asks a source of `matching/` for groups of
matches. `display/` places those in a grid and colours them. `selection/` is the menu: a mark that moves in the grid,
with its search and its undo. `layout` turns the part of a list that is in view into rows.

`editing/` is what the workbench's editor knows about the options, the variables and the matches.
`browser/` is the bare command in the default display, where typing narrows the list.
`oneshot` is the menu alone, for a shell that has found the matches itself. `tabmenu` is that menu on a shell's Tab key.
"""
