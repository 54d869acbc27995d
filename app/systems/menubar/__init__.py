"""rxvt's menuBar language, and the menus it makes over a terminal.

A command comes from a file, from the `console`, or from the program's output as an escape sequence. `session` is the
pane that catches those sequences. It hands each command to `language/`, whose interpreter changes the ring of bars.

A key goes from `engine` to the program, unless a menu, the console or a question is open. `controls` moves through the
menus, and sends a chosen item's action to the program or the terminal. `menus/` knows what is open, and draws it over
the pane's rows.

For the workbench, `preview` is a bar with no program, and `editing` colours and completes a menu file.
"""
