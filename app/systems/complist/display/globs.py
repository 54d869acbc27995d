"""zsh's extended globs, translated for the `regex` module."""

from __future__ import annotations

from typing import NamedTuple

from ....core import regexes

MAX_LENGTH = 2000
MAX_DEPTH = 30
MAX_COUNT = 255
MAX_EXPANSION = 50_000

_CLASSES = "alnum alpha ascii blank cntrl digit graph lower print punct space upper xdigit"
_OWN_CLASSES = {"IDENT": r"\w", "IFS": r" \t\n", "IFSSPACE": r" \t\n", "WORD": r"\w*?\-.\[\]~=/&;!#$%^(){}<>"}
_BRACKET = regexes.compile(r"\[([!^]?+)(\]?+(?:\[:\w+:\]|\\.|[^\]])*+)\]", regexes.DOTALL)
_MEMBER = regexes.compile(r"\[:(\w+):\]|\\?(.)(?:-\\?(.))?", regexes.DOTALL)
_NUMBERS = regexes.compile(r"<([0-9]{0,18})-([0-9]{0,18})>")
_FLAGS = regexes.compile(r"\(#([^)]*)\)")
_COUNT = regexes.compile(r"\(#c([0-9]{0,9})(,([0-9]{0,9}))?\)")


class Glob(NamedTuple):
    source: str
    pattern: regexes.Pattern[str]
    captures: int
    """The groups that (#b) made active. They are named b0, b1 and so on."""


def compile_glob(source: str) -> Glob:
    """Compile a glob. Raises ValueError for a malformed one."""
    if len(source) > MAX_LENGTH:
        raise ValueError(f"the pattern is longer than the limit of {MAX_LENGTH:,}")

    translator = _Translator(source)
    text = translator.alternatives(0)
    if translator.at < len(source):
        raise ValueError("a ) has no (")
    try:
        return Glob(source, regexes.compile(text, regexes.DOTALL), translator.captures)
    except (regexes.error, RecursionError) as error:
        raise ValueError(str(error)) from None


def _literal(char: str) -> str:
    return char if char.isalnum() else f"\\U{ord(char):08x}"


def _digits_between(low: str, high: str) -> str:
    """Return a pattern for the numbers from low to high, which have the same count of digits."""
    if not low.strip("0") and not high.strip("9"):
        return f"[0-9]{{{len(low)}}}"
    if low[0] == high[0]:
        return low[0] + _digits_between(low[1:], high[1:])

    # 25 to 71 is 25 to 29, 70 to 71, and any number that starts with 3 to 6.
    rest = len(low) - 1
    parts = [low[0] + _digits_between(low[1:], "9" * rest), high[0] + _digits_between("0" * rest, high[1:])]
    if int(high[0]) - int(low[0]) > 1:
        parts.append(f"[{int(low[0]) + 1}-{int(high[0]) - 1}][0-9]{{{rest}}}")
    return f"(?:{'|'.join(parts)})"


def _number_range(low: int, high: int | None) -> str:
    """Return a pattern for `<low-high>`: a part for each count of digits, the longest first."""
    top = 10 ** len(str(low)) - 1 if high is None else high
    parts = []
    for digits in range(len(str(top)), 0, -1):
        first = max(low, 10 ** (digits - 1)) if digits > 1 else low
        last = min(top, 10**digits - 1)
        if first <= last:
            parts.append(_digits_between(str(first), str(last)))
    if high is None:
        parts.insert(0, f"[1-9][0-9]{{{len(str(low))},}}")
    return f"0*(?:{'|'.join(parts) or '(?!)'})"


