"""smenu's key maps."""

from __future__ import annotations

from ...core.input.keymap import Binding, KeyMap

_MOVES = (
    Binding("left", ("left", "h"), "Previous word"),
    Binding("right", ("right", "l"), "Next word"),
    Binding("up", ("up", "k"), "Previous line"),
    Binding("down", ("down", "j"), "Next line"),
    Binding("page-up", ("pageup", "K"), "Previous page"),
    Binding("page-down", ("pagedown", "J"), "Next page"),
    Binding("line-start", ("ctrl+left", "H"), "Start of the line"),
    Binding("line-end", ("ctrl+right", "L"), "End of the line"),
    Binding("first", ("ctrl+home", "shift+home", "ctrl+k"), "First word"),
    Binding("last", ("ctrl+end", "shift+end", "ctrl+j"), "Last word"),
)
_INTERRUPT = Binding("interrupt", ("ctrl+c",), "Stop, with status 130")

TAGGING = (
    Binding("toggle-tag", ("t",), "Tag or untag the word", "tag"),
    Binding("tag", ("insert",), "Tag the word"),
    Binding("untag", ("delete", "u"), "Untag the word"),
    Binding("tag-matches", ("T",), "Tag the matches; or set the mark, then tag from it"),
    Binding("untag-matches", ("U",), "Untag the matches; or undo the last tagging"),
    Binding("untag-all", ("ctrl+t",), "Untag every word"),
    Binding("mark", ("m",), "Set the mark"),
    Binding("unmark", ("M",), "Remove the mark"),
    Binding("tag-column", ("c",), "Tag the column, or its part from the mark"),
    Binding("tag-row", ("r",), "Tag the row, or its part from the mark"),
    Binding("tag-column-range", ("C",), "Set the mark, then tag along the column"),
    Binding("tag-row-range", ("R",), "Set the mark, then tag along the row"),
    Binding("tag-zone", ("Z",), "Set the mark, then tag along the column or all between"),
)

BROWSING = KeyMap(
    "smenu",
    (
        Binding("accept", ("enter",), "Print the choice and end", "choose"),
        *_MOVES,
        Binding("window-start", ("home",), "First word in view"),
        Binding("window-end", ("end",), "Last word in view"),
        Binding("shift-left", ("<",), "Bring a word into view on the left"),
        Binding("shift-right", (">",), "Bring a word into view on the right"),
        Binding("search", ("/",), "Search: fuzzy, unless -/ says otherwise", "search"),
        Binding("search-prefix", ("^", "="), "Search for a prefix"),
        Binding("search-substring", ('"', "'"), "Search for a substring"),
        Binding("search-fuzzy", ("~", "*"), "Search for letters in order, in any case"),
        Binding("next-match", ("n", "space"), "Next match", "next"),
        Binding("previous-match", ("N",), "Previous match"),
        Binding("next-best", ("s",), "Next match without gaps"),
        Binding("previous-best", ("S",), "Previous match without gaps"),
        Binding("cancel", ("escape",), "Forget the matches and the mark"),
        *TAGGING,
        Binding("erase-digit", ("backspace", "ctrl+h"), "Take back a digit of a word's number"),
        Binding("help", ("?",), "Show these keys"),
        Binding("repaint", ("ctrl+l",), "Draw the window again"),
        Binding("suspend", ("ctrl+z",), "Suspend"),
        Binding("quit", ("q", "Q"), "End without a choice", "quit"),
        _INTERRUPT,
    ),
)

SEARCHING = KeyMap(
    "smenu-search",
    (
        Binding("accept", ("enter",), "End the search and keep its matches", "done"),
        Binding("cancel", ("escape",), "End the search and forget its matches", "cancel"),
        Binding("complete", ("tab",), "Extend the search as far as all matches agree", "complete"),
        Binding("erase", ("backspace", "ctrl+h"), "Take back a character"),
        Binding("erase-all", ("ctrl+u",), "Take back the whole search"),
        Binding("only-starting", ("home", "ctrl+a"), "Keep the words that start with the search", "starts"),
        Binding("only-ending", ("end", "ctrl+z"), "Keep the words that end with the search", "ends"),
        *(move._replace(keys=tuple(key for key in move.keys if len(key) > 1)) for move in _MOVES),
        Binding("tag", ("insert",), "Tag the word"),
        Binding("untag", ("delete",), "Untag the word"),
        _INTERRUPT,
    ),
)

KEYMAPS = (BROWSING, SEARCHING)
