"""smenu's options: their names, arguments and contexts. What they do is in reference.toml."""

from __future__ import annotations

from ....core.records import NamedTuple

MAIN, COLUMNS, LINES, TABULATIONS, TAGGING = CONTEXTS = ("Main", "Columns", "Lines", "Tabulations", "Tagging")
_LAYOUTS = (COLUMNS, LINES, TABULATIONS)
_UNTAGGED = (MAIN, *_LAYOUTS)
_MANY = 1 << 30


class Option(NamedTuple):
    """One option, under all its names."""

    spellings: str
    """Its names, the short one first."""
    arguments: str
    """As the usage shows them: `[x]` is optional, and `x...` may be repeated."""
    contexts: tuple[str, ...] = CONTEXTS
    opens: str | None = None
    repeats: bool = False

    @property
    def names(self) -> list[str]:
        return self.spellings.split()

    @property
    def key(self) -> str:
        """The short name, by which the code knows the option."""
        return self.spellings.partition(" ")[0]

    @property
    def least(self) -> int:
        """How many arguments it needs."""
        return sum(not argument.startswith("[") for argument in self.arguments.split())

    @property
    def most(self) -> int:
        """How many arguments it can take."""
        return _MANY if "..." in self.arguments else len(self.arguments.split())


_SUBSTITUTION = "/regex/text/flags"
_TIMEOUT = "current|quit|word [word] seconds"

OPTIONS = (
    Option("-h -help", ""),
    Option("-H -long_help -long-help", "", (MAIN,)),
    Option("-? -u -usage", ""),
    Option("-V -version", "", (MAIN,)),
    # Reading
    Option("-W -ws -wd -word_delimiters -word_separators", "chars"),
    Option("-L -ls -ld -line-delimiters -line_separators", "chars"),
    Option("-z -zap -zap_glyphs -zap-glyphs", "chars"),
    Option("-Q -ignore_quotes", ""),
    Option("-b -blank", ""),
    Option("-. -dot -invalid", "char"),
    Option("-sb -sbw -show_blank_words", "[char]"),
    Option("-lim -limits", "w|l|c:number...", repeats=True),
    Option("--verbatim", ""),
    Option("--read0", ""),
    Option("--encoding", "name"),
    # Sorting words out
    Option("-i -in -inc -incl -include", "regex", repeats=True),
    Option("-e -ex -exc -excl -exclude", "regex", repeats=True),
    Option("-C -cs -cols -cols_select", "selector...", (COLUMNS,), repeats=True),
    Option("-R -rs -rows -rows_select", "selector...", (COLUMNS, LINES), repeats=True),
    Option("-al -align", "selector...", (COLUMNS,), repeats=True),
    *(Option(f"-{level} -l{level} -level{level}", "regex [attr]") for level in range(1, 10)),
    Option("-N -number", "[regex...]", _UNTAGGED, repeats=True),
    Option("-U -unnumber", "[regex...]", _UNTAGGED, repeats=True),
    Option("-F -en -embedded_number", "", _UNTAGGED),
    Option("-D -data -options", "[letter:value...]", _UNTAGGED, repeats=True),
    Option("-ES -early_subst", _SUBSTITUTION, repeats=True),
    Option("-S -subst", _SUBSTITUTION, repeats=True),
    Option("-I -si -subst_included", _SUBSTITUTION, repeats=True),
    Option("-E -se -subst_excluded", _SUBSTITUTION, repeats=True),
    # Drawing
    Option("-c -col -col_mode -column", "", (MAIN, TAGGING), COLUMNS),
    Option("-l -line -line_mode", "", (MAIN, TAGGING), LINES),
    Option("-t -tab -tab_mode -tabulate_mode", "[columns]", (MAIN, TAGGING), TABULATIONS),
    Option("-w -wide -wide_mode", "", (COLUMNS, TABULATIONS)),
    Option("-g -gutter", "[chars]", (COLUMNS, TABULATIONS)),
    Option("-A -fc -first_column", "regex", _LAYOUTS),
    Option("-Z -lc -last_column", "regex", _LAYOUTS),
    Option("-n -lines -height", "[lines]"),
    Option("-m -msg -message -title", "text"),
    Option("-M -middle -center", ""),
    Option("-a -attr -attributes", "role:attr...", repeats=True),
    Option("-q -no_bar -no-scroll_bar -no_scroll_bar", ""),
    Option("-hbar -hor_scroll_bar", ""),
    Option("-no_hbar -no_hor_scroll_bar", ""),
    Option("-d -restore -delete -clean -delete_window -clean_window", ""),
    # Choosing
    Option("-s -sp -start -start_pattern", "pattern"),
    Option("-/ -search_method", "prefix|substring|fuzzy"),
    Option("-is -incremental_search", ""),
    Option("-r -auto_validate", ""),
    Option("-v -vb -visual_bell", ""),
    Option("-T -tm -tag -tag_mode", "[separator]", _UNTAGGED, TAGGING),
    Option("-P -pm -pin -pin_mode", "[separator]", _UNTAGGED, TAGGING),
    Option("-p -at -auto_tag", "", (TAGGING,)),
    Option("-0 -noat -no_auto_tag -no-auto_tag", "", (TAGGING,)),
    Option("-k -ks -keep_spaces", ""),
    Option("--print0", ""),
    Option("-! -int -int_string", "[text]"),
    Option("-x -tmout -timeout", _TIMEOUT),
    Option("-X -htmout -hidden_timeout", _TIMEOUT),
    Option("-f -forgotten_timeout -global_timeout", "seconds"),
    Option("-nm -no_mouse", ""),
    Option("-br -buttons -button_remapping", "select tag"),
    Option("-dc -dcd -double_click -double_click_delay", "ms"),
)

BY_NAME = {name: option for option in OPTIONS for name in option.names}
EXCLUSIVE = (("-c", "-l", "-t"), ("-T", "-P"), ("-x", "-X"), ("-hbar", "-no_hbar"))
