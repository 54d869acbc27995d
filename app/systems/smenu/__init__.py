"""The smenu word selector.

`options/` reads the command line and the .smenu files. `words/` splits the input into words, decides which can be
chosen, and keeps them in blocks of text. `state/` lays them out in rows, and holds the cursor and the tags. `search/`
finds matches among them, a block at a time.

A key goes from `engine` through `controls.queue` to `controls.controller`, which changes the state. A long search is a
generator, so that frames are drawn in between. `display/` turns the state into rows, and `views/` adds the view bar.
"""
