"""Finds words: `session` holds what was typed, `query` matches it, and `matches` scans the blocks with it."""
