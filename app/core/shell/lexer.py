"""Cuts shell text into words, and knows for each character which quote it stands in.

It reads unfinished text too, and never fails. In `echo "$(cat 'a b`, the words are `echo`, the one that the quote
opens, `cat` and `'a b`. The last has the value `a b`, is `inside` a single quote, and is `within` a `$(`.
A comment and the body of a here-document are each one word.
"""

from __future__ import annotations

import re
from typing import NamedTuple

from .quoting import CLOSERS, LETTERS
from .words import Char, Word

COMMENT, HERE, LITERAL_HERE = "#", "<<", "<<'"
"""Besides quotes, a character can be inside these. Nothing is expanded in a here-document with a quoted delimiter."""
ARITHMETIC = "(("
SUBSTITUTED = "\0"
"""Stands in a word for the result of a substitution. No file name contains it."""

_POSIX_PIECES = {
    "": r"\\\n|\\.?|\$'|\$?\(\(|\$\(|<<<|<<-?|.",
    '"': r'\\\n|\\[$`"\\!]|\$\(\(?|.',
    "'": ".",
    "$'": r"\\(?:[0-7]{1,3}|x[0-9a-fA-F]{1,2}|.)|.",
    HERE: r"\\\n|\\[$`\\]|\$\(\(?|.",
    LITERAL_HERE: ".",
    COMMENT: ".",
}
"""The pattern for the next piece of text, for each kind of quote that may be open."""
_FISH_PIECES = {
    "": r"\\\n|\\[xX][0-9a-fA-F]{1,2}|\\.?|\$\(|.",
    '"': r'\\\n|\\[$"\\]|\$\(|.',
    "'": r"\\['\\]|.",
    COMMENT: ".",
}
_OPENERS = {"$(": "$(", "`": "`", "$((": ARITHMETIC, "((": ARITHMETIC}
_GAPS = frozenset((*" \t\n;|&<>()", "<<<", "<<", "<<-"))
_SEPARATORS = frozenset(";|&()\n")


class HereDocument(NamedTuple):
    delimiter: Word
    strips_tabs: bool
    body: Word


class _Substitution:
    """An open `$(`, backtick or `((`."""

    def __init__(self, opener: str, outer: Word) -> None:
        self.kind = _OPENERS[opener]
        self.outer = outer
        """The word that it stands in."""
        self.open_parentheses = opener.count("(")


