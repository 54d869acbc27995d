"""Turns the input's bytes into stored words.

`loader` reads the bytes, `scanner` splits them into words, `sorter` applies the options, and `store` keeps the result.
"""
