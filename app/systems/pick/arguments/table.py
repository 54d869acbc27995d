"""Every option, as a row of one table. The parser, the help, the reference and the shells' completions all read it."""

from __future__ import annotations

import sys
from collections.abc import Callable

from ....core.files.decoding import text_encoding
from ....core.records import NamedTuple
from ..options import BORDERS
from ..window import parse_window
from .values import bindings, colours, count, expected, height, one_of, pattern, query


class Value(NamedTuple):
    """How an option's value is read."""

    read: Callable[..., object]
    name: str
    if_absent: str | None = None
    """What stands for the value, if it may be left out."""
    adds_up: bool = False
    """Whether `read` also gets the earlier value."""
    choices: tuple[str, ...] = ()
    """The words that the value is made of, if they are fixed."""


def _one_of(words: str, name: str, if_absent: str | None = None) -> Value:
    choices = tuple(words.split())
    return Value(lambda text: one_of(text, choices), name, if_absent, choices=choices)


def _list_of(words: str, name: str) -> Value:
    """Return a value that is some of these words, with commas between them."""
    choices = tuple(words.split())
    return Value(lambda text: tuple(one_of(word, choices) for word in text.split(",")), name, choices=choices)


_TEXT, _FIELDS, _COUNT = Value(str, "TEXT"), Value(str, "FIELDS"), Value(count, "N")
_CRITERIA = _list_of("length chunk pathname begin end index", "CRITERIA")
_INFO_STYLES = ("default", "right", "hidden", "inline", "inline-right")
_INFO = Value(lambda text: one_of(text.partition(":")[0], _INFO_STYLES), "STYLE", choices=_INFO_STYLES)
# These options of fzf only change its looks. They are accepted and ignored, so that its scripts still run.
_DECORATION = (
    "--margin --padding --style --border-label-pos --preview-label-pos --list-label --list-label-pos --input-label "
    "--input-label-pos --header-label --header-label-pos --footer-label --footer-label-pos --separator --ellipsis "
    "--gutter --scroll-off --hscroll-off --marker-multi-line --wrap-sign --preview-wrap-sign --freeze-left "
    "--freeze-right"
)
_OPTIONAL_DECORATION = (
    "--tmux --popup --scrollbar --list-border --input-border --header-border --header-lines-border --footer-border "
    "--preview-border --wrap"
)

