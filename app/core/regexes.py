"""The `regex` library, which no other module imports. Users' patterns need it for POSIX's rules and for timeouts.

It has no WebAssembly build, so a site has `web.standins.regexes` in this module's place.
"""

from regex import DOTALL, IGNORECASE, MULTILINE, POSIX, Match, Pattern, compile, error, escape, findall, finditer

__all__ = [
    "DOTALL",
    "IGNORECASE",
    "MULTILINE",
    "POSIX",
    "Match",
    "Pattern",
    "compile",
    "error",
    "escape",
    "findall",
    "finditer",
]
