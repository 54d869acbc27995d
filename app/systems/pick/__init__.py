"""The line picker.

`arguments/` reads the command line into `options`. `input/` cuts bytes into lines, keeps them in blocks, and knows
what of a line is shown, searched and printed. `matching/` finds matches a block at a time, and ranks the best.
`catalogue` steps those two along, and `state` adds the query, the cursor and the tags.

`engine` looks a key up in `keys`, and puts its actions into `control/queue`, where they wait until the lines that they
act on are known. `control/actions` says what each does, mostly by calling `control/controls`. Those that run a command
use `shell/`, as `preview/` does. `display/` turns the state into rows.

Three words are used throughout. A line's *place* is its index in the input. Its *rank* is its index in the list of
matches, from the best. A *tagged* line is one that is selected under -m.
"""
