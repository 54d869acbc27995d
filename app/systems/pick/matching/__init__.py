"""Which lines a query matches, and in what order.

`query` says what a match is. A `matcher` finds a block's matches, each with a quick score: `native` with frizbee, or
else in plain Python. `search` goes through the blocks and keeps the best, and `scoring` puts the top 200 of those in
their final order.
"""
