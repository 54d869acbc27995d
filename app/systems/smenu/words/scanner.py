"""Input split into printable words: separators, quotes and escapes.

However the input is cut into pieces, the words are the same.
"""

from __future__ import annotations

import re

from ....core.display.cells import width
from ....core.errors import MenuError
from ....core.files.decoding import Decoder, unix_lines
from ....core.records import NamedTuple
from ..options.escapes import TRADITIONAL, printable, resolve
from ..options.model import Options
from . import runs

QUOTE_REACH = 1 << 16
"""A quote that is not closed within this many characters is an ordinary character.

Without a limit, no word after an open quote could be shown until the input ended.
"""

_COLOUR = r"\x1b\[[0-9;:]{0,64}[mK]"
_UNFINISHED_COLOUR = r"\x1b(?:\[[0-9;:]{0,64})?\Z"
_LETTER = r"[^\W\d_]"
_INNER_APOSTROPHE = rf"(?<={_LETTER})'(?={_LETTER})"
_QUOTED = {
    '"': r'(?:[^"\\]|\\.)*',
    "'": rf"(?:[^'\\]|\\.|{_INNER_APOSTROPHE})*(?!{_INNER_APOSTROPHE})",
}
_ENDS = bytes.maketrans(b"\t\n", b"\0\1")
_NOT_ENDS = bytes(byte for byte in range(256) if byte not in b"\t\n")
_STAND_INS = 0xD800
"""Quoted separators travel as high surrogates, which decoded input never holds."""


class Batch(NamedTuple):
    """The words of one piece of input."""

    run: str
    """The words, each followed by a newline."""
    ends: bytearray
    """For each word, 1 if a line ends with it."""
    outputs: dict[int, str]
    """What a word prints, where that is not what it shows."""