class Lexer:
    """Reads a text once, when it is made. The results are `words` and `here_documents`."""

    def __init__(self, text: str, shell: str = "sh", stop: int | None = None) -> None:
        """Read the text; with `stop`, only to the end of the word that is at that place."""
        self.words: list[Word] = []
        """The words, in the order in which they start. Some are empty."""
        self.here_documents: list[HereDocument] = []

        self._text = text
        self._is_fish = shell == "fish"
        self._stop = len(text) if stop is None else stop
        self._at = 0
        self._substitutions: list[_Substitution] = []
        self._here_operator = ""
        """`<<` or `<<-`, until its delimiter has been read."""
        self._unread_bodies: list[tuple[Word, bool]] = []

        self._begin_word([], is_command=True)
        while self._at < len(text) and self._step():
            pass

    def _begin_word(self, earlier: list[Word], is_command: bool) -> None:
        self.word = Word(self._text, self._at, earlier, tuple(each.kind for each in self._substitutions))
        """The word that is being read."""
        self.word.is_command = is_command
        self.words.append(self.word)

    def _step(self) -> bool:
        """Read one piece. Return False at the place to stop."""
        word = self.word
        if word.inside in (HERE, LITERAL_HERE) and self._end_here_document():
            return True

        pieces = _FISH_PIECES if self._is_fish else _POSIX_PIECES
        found = re.compile(pieces[word.inside], re.DOTALL).match(self._text, self._at)
        assert found
        piece = found[0]

        # A gap ends the word, and an opener starts a substitution within it.
        ends_comment = word.inside == COMMENT and piece == "\n"
        is_gap = ends_comment or (not word.inside and piece in _GAPS)
        is_opener = piece in _OPENERS and word.inside in ("", '"', HERE) and not (self._is_fish and piece == "`")
        if self._at >= self._stop and (is_gap or is_opener):
            return False

        self._at = found.end()
        if (is_gap or is_opener) and self._closes_substitution(piece):
            self.word = self._substitutions.pop().outer
            self.word.chars.append(Char(SUBSTITUTED, self._at, self.word.inside, is_live=False))
        elif is_opener:
            self._substitutions.append(_Substitution(piece, word))
            self._begin_word([], is_command=True)
        elif is_gap:
            self._end_word(piece)
        else:
            self._extend_word(piece)
        self.word.end = self._at
        return True

    def _closes_substitution(self, piece: str) -> bool:
        """Count parentheses, and return whether this piece ends the innermost substitution."""
        if not self._substitutions:
            return False
        innermost = self._substitutions[-1]
        if innermost.kind == "`":
            return piece == "`"

        if piece == "(":
            innermost.open_parentheses += 1
        elif piece == ")":
            innermost.open_parentheses -= 1
        return innermost.open_parentheses == 0

    @property
    def _is_in_arithmetic(self) -> bool:
        return self.word.within[-1:] == (ARITHMETIC,)

    def _end_word(self, gap: str) -> None:
        word = self.word

        # The word after `<<` is a here-document's delimiter. The body starts on the next line.
        if self._here_operator and word.raw:
            self._unread_bodies.append((word, self._here_operator == "<<-"))
            self._here_operator = ""
        if gap in ("<<", "<<-") and not self._is_in_arithmetic:
            self._here_operator = gap

        if gap == "\n" and self._unread_bodies:
            self._begin_here_document()
        elif gap in _SEPARATORS:
            self._begin_word([], is_command=gap != ")")
        else:
            # The command's name is still to come after leading spaces, and after an assignment such as `A=1`.
            is_before_command = word.is_command and (not word.raw or bool(re.match(r"\w+=", word.raw)))
            earlier = [*word.earlier, word] if word.raw else word.earlier
            self._begin_word(earlier, is_command=is_before_command and gap in " \t")

    def _extend_word(self, piece: str) -> None:
        word = self.word
        inside = word.inside

        if piece == "\\\n":  # a line continuation adds no character, and does not start a word
            if not word.raw:
                word.start = self._at
        elif piece == "#" and self._starts_comment():
            word.inside = COMMENT
        elif not inside and piece in CLOSERS:
            word.inside = piece
        elif piece == CLOSERS.get(inside):
            word.inside = ""
        elif piece[0] == "\\" and len(piece) > 1:
            word.chars.append(Char(self._unescaped(piece[1:]), self._at, inside, is_live=False))
        elif piece != "\\" or inside:
            word.chars.append(Char(piece, self._at, inside, is_live=inside in ("", '"', HERE)))

    def _starts_comment(self) -> bool:
        """Return whether a `#` here starts a comment. On the last line it never does, so `#draft#` completes."""
        is_at_start = not self.word.raw and not self.word.inside
        return is_at_start and not self._is_in_arithmetic and self._text.find("\n", self._at) >= 0

    def _unescaped(self, code: str) -> str:
        """Return the character that a backslash and this code stand for."""
        # fish reads escapes such as \n outside quotes. The other shells read them only in $'...'.
        quote_with_escapes = "" if self._is_fish else "$'"
        if self.word.inside != quote_with_escapes:
            return code

        if re.fullmatch(r"[0-7]+|[xX]\w+", code):
            byte = int(code[1:], 16) if code[0] in "xX" else int(code, 8)
            return bytes([byte & 0xFF]).decode(errors="surrogateescape")
        return LETTERS.get(code, code)

    def _begin_here_document(self) -> None:
        delimiter, strips_tabs = self._unread_bodies.pop(0)
        self._begin_word(delimiter.earlier, is_command=False)
        self.word.inside = HERE if delimiter.raw == delimiter.value else LITERAL_HERE
        self.here_documents.append(HereDocument(delimiter, strips_tabs, self.word))

    def _end_here_document(self) -> bool:
        """Step over the delimiter's line if that comes next, and return whether it did."""
        document = self.here_documents[-1]
        if self._text[self._at - 1] != "\n":
            return False
        tabs = "\t*" if document.strips_tabs else ""
        last_line = re.compile(rf"{tabs}{re.escape(document.delimiter.value)}(?:\n|\Z)")
        if not (found := last_line.match(self._text, self._at)):
            return False
        self._at = found.end()
        self._end_word("\n")
        return True


def word_at(line: str, cursor: int, shell: str = "sh") -> Word:
    """Return the word that the cursor is in or just after; an empty one if there is none."""
    word = Lexer(line, shell, stop=cursor).word
    if word.inside not in CLOSERS:  # a comment or a here-document, where only the present word counts
        start = max(line.rfind(space, 0, cursor) for space in " \t\n") + 1
        word = Word(line, start, [], ())
        word.chars = [Char(line[at], at + 1, "", is_live=False) for at in range(start, cursor)]
        word.end = cursor
    return word
