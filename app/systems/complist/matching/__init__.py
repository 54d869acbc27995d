"""The word under the cursor, and what it can become."""