class Scanner:
    """Splits input that arrives in pieces into words."""

    def __init__(self, options: Options, name: str) -> None:
        self._options = options
        self._name = name
        self.decoder = Decoder(options.encoding, guess_utf16=not options.read0)
        self.lost_to_locale = False
        self.kept_returns = False

        # Each stage holds back the text that the next piece of input could still change.
        self._raw = ""  # may be half of a CRLF or of a colour sequence
        self._rest = ""  # has not reached a separator yet
        self._last = ""  # a word that may yet turn out to end its line

        if options.verbatim:
            self._line_separators = ""
            self._word_separators = "\0" if options.read0 else "\n"
        else:
            self._line_separators = options.line_separators
            self._word_separators = "".join(
                each for each in options.word_separators if each not in self._line_separators
            )
        self._separators = self._word_separators + self._line_separators

        self._hide = {ord(each): _STAND_INS + index for index, each in enumerate(self._separators)}
        self._reveal = {stand_in: each for each, stand_in in self._hide.items()}

    def feed(self, data: bytes) -> Batch:
        """Return the words that this piece completes. An empty piece is the end of the input."""
        final = not data
        text = self._rest + self._strip_controls(self.decoder.decode(data, final), final)
        if self._options.verbatim:
            text, self._rest = self._cut(text, final)
            batch = self._verbatim(text)
        else:
            batch = self._split(self._unquote(text, final), final)

        if len(self._rest) > self._options.limits.word_length + 2 * QUOTE_REACH:
            raise self.too_long()
        return batch

    def too_long(self) -> MenuError:
        limit = self._options.limits.word_length
        return MenuError(f"{self._name}: a word is longer than the limit of {limit:,} characters; see -lim l:N")

    def _strip_controls(self, text: str, final: bool) -> str:
        """Return text without colour codes, carriage returns and zapped characters. An unfinished one is held back."""
        options = self._options
        text = self._raw + text
        self._raw = ""
        if not final and (unfinished := re.search(rf"\r\Z|{_UNFINISHED_COLOUR}", text[-70:])):
            self._raw = unfinished[0]
            text = text.removesuffix(self._raw)

        if options.verbatim:
            if "\r" in text and not options.read0:
                return text.replace("\r\n", "\n")
            return text

        if "\x1b" in text:
            text = re.sub(_COLOUR, "", text)
        if "\r" not in self._separators + options.zapped:
            text = unix_lines(text)
        for zapped in options.zapped:
            text = text.replace(zapped, "")
        return text

    def _cut(self, text: str, final: bool) -> tuple[str, str]:
        """Return the text up to its last separator, and what follows."""
        if final:
            return text, ""
        end = max(map(text.rfind, self._separators), default=-1) + 1
        return text[:end], text[end:]

    def _unquote(self, text: str, final: bool) -> str:
        """Resolve quotes and backslashes as far as the last whole word, and keep the rest for later."""
        starters = "\\\"'" if self._options.quotes else "\\"
        specials = None
        if any(map(text.__contains__, starters)):
            specials = re.compile(f"[{re.escape(starters)}]")

        # At the last separator outside quotes, note how many pieces there were and which plain text led up to it.
        whole_pieces = 0
        plain_start = 0
        plain_end = 0

        pieces: list[str] = []
        at = 0
        stop = len(text)
        while True:
            found = specials.search(text, at) if specials else None
            start = found.start() if found else stop
            if end := max((text.rfind(each, at, start) for each in self._separators), default=-1) + 1:
                whole_pieces = len(pieces)
                plain_start = at
                plain_end = end
            pieces.append(text[at:start])
            if not found or not (resolved := self._special(text, start, final)):
                break
            piece, at = resolved
            pieces.append(piece)

        if final:
            self._rest = ""
            return "".join(pieces)
        self._rest = text[plain_end:]
        return "".join(pieces[:whole_pieces]) + text[plain_start:plain_end]

    def _special(self, text: str, at: int, final: bool) -> tuple[str, int] | None:
        """Return what the backslash or quote at a place stands for, and where it ends.

        Return None if that depends on input that has not been read yet.
        """
        char = text[at]
        if at + 1 == len(text):
            return (char, at + 1) if final else None
        if char == "\\":
            return _unescape(text[at : at + 2]), at + 2
        if char in self._separators or re.compile(_INNER_APOSTROPHE).match(text, at):
            return char, at + 1

        reach = at + QUOTE_REACH
        quoted = re.compile(f"({_QUOTED[char]}){char}", re.DOTALL).match(text, at + 1, reach)
        if not quoted:
            if not final and len(text) <= reach:
                return None  # The closing quote may still come.
            return char, at + 1
        if not final and quoted.end() == len(text):
            return None  # The next character could make the closing quote an apostrophe.

        inside = quoted[1]
        if "\\" in inside:
            inside = re.sub(r"(?s)\\.", lambda escape: _unescape(escape[0]), inside)
        return inside.translate(self._hide), quoted.end()

    def _split(self, text: str, final: bool) -> Batch:
        """Return the words of a text whose quotes have been resolved."""
        text = self._normalised(text)
        if not self._line_separators:
            run = _without_empty_words(text)
            return Batch(run, ends=bytearray(run.count("\n")), outputs={})

        # Drop empty words and empty lines.
        text = runs.squeezed(self._last + text, "\t\t", "\t")
        if "\t" in text:
            text = text.replace("\t\n", "\n").replace("\n\t", "\n")
        text = runs.squeezed(text, "\n\n", "\n").lstrip("\t\n")

        # Hold the last word back, since a line separator may follow it in the next piece.
        if text.endswith("\t") and not final:
            start = max(text.rfind("\t", 0, -1), text.rfind("\n")) + 1
            self._last = text[start:]
            text = text[:start]
        else:
            self._last = ""

        ends = bytearray(text.encode().translate(_ENDS, _NOT_ENDS))
        return Batch(text.replace("\t", "\n"), ends=ends, outputs={})

    def _normalised(self, text: str) -> str:
        """Return clean words, some of them empty.

        A newline follows each word. If the options keep lines, a tab follows the words that do not end one.
        """
        between = "\t" if self._line_separators else "\n"
        terminator = "" if text.endswith(tuple(self._separators)) else between

        # Most input needs no cleaning, and is never split into single words here.
        if self._is_plain(text) and "\\" not in text:
            separators = between * len(self._word_separators) + "\n" * len(self._line_separators)
            return runs.translated(text, self._separators, separators) + terminator

        for separators in (self._word_separators, self._line_separators):
            for each in separators[1:]:
                text = text.replace(each, separators[0])
        lines = text.split(self._line_separators[0]) if self._line_separators else [text]
        word_separator = self._word_separators[:1] or chr(_STAND_INS + len(self._separators))
        return "\n".join(between.join(map(self._clean, line.split(word_separator))) for line in lines) + terminator

    def _is_plain(self, text: str) -> bool:
        """Return whether everything but the separators can be shown as it is."""
        return (self._options.utf8 or text.isascii()) and runs.is_printable(text, self._separators)

    def _is_clean(self, text: str) -> bool:
        return text.isprintable() and "\\" not in text and (self._options.utf8 or text.isascii())

    def _clean(self, word: str) -> str:
        if self._is_clean(word):
            return word
        options = self._options
        word = resolve(word.translate(self._reveal), options.substitute).replace("\\", "\\\\")
        self.lost_to_locale |= not options.utf8 and not word.isascii()
        word = printable(word, options.substitute, options.utf8)
        return word if width(word) else ""

    def _verbatim(self, text: str) -> Batch:
        """Return each line as one word, which prints exactly as it was read."""
        options = self._options
        outputs: dict[int, str] = {}
        if not options.zapped and self._is_plain(text):
            terminator = "" if text.endswith(self._separators) else "\n"
            run = _without_empty_words(text.replace(self._separators, "\n") + terminator)
        else:
            self.kept_returns |= "\r" in text and not options.read0 and "\r" not in options.zapped
            words = [*filter(None, text.split(self._separators))]
            zap = dict.fromkeys(map(ord, options.zapped))
            for place, word in enumerate(words):
                if zap or not (word.isascii() and word.isprintable()):
                    bare = re.sub(_COLOUR, "", word).translate(zap).expandtabs()
                    shown = printable(bare, options.substitute, options.utf8)
                    if shown != word:
                        words[place] = shown or " "
                        outputs[place] = word
            run = runs.joined(words)

        # Each word has a row of its own, except in tab mode.
        ends = bytearray([options.mode != "tab"]) * run.count("\n")
        return Batch(run, ends=ends, outputs=outputs)


def _without_empty_words(run: str) -> str:
    return runs.squeezed(run, "\n\n", "\n").lstrip("\n")


def _unescape(pair: str) -> str:
    r"""Return what a backslash and a character stand for. `\u` and `\U` are left for later, when the word is whole."""
    letter = pair[1]
    if letter in "uU":
        return pair
    return TRADITIONAL.get(letter, letter)
