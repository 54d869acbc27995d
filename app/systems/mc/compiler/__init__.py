"""From a menu file to C, and from that to a program."""