class _Translator:
    """A recursive-descent reader of one glob. Each method returns the regular expression for what it has read."""

    def __init__(self, source: str) -> None:
        self._source = source
        self.at = 0
        self.captures = 0
        self._case = "I"
        """The flag in force: with I case matters, with i it does not, and with l lower case matches either."""
        self._capturing = False
        self._exclusions = 0
        self._expansion = 1
        """The product of all repeat counts so far, by which the compiled pattern may grow."""

    def _take(self, text: str) -> bool:
        """Step over a text if it comes next, and return whether it did."""
        found = self._source.startswith(text, self.at)
        if found:
            self.at += len(text)
        return found

    def _match(self, pattern: regexes.Pattern[str]) -> regexes.Match[str] | None:
        found = pattern.match(self._source, self.at)
        if found:
            self.at = found.end()
        return found

    def alternatives(self, depth: int) -> str:
        if depth > MAX_DEPTH:
            raise ValueError(f"it nests deeper than the limit of {MAX_DEPTH}")

        # A flag lasts until the end of the parentheses that it is in.
        flags = (self._case, self._capturing)
        choices: list[str] = []
        while not choices or self._take("|"):
            text = self._sequence(depth)
            while self._take("~"):
                text = self._unless(text, self._sequence(depth))
            choices.append(text)
        self._case, self._capturing = flags
        return "|".join(choices)

    def _unless(self, wanted: str, unwanted: str) -> str:
        """Return a pattern for `wanted~unwanted`.

        It matches `wanted`, then goes back to where that began and checks that `unwanted` cannot end at the same place.
        A place is remembered as the text that follows it.
        """
        self._exclusions += 1
        start, end = f"s{self._exclusions}", f"e{self._exclusions}"
        check = rf"(?=(?P={start})\Z)(?!(?:{unwanted})(?P={end})\Z)"
        return rf"(?=(?P<{start}>.*))(?:{wanted})(?=(?P<{end}>.*))(?<={check}.*)"

    def _sequence(self, depth: int) -> str:
        pieces = []
        while self.at < len(self._source) and not self._ends_sequence():
            if self._take("^"):
                if depth >= MAX_DEPTH:
                    raise ValueError(f"it nests deeper than the limit of {MAX_DEPTH}")
                pieces.append(self._unless(".*", self._sequence(depth + 1)))
            elif flags := self._match(_FLAGS):
                pieces.append(self._flags(flags[1]))
            else:
                pieces.append(self._repeated(self._atom(depth)))
        return "".join(pieces)

    def _ends_sequence(self) -> bool:
        """Return whether the next character ends a sequence. A ~ with nothing after it is ordinary, as in `*~`."""
        char = self._source[self.at]
        following = self._source[self.at + 1 : self.at + 2]
        return char in "|)" or (char == "~" and following not in ("", "|", ")", "~"))

    def _flags(self, letters: str) -> str:
        if letters == "s":
            return r"\A"
        if letters == "e":
            return r"\Z"

        if not letters or not set(letters) <= set("ilIbBmMuU"):
            raise ValueError(f"the flag (#{letters}) is not supported here")
        for letter in letters:
            if letter in "ilI":
                self._case = letter
            elif letter in "bB":
                self._capturing = letter == "b"
        return ""

    def _repeated(self, atom: str) -> str:
        if count := self._match(_COUNT):
            least = int(count[1] or 0)
            most = count[3] if count[2] else count[1]
            self._expansion *= max(least, 1)
            if max(least, int(most or 0)) > MAX_COUNT or self._expansion > MAX_EXPANSION:
                raise ValueError(f"{count[0]} is over the limit of {MAX_COUNT}, or multiplies too far with others")
            return f"(?:{atom}){{{least},{most}}}"

        if self._take("##"):
            return f"(?:{atom})+"
        if self._take("#"):
            return f"(?:{atom})*"
        return atom

    def _atom(self, depth: int) -> str:
        if self._take("("):
            opening = "(?:"
            if self._capturing:
                opening = f"(?P<b{self.captures}>"
                self.captures += 1
            inside = self.alternatives(depth + 1)
            if not self._take(")"):
                raise ValueError("a ( is never closed")
            return f"{opening}{inside})"

        if bracket := self._match(_BRACKET):
            return self._bracket(bracket[2], bool(bracket[1]))
        if numbers := self._match(_NUMBERS):
            return _number_range(int(numbers[1] or 0), int(numbers[2]) if numbers[2] else None)
        return self._character()

    def _character(self) -> str:
        """Read a wildcard or a literal character."""
        escaped = self.at + 1 < len(self._source) and self._take("\\")
        char = self._source[self.at]
        self.at += 1

        if not escaped:
            if char == "[":
                raise ValueError("a [ is never closed")
            if char == "#":
                raise ValueError("a # has nothing to repeat")
            if char == "*":
                return ".*"
            if char == "?":
                return "."

        if self._case == "i" or (self._case == "l" and char.islower()):
            return f"(?i:{_literal(char)})"
        return _literal(char)

    @staticmethod
    def _bracket(members: str, negated: bool) -> str:
        parts = []
        for name, low, high in _MEMBER.findall(members):
            if name and name not in _OWN_CLASSES and name not in _CLASSES.split():
                raise ValueError(f"[:{name}:] is not a character class")
            if name:
                parts.append(_OWN_CLASSES.get(name, f"[:{name}:]"))
            elif low <= (high or low):
                parts.append(f"{_literal(low)}-{_literal(high or low)}")

        if not parts:  # an empty set matches nothing
            return "." if negated else "(?!)"
        return ("[^" if negated else "[") + "".join(parts) + "]"
