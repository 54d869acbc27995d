"""The menu that Tab opens in bash and fish when a word has several completions.

The shell's binding (`shells/tab.bash` or `tab.fish`) pipes the matches in, and reads the result from standard output.
A key that closes the menu and means nothing to it is handed back, for the shell to type.
"""

from __future__ import annotations

import os
import re
from collections.abc import Container

from ..core.files.decoding import read_bytes
from ..core.output import emit
from ..core.shell.quoting import quote
from ..systems.complist.display.lscolours import VARIABLE
from ..systems.complist.matching.given import candidates, completed, in_order
from ..systems.complist.matching.matches import Candidate
from ..systems.complist.oneshot import DESCENDED
from ..systems.complist.settings import Settings
from ..systems.complist.tabmenu import TabMenu
from .host import Host, Look

_DESCRIBED = r"(?s)(\S.*?)  +(?:\((.*)\)|-- (.*))"
"""How completers such as Cobra's add a description to a word, when there are several."""


def complete(shell: str, line: str, height: int, flags: Container[str]) -> int:
    """Read the matches from standard input, and let the user choose.

    `line` is the command line up to the cursor. `flags` are bash's completion options, such as `nospace`.
    """
    text = os.fsdecode(read_bytes(0))
    given = _from_bash(text, flags) if shell == "bash" else _from_fish(text)
    if not given:
        return 1

    settings = Settings.from_environment(os.environ)
    settings = settings._replace(height=height, colours=os.environ.get(VARIABLE, ""), colours_variable=VARIABLE)
    host = Host(Look("inline"), erases=True)
    host.terminal.spares_the_line = True  # draw under the line that is being edited, and leave that alone
    menu = TabMenu(settings, given)

    # After `/` on a directory, the shell completes again, inside that directory.
    has_descended = host.run(menu).status == DESCENDED

    if shell == "bash":
        emit(_for_bash(menu, has_descended, line, flags))
    else:
        emit(_for_fish(menu, has_descended))
    return 0


def _from_bash(text: str, flags: Container[str]) -> list[Candidate]:
    given = candidates(text, ["word"], read0=True, are_files="files" in flags)
    given = [each if each.path else _with_description(each) for each in given]
    return given if "nosort" in flags else in_order(given)


def _with_description(match: Candidate) -> Candidate:
    if "  " in match.word and (found := re.fullmatch(_DESCRIBED, match.word)):
        return match._replace(word=found[1], display=found[1], description=found[2] or found[3] or "")
    return match


def _from_fish(text: str) -> list[Candidate]:
    return candidates(text, ["word", "description"], read0=False, are_files=True, quoted_for="fish")


def _for_bash(menu: TabMenu, has_descended: bool, line: str, flags: Container[str]) -> str:
    """Return the kind of result, the keys to type next as a readline macro, and the result's text."""
    keys = "\t" if has_descended else menu.unused_letters + menu.unused_key
    macro = "".join(f"\\{byte:03o}" for byte in keys.encode(errors="surrogateescape"))
    kind, text = _bash_result(menu.chosen, line, flags, has_descended)
    # The final dot keeps command substitution from stripping newlines off the text.
    return f"{kind}\n{macro}\n{text}."


def _bash_result(chosen: list[Candidate], line: str, flags: Container[str], has_descended: bool) -> tuple[str, str]:
    """Return the kind of result, and its text.

    A "line" replaces the command line up to the cursor; an empty one changes nothing. That is preferred for file names,
    because readline misquotes one with `$(` in it after `~/` or `$NAME/`, and cannot insert several. If no line can be
    built, readline inserts the result itself: it quotes a "file", and takes a "text" as it is.
    """
    if not chosen:
        return "line", ""

    if new_line := completed(line, chosen):
        if new_line.endswith("/"):
            if "nomark" in flags and not has_descended:  # readline's mark-directories is off
                new_line = new_line.removesuffix("/")
        elif "nospace" not in flags:
            new_line += " "
        return "line", new_line

    are_files = "files" in flags
    if len(chosen) == 1:
        kind = "file" if are_files else "text"
        return kind, chosen[0].word
    if are_files:
        return "text", " ".join(quote(each.word) for each in chosen)
    return "text", " ".join(each.word.removesuffix(" ") for each in chosen)


def _for_fish(menu: TabMenu, has_descended: bool) -> str:
    """Return the lines that fish's binding reads: the kind of result, the text and the key to replay, and the words."""
    key = "".join(f"\\x{ord(char):02x}" if char.isascii() else char for char in menu.unused_key)
    lines = ["folder" if has_descended else "words", menu.unused_letters, key, *(each.word for each in menu.chosen)]
    return "".join(line + "\n" for line in lines)
