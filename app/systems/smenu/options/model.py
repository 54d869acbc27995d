"""Everything that the command line and the .smenu files decide."""

from __future__ import annotations

from collections.abc import Mapping
from types import MappingProxyType
from typing import TYPE_CHECKING, Literal

from ....core.display.attributes import Attr
from ....core.records import NamedTuple

if TYPE_CHECKING:
    from .grammar import Use
    from .posix import Pattern
    from .substitution import Substitution

Mode = Literal["flow", "tab", "line", "column"]
Method = Literal["prefix", "substring", "fuzzy"]
Alignment = Literal["left", "right", "centre"]

UNBOUNDED = 1 << 62
"""Where an open range such as `8-` stops."""


class Selector(NamedTuple):
    """One item of -C, -R or -al. With neither places nor a pattern, an alignment sets the default."""

    axis: Literal["column", "row", "word"]
    action: Literal["include", "exclude", "attribute"] | Alignment
    places: range | None = None
    """Columns or rows, counted from 0."""
    pattern: Pattern | None = None
    attr: Attr | None = None


class Numbering(NamedTuple):
    """How words are numbered, as given by -N, -U, -F and the sub-options of -D."""

    number: tuple[Pattern, ...] = ()
    """-N's patterns. A bare -N or -U stands for the pattern `.`."""
    unnumber: tuple[Pattern, ...] = ()
    by_default: bool = False
    """-U came before any -N, so words that match neither are numbered."""
    embedded: bool = False
    left: str = " "
    right: str = ")"
    align_left: bool = False
    pad_excluded: bool = True
    width: int | None = None
    follow: bool = True
    number_missing: bool = True
    head: Literal["keep", "trim", "cut"] = "keep"
    offset: int = 0
    seek: bool = False
    """The `+` of `o:N+`."""
    digits: int = 0
    ignore: int = 0
    decoration: str | None = None
    start: int = 1


class Start(NamedTuple):
    """Where the cursor starts, as given by -s."""

    kind: Literal["index", "last", "pattern", "exact", "prefix"]
    place: int = 0
    text: str = ""
    pattern: Pattern | None = None


class Timeout(NamedTuple):
    """What happens after a time without keys, as given by -x or -X."""

    kind: Literal["current", "quit", "word"]
    seconds: int
    word: str = ""
    shown: bool = True


class Limits(NamedTuple):
    """-lim and [limits]. The defaults keep a runaway input from taking all memory."""

    words: int = 20_000_000
    word_length: int = 1_000_000
    columns: int = 100_000


class Timers(NamedTuple):
    """[timers], -f and -dc, in seconds. Zero turns `forgotten` and `double_click` off."""

    search: float = 10.0
    help: float = 10.0
    direct_access: float = 0.6
    forgotten: float = 0.0
    double_click: float = 0.15


class Options(NamedTuple):
    """A parsed invocation. Escapes in its texts are already resolved."""

    given: tuple[Use, ...] = ()
    """The options as they were written, for the inspector and the workbench."""

    # Reading
    file: str | None = None
    encoding: str | None = None
    utf8: bool = True
    """Whether the locale can show more than ASCII."""
    verbatim: bool = False
    """Whether each line is one word that prints as it was read. --read0 sets it too."""
    read0: bool = False
    word_separators: str = " \t\n"
    line_separators: str = ""
    """The characters that end a line. They separate words too."""
    zapped: str = ""
    """The characters that -z removes from the input."""
    quotes: bool = True
    substitute: str = "."
    """What stands for an unprintable character: -. or, with -b, a space."""
    space_fill: str | None = None
    """The character that -sb shows in a word of only spaces."""
    limits: Limits = Limits()

    # Sorting words out
    include: tuple[Pattern, ...] = ()
    exclude: tuple[Pattern, ...] = ()
    included_by_default: bool = True
    """False when the first of -i and -e, or the first such directive of -C or of -R, includes."""
    selectors: tuple[Selector, ...] = ()
    """The items of -C, -R and -al, in the order given."""
    levels: Mapping[int, Pattern] = MappingProxyType({})
    numbering: Numbering | None = None
    early_substitutions: tuple[Substitution, ...] = ()
    substitutions: tuple[Substitution, ...] = ()
    included_substitutions: tuple[Substitution, ...] = ()
    excluded_substitutions: tuple[Substitution, ...] = ()
    first_column: Pattern | None = None
    last_column: Pattern | None = None

    # Drawing
    mode: Mode = "flow"
    tab_columns: int | None = None
    wide: bool = False
    gutter: tuple[str, ...] = ()
    height: int | None = None
    """None if not given; 0 for as many lines as fit."""
    message: str | None = None
    """Printable lines, separated by newlines."""
    centre: bool = False
    erase: bool = False
    scroll_bar: bool = True
    horizontal_bar: Literal["auto", "always", "never"] = "auto"
    attributes: Mapping[str, Attr] = MappingProxyType({})
    """By the role's name in .smenu: "cursor", "special1" and so on."""
    colour: bool = True
    """False under NO_COLOR and on a terminal without colours."""
    dim: bool = True
    """Whether the terminal can dim text."""

    # Choosing
    start: Start | None = None
    search_method: Method = "fuzzy"
    keep_search: bool = False
    auto_validate: bool = False
    visual_bell: bool = False
    tagging: Literal["tag", "pin"] | None = None
    tag_separator: str = " "
    auto_tag: bool = False
    no_auto_tag: bool = False
    keep_spaces: bool = False
    print0: bool = False
    interrupt_output: str | None = None
    timeout: Timeout | None = None
    timers: Timers = Timers()
    mouse: bool = True
    buttons: tuple[int, int] = (1, 3)
    """The buttons that select and that tag."""
