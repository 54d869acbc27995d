"""Where the words stand, and what the user has done with them."""