# Each row has four columns:
# 1. the option's names;
# 2. the attribute of Options that it sets;
# 3. the value that a flag stores, or a `Value` that reads the option's argument;
# 4. its help. An option with none is left out of --help.
TABLE: tuple[tuple[str, str, object, str], ...] = (
    ("-q --query", "query", Value(query, "TEXT"), "start with this query"),
    ("-f --filter", "filter", Value(query, "TEXT"), "print the lines that match, with no terminal"),
    ("-e --exact", "exact", True, "terms are exact, and 'term is fuzzy"),
    ("+e", "exact", False, ""),
    ("-i --ignore-case", "ignores_case", True, "ignore case, even in a term with a capital"),
    ("+i --no-ignore-case", "ignores_case", False, "never ignore case"),
    ("--smart-case", "ignores_case", None, ""),
    ("--typos", "typos", _COUNT, "forgive N wrong letters in each fuzzy term"),
    ("+s --no-sort", "sorts", False, "keep the matches in the input's order"),
    ("-s --sort", "sorts", Value(lambda text: count(text) > 0, "N", "1"), ""),
    ("--tiebreak", "tiebreak", _CRITERIA, "what orders equal matches: length, chunk, pathname, begin, end, index"),
    ("--scheme", "scheme", _one_of("default path history", "NAME"), "path or history: a tiebreak for those"),
    ("--disabled --phony", "searches", False, "the query does not search; it is for commands, as {q}"),
    ("--enabled", "searches", True, ""),
    ("--tac", "tac", True, "the last line comes first"),
    ("--track", "tracks", True, "the cursor stays on its line when the query changes"),
    ("--sync", "syncs", True, "draw nothing until the input has ended"),
    (
        "-m --multi",
        "most_tags",
        Value(lambda n: count(n) if n else sys.maxsize, "N", ""),
        "tag lines with Tab; N at most",
    ),
    ("+m --no-multi", "most_tags", 0, "undo -m"),
    ("--preselect", "preselect", Value(pattern, "REGEX"), "with -m, these lines start tagged"),
    ("-1 --select-1", "select_1", True, "choose the only match without asking"),
    ("+1", "select_1", False, ""),
    ("-0 --exit-0", "exit_0", True, "end at once if nothing matches"),
    ("+0", "exit_0", False, ""),
    ("--allow-new", "allow_new", True, "Enter with no match prints the query"),
    ("--hotkeys", "hotkeys", True, "no query: 1-9 and a-z each choose a line"),
    ("--expect", "expect", Value(expected, "KEYS", adds_up=True), "these keys also choose; the key is printed first"),
    ("--bind", "bindings", Value(bindings, "KEY:ACTION", adds_up=True), "run fzf's actions on a key or an event"),
    ("--with-shell", "shell", Value(str, "COMMAND"), "what runs commands, in place of 'sh -c'"),
    ("--history", "history", Value(str, "FILE"), "keep queries here; Ctrl-P and Ctrl-N bring them back"),
    ("--history-size", "history_size", _COUNT, "keep so many queries (1000)"),
    ("--cycle", "cycle", True, "go round from the last line to the first"),
    ("--no-mouse", "mouse", False, "leave the mouse to the terminal"),
    ("--ansi", "ansi", True, "show the lines' colours, and neither search nor print their codes"),
    ("--read0", "read0", True, "lines end in NUL"),
    ("--encoding", "encoding", Value(text_encoding, "NAME"), "the input's encoding, if it is not UTF-8 or UTF-16"),
    ("--walker", "walker", _list_of("file dir follow hidden", "KINDS"), "with no input: file,dir,follow,hidden"),
    (
        "--walker-root",
        "walker_roots",
        Value(lambda text: (text,), "DIR"),
        "with no input: list what is under this directory, and under any that follow it",
    ),
    ("--walker-skip", "walker_skip", Value(lambda text: text.split(","), "NAMES"), "directories not to go into"),
    ("--csv", "csv", True, "read CSV or TSV and show it as a table; fields may be given by name"),
    ("--table", "table", True, "show the fields in aligned columns"),
    ("-d --delimiter", "delimiter", Value(pattern, "REGEX"), "what separates fields, instead of whitespace"),
    ("-n --nth", "nth", _FIELDS, "search only these fields: 1, -1, 2.., 1,3"),
    ("--with-nth", "with_nth", _FIELDS, "show only these fields, or a template such as '{2} ({1})'"),
    ("--accept-nth", "accept_nth", _FIELDS, "print only these fields, or a template"),
    ("--header", "header", _TEXT, "show this text above the lines"),
    ("--header-lines", "header_lines", _COUNT, "the first N lines stand above the others"),
    ("--header-first", "header_first", True, "the header stands before the query"),
    ("--prompt", "prompt", _TEXT, "show this text before the query"),
    ("--ghost", "ghost", _TEXT, "show this text while the query is empty"),
    ("--pointer", "pointer", _TEXT, "mark the current line with this"),
    ("--marker", "marker", _TEXT, "mark each tagged line with this"),
    ("--highlight-line", "highlights_line", True, "highlight the current line to the edge"),
    ("--info", "info", _INFO, "hidden leaves the counts out"),
    ("--inline-info", "info", "inline", ""),
    ("--no-info", "info", "hidden", ""),
    ("--color", "colours", Value(colours, "COLOURS", "", adds_up=True), "fzf's colours, such as hl:red,bg+:#303030"),
    ("+c --no-color", "colours", None, "use no colours"),
    ("--border", "border", _one_of(" ".join(BORDERS), "STYLE", "rounded"), "draw a border"),
    ("--border-label", "border_label", _TEXT, "show this text in the border"),
    ("--layout", "layout", _one_of("default reverse reverse-list", "NAME"), "default lists from the bottom up"),
    ("--reverse", "layout", "reverse", "the query is on top"),
    ("--no-reverse", "layout", "default", ""),
    ("--height", "height", Value(height, "SIZE"), "draw at the cursor, in so many rows or per cent"),
    ("--min-height", "min_height", Value(lambda n: count(n.removesuffix("+")), "N"), "the fewest rows for --height N%"),
    ("--no-hscroll", "hscroll", False, "a long line does not scroll to its match"),
    ("--hscroll", "hscroll", True, ""),
    ("--keep-right", "keeps_right", True, "a long line shows its end"),
    ("--tabstop", "tab_stop", Value(lambda text: min(max(count(text), 1), 64), "N"), "a tab's width (8)"),
    ("--preview", "preview", Value(str, "COMMAND"), "show the output of sh -c COMMAND; {} is the line, {N} a field"),
    ("--preview-file", "preview_file", True, "show the file or directory that the line names"),
    (
        "--preview-window",
        "window",
        Value(parse_window, "PLACE", adds_up=True),
        "the preview's side, size and first line, such as down,40%,wrap,+{2}",
    ),
    ("--preview-label", "preview_label", _TEXT, "show this text over the preview"),
    ("--print-query", "print_query", True, "print the query first"),
    ("--print0", "print0", True, "end each printed line in NUL"),
    ("--index", "index", True, "print each line's place in the input, from 0"),
    ("--bash", "keys_for", "bash", "print bindings of Ctrl-T, Ctrl-R and Alt-C for bash"),
    ("--zsh", "keys_for", "zsh", "print bindings of Ctrl-T, Ctrl-R and Alt-C for zsh"),
    ("--fish", "keys_for", "fish", "print bindings of Ctrl-T, Ctrl-R and Alt-C for fish"),
    (_DECORATION, "decoration", _TEXT, ""),
    (_OPTIONAL_DECORATION, "decoration", Value(str, "TEXT", ""), ""),
    ("-x --extended --bold --black --unicode --no-multi-line", "decoration", "", ""),
    ("--version", "version", True, ""),
    ("-h --help", "help", True, ""),
)
BY_NAME = {name: (attribute, value) for names, attribute, value, _ in TABLE for name in names.split()}
