"""smenu's key maps."""

from __future__ import annotations

from ...core.input.keymap import LEAVE, Binding, KeyMap

_MOVES = (
    Binding("left", ("left", "h"), "Previous word", group="Move"),
    Binding("right", ("right", "l"), "Next word", group="Move"),
    Binding("up", ("up", "k"), "Previous line", group="Move"),
    Binding("down", ("down", "j"), "Next line", group="Move"),
    Binding("page-up", ("pageup", "K"), "Previous page", group="Move"),
    Binding("page-down", ("pagedown", "J"), "Next page", group="Move"),
    Binding("line-start", ("ctrl+left", "H"), "Start of the line", group="Move"),
    Binding("line-end", ("ctrl+right", "L"), "End of the line", group="Move"),
    Binding("first", ("ctrl+home", "shift+home", "ctrl+k"), "First word", group="Move"),
    Binding("last", ("ctrl+end", "shift+end", "ctrl+j"), "Last word", group="Move"),
)
_INTERRUPT = Binding("interrupt", ("ctrl+c",), "Stop, with status 130", group=LEAVE)

TAGGING = (
    Binding("toggle-tag", ("t",), "Tag or untag the word", "tag", group="Tag"),
    Binding("tag", ("insert",), "Tag the word", group="Tag"),
    Binding("untag", ("delete", "u"), "Untag the word", group="Tag"),
    Binding("tag-matches", ("T",), "Tag the matches; or set the mark, then tag from it", group="Tag"),
    Binding("untag-matches", ("U",), "Untag the matches; or undo the last tagging", group="Tag"),
    Binding("untag-all", ("ctrl+t",), "Untag every word", group="Tag"),
    Binding("mark", ("m",), "Set the mark", group="Tag"),
    Binding("unmark", ("M",), "Remove the mark", group="Tag"),
    Binding("tag-column", ("c",), "Tag the column, or its part from the mark", group="Tag"),
    Binding("tag-row", ("r",), "Tag the row, or its part from the mark", group="Tag"),
    Binding("tag-column-range", ("C",), "Set the mark, then tag along the column", group="Tag"),
    Binding("tag-row-range", ("R",), "Set the mark, then tag along the row", group="Tag"),
    Binding("tag-zone", ("Z",), "Set the mark, then tag along the column or all between", group="Tag"),
)

BROWSING = KeyMap(
    "smenu",
    (
        Binding("accept", ("enter",), "Print the choice and end", "choose", group="Choose"),
        *_MOVES,
        Binding("window-start", ("home",), "First word in view", group="Move"),
        Binding("window-end", ("end",), "Last word in view", group="Move"),
        Binding("shift-left", ("<",), "Bring a word into view on the left", group="Move"),
        Binding("shift-right", (">",), "Bring a word into view on the right", group="Move"),
        Binding("search", ("/",), "Search: fuzzy, unless -/ says otherwise", "search", group="Search"),
        Binding("search-prefix", ("^", "="), "Search for a prefix", group="Search"),
        Binding("search-substring", ('"', "'"), "Search for a substring", group="Search"),
        Binding("search-fuzzy", ("~", "*"), "Search for letters in order, in any case", group="Search"),
        Binding("next-match", ("n", "space"), "Next match", "next", group="Search"),
        Binding("previous-match", ("N",), "Previous match", group="Search"),
        Binding("next-best", ("s",), "Next match without gaps", group="Search"),
        Binding("previous-best", ("S",), "Previous match without gaps", group="Search"),
        Binding("cancel", ("escape",), "Forget the matches and the mark", group="Search"),
        *TAGGING,
        Binding("erase-digit", ("backspace", "ctrl+h"), "Take back a digit of a word's number", group="Move"),
        Binding("help", ("?",), "Show these keys", group="Screen"),
        Binding("repaint", ("ctrl+l",), "Draw the window again", group="Screen"),
        Binding("suspend", ("ctrl+z",), "Suspend", group="Screen"),
        Binding("quit", ("q", "Q"), "End without a choice", "quit", group=LEAVE),
        _INTERRUPT,
    ),
    title="smenu",
)

SEARCHING = KeyMap(
    "smenu-search",
    (
        Binding("accept", ("enter",), "End the search and keep its matches", "done", group="Choose"),
        Binding("cancel", ("escape",), "End the search and forget its matches", "cancel", group=LEAVE),
        Binding("complete", ("tab",), "Extend the search as far as all matches agree", "complete", group="Search"),
        Binding("erase", ("backspace", "ctrl+h"), "Take back a character", group="Search"),
        Binding("erase-all", ("ctrl+u",), "Take back the whole search", group="Search"),
        Binding(
            "only-starting", ("home", "ctrl+a"), "Keep the words that start with the search", "starts", group="Search"
        ),
        Binding("only-ending", ("end", "ctrl+z"), "Keep the words that end with the search", "ends", group="Search"),
        # Letters are typed into the search, so only the moves' named keys stay.
        *(move._replace(keys=tuple(key for key in move.keys if len(key) > 1)) for move in _MOVES),
        Binding("tag", ("insert",), "Tag the word", group="Tag"),
        Binding("untag", ("delete",), "Untag the word", group="Tag"),
        _INTERRUPT,
    ),
    title="smenu, while searching",
)

KEYMAPS = (BROWSING, SEARCHING)

VIEWS = KeyMap(
    "smenu-views",
    (
        Binding("words", (), "Let the words flow", "Words", group="Change"),
        Binding("lines", (), "Keep the input's lines (-l)", "Lines", group="Change"),
        Binding("columns", (), "Align the cells of a table (-c)", "Columns", group="Change"),
        Binding("grid", (), "Give every word the same width (-t)", "Grid", group="Change"),
        Binding("next-layout", ("f7",), "The one that is offered, or else the next", "Next layout", group="Change"),
        Binding("tagging", ("f8",), "Choose several words, or one again (-T)", "Tagging", group="Change"),
        Binding("numbers", ("f9",), "Number the words, or stop (-N)", "Numbers", group="Change"),
        Binding("delimiter", ("f12",), "Type the character between cells (-W)", "Delimiter", group="Change"),
        Binding("copy", (), "Copy the shell command for this view", "Copy the command", group="Change"),
    ),
    title="smenu's view bar",
)
"""The default display's own keys. A label is the action's title in the command palette."""
