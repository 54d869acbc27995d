"""The line picker.

`arguments/` reads the command line into `options`. `input/` cuts bytes into lines, keeps them in blocks, and knows
what of a line is shown, searched and printed. `matching/` finds matches a block at a time, and ranks the best.
`catalogue` steps those two along, and `state` adds the query, the cursor and the tags.

A key goes from `engine` into the queue of `control/`, where its actions wait until the lines they act on are known.
Those that run a command use `shell/`, as `preview/` does. `display/` turns the state into rows.
"""
