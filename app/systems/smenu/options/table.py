"""smenu's options: their names, arguments and contexts."""

from __future__ import annotations

from typing import NamedTuple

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
    summary: str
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
    Option("-h -help", "", "Describe the options of the present context."),
    Option("-H -long_help -long-help", "", "Describe every option.", (MAIN,)),
    Option("-? -u -usage", "", "List the options of the present context."),
    Option("-V -version", "", "Print the version.", (MAIN,)),
    # Reading
    Option("-W -ws -wd -word_delimiters -word_separators", "chars", "Characters that separate words."),
    Option("-L -ls -ld -line-delimiters -line_separators", "chars", "Characters that end a line, and a word."),
    Option("-z -zap -zap_glyphs -zap-glyphs", "chars", "Characters to drop from the input."),
    Option("-Q -ignore_quotes", "", "Treat quotes as letters."),
    Option("-b -blank", "", "Show an unprintable character as a blank."),
    Option("-. -dot -invalid", "char", "Show an unprintable character as this one."),
    Option("-sb -sbw -show_blank_words", "[char]", "Keep blank words, filled with this character (_)."),
    Option("-lim -limits", "w|l|c:number...", "Limit the words, their length or the columns.", repeats=True),
    Option("--verbatim", "", "Take each line as one word, and print it byte for byte."),
    Option("--read0", "", "As --verbatim, with NUL between the words."),
    Option("--encoding", "name", "The input's encoding. The output is UTF-8."),
    # Sorting words out
    Option("-i -in -inc -incl -include", "regex", "Words that can be chosen.", repeats=True),
    Option("-e -ex -exc -excl -exclude", "regex", "Words that cannot be chosen. Beats -i.", repeats=True),
    Option(
        "-C -cs -cols -cols_select", "selector...", "Include, exclude, align or colour columns.", (COLUMNS,), None, True
    ),
    Option("-R -rs -rows -rows_select", "selector...", "The same for rows.", (COLUMNS, LINES), repeats=True),
    Option("-al -align", "selector...", "Align the words that match.", (COLUMNS,), repeats=True),
    *(
        Option(f"-{level} -l{level} -level{level}", "regex [attr]", f"Words shown as special level {level}.")
        for level in range(1, 10)
    ),
    Option("-N -number", "[regex...]", "Number the words that match, for direct access.", _UNTAGGED, repeats=True),
    Option("-U -unnumber", "[regex...]", "Leave the words that match unnumbered.", _UNTAGGED, repeats=True),
    Option("-F -en -embedded_number", "", "Take each number from the word itself.", _UNTAGGED),
    Option("-D -data -options", "[letter:value...]", "Adjust the numbering.", _UNTAGGED, repeats=True),
    Option("-ES -early_subst", _SUBSTITUTION, "Rewrite words before anything else looks at them.", repeats=True),
    Option("-S -subst", _SUBSTITUTION, "Rewrite every word.", repeats=True),
    Option("-I -si -subst_included", _SUBSTITUTION, "Rewrite the words that can be chosen.", repeats=True),
    Option("-E -se -subst_excluded", _SUBSTITUTION, "Rewrite the excluded words.", repeats=True),
    # Drawing
    Option("-c -col -col_mode -column", "", "Keep the input's lines, in aligned columns.", (MAIN, TAGGING), COLUMNS),
    Option("-l -line -line_mode", "", "Keep the input's lines.", (MAIN, TAGGING), LINES),
    Option("-t -tab -tab_mode -tabulate_mode", "[columns]", "Use columns of one width.", (MAIN, TAGGING), TABULATIONS),
    Option("-w -wide -wide_mode", "", "Widen the columns: all alike, or to fill the line.", (COLUMNS, TABULATIONS)),
    Option("-g -gutter", "[chars]", "Draw these between the columns, one each.", (COLUMNS, TABULATIONS)),
    Option("-A -fc -first_column", "regex", "Words that start a line.", _LAYOUTS),
    Option("-Z -lc -last_column", "regex", "Words that end a line.", _LAYOUTS),
    Option("-n -lines -height", "[lines]", "The window's height. Without a number, the terminal's."),
    Option("-m -msg -message -title", "text", "A title above the window."),
    Option("-M -middle -center", "", "Centre the window."),
    Option("-a -attr -attributes", "role:attr...", "Colours and styles, as in c:7/2,b.", repeats=True),
    Option("-q -no_bar -no-scroll_bar -no_scroll_bar", "", "Draw no scroll bars."),
    Option("-hbar -hor_scroll_bar", "", "Draw the horizontal bar whenever any line is cut."),
    Option("-no_hbar -no_hor_scroll_bar", "", "Never draw the horizontal bar."),
    Option("-d -restore -delete -clean -delete_window -clean_window", "", "Remove an inline window at the end."),
    # Choosing
    Option("-s -sp -start -start_pattern", "pattern", "Start on #N, #last, /regex, =word or a prefix."),
    Option("-/ -search_method", "prefix|substring|fuzzy", "The search that the / key starts."),
    Option("-is -incremental_search", "", "A new search goes on from the last one."),
    Option("-r -auto_validate", "", "Enter chooses even during a search."),
    Option("-v -vb -visual_bell", "", "Flash the cursor instead of ringing the bell."),
    Option("-T -tm -tag -tag_mode", "[separator]", "Choose several words, printed in input order.", _UNTAGGED, TAGGING),
    Option("-P -pm -pin -pin_mode", "[separator]", "Choose several, printed in the order tagged.", _UNTAGGED, TAGGING),
    Option("-p -at -auto_tag", "", "Enter also tags the word under the cursor.", (TAGGING,)),
    Option("-0 -noat -no_auto_tag -no-auto_tag", "", "With no word tagged, Enter prints nothing.", (TAGGING,)),
    Option("-k -ks -keep_spaces", "", "Keep the blanks around a printed word."),
    Option("--print0", "", "Print NUL after each word."),
    Option("-! -int -int_string", "[text]", "On Ctrl-C, print this and end with status 0."),
    Option("-x -tmout -timeout", _TIMEOUT, "End after a time without keys, with a countdown."),
    Option("-X -htmout -hidden_timeout", _TIMEOUT, "The same without the countdown."),
    Option("-f -forgotten_timeout -global_timeout", "seconds", "Quit after a time without keys; 0 for never."),
    Option("-nm -no_mouse", "", "Leave the mouse to the terminal."),
    Option("-br -buttons -button_remapping", "select tag", "The buttons (1 to 3) that select and that tag."),
    Option("-dc -dcd -double_click -double_click_delay", "ms", "The double-click delay, 100 to 500; 0 for none."),
)

BY_NAME = {name: option for option in OPTIONS for name in option.names}
EXCLUSIVE = (("-c", "-l", "-t"), ("-T", "-P"), ("-x", "-X"), ("-hbar", "-no_hbar"))
