"""From the input's bytes to stored words: `loader` reads, `scanner` splits, `sorter` applies the options, `store`
keeps.
"""
