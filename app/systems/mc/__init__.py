"""NetBSD's menuc language.

`language/` parses menu and message files into a `Project`. A `Program` of `actions/` supplies its menus and runs its
blocks: as C, which `compiler/` builds; as shell; as Python functions; or not at all, in a preview.

`runtime/` is menuc's `process_menu`, written as generators: it asks the program for a menu, draws that on a canvas like
curses', waits for a key, and calls the chosen action. `engine` steps those generators along, hands them keys, and turns
the canvas into rows.

`runtime/steps.py` explains the generators, and `runtime/provider.py` lists what the runtime asks of a program.

`editing/` colours, completes and explains the two files in the workbench, with the entries of `reference.toml`.
"""
