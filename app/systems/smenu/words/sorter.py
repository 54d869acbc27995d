"""What the options decide about each word: its line, whether it can be chosen, its level, number and text."""

from __future__ import annotations

from array import array
from itertools import accumulate, compress

from ....core.errors import MenuError
from ....core.records import NamedTuple
from ..options.model import Options
from . import masks, runs
from .numbering import Numberer
from .scanner import Batch
from .store import SortedRun


class _Words(NamedTuple):
    words: list[str]
    ends: bytearray
    outputs: dict[int, str]


class Sorter:
    """Applies the options to the scanner's batches, in order. Each step is skipped unless an option calls for it."""

    def __init__(self, options: Options) -> None:
        self._options = options
        self._numberer = Numberer(options.numbering) if options.numbering else None
        self._held = _Words([], bytearray(), {})
        self._line_ended = True
        self._rows = 0
        self.hits: list[set[int]] = [set() for _ in options.selectors]
        """For each selector, the columns or rows in which its pattern has matched."""

        self._substitutes = any((options.substitutions, options.included_substitutions, options.excluded_substitutions))
        embeds = options.numbering is not None and options.numbering.embedded
        self._rewrites = any((self._substitutes, options.early_substitutions, embeds, options.space_fill))
        patterns = (options.include, options.exclude, options.levels, options.first_column, options.last_column)
        self._looks_at_words = any((*patterns, options.selectors, options.numbering, self._rewrites))

        # A pattern in the last row can include or exclude a whole column, and so change the first row.
        self._needs_all_input = any(
            each.axis == "column" and each.pattern is not None and each.action in ("include", "exclude")
            for each in options.selectors
        )

    def sort(self, batch: Batch, final: bool) -> SortedRun:
        """Return a batch's words with what the options decide about them. `final` says that it is the last batch."""
        options = self._options
        if not self._looks_at_words and (options.verbatim or " " not in batch.run):
            return self._unchanged(batch)

        apart = _Words(runs.split(batch.run), batch.ends, batch.outputs)
        if options.selectors:
            apart = self._whole_lines(apart, final)
        words, ends, outputs = apart
        read = words.copy() if outputs or self._rewrites else []

        # -ES comes first, so that every other option sees its result.
        if options.early_substitutions:
            from ..options.substitution import rewrite

            rewrite(words, [(options.early_substitutions, range(len(words)))])

        breaks = self._breaks(words, ends)
        selectable, alignments = self._select(words, breaks)
        levels = self._levels(words, selectable)
        numbers = array("i")
        if self._numberer:
            numbers = self._numberer.number(words, selectable)

        # A word that has been rewritten no longer prints as it was read.
        outputs = {place: output for place, output in outputs.items() if words[place] == read[place]}
        outputs = self._substitute(words, selectable, outputs)

        decided = SortedRun(
            text="",
            outputs=outputs,
            selectable=selectable,
            breaks=breaks,
            levels=levels,
            numbers=numbers,
            alignments=alignments,
            as_read=read if self._rewrites else [],
        )
        return self._drop_empty_words(words, decided)

    def _unchanged(self, batch: Batch) -> SortedRun:
        """Return a batch that no option affects. It is never split into words, which keeps the usual case fast."""
        return SortedRun(
            text=batch.run,
            outputs=batch.outputs,
            selectable=masks.filled(True, len(batch.ends)),
            breaks=self._breaks([], batch.ends),
            levels=bytearray(),
            numbers=array("i"),
            alignments=bytearray(),
            as_read=[],
        )

    def _whole_lines(self, batch: _Words, final: bool) -> _Words:
        """Hold back what a later word could still change: the unfinished line, or everything."""
        words, ends, outputs = self._held
        outputs.update((len(words) + place, output) for place, output in batch.outputs.items())
        words += batch.words
        ends += batch.ends

        if final:
            count = len(words)
        elif self._needs_all_input:
            count = 0
        else:
            count = ends.rfind(1) + 1
        if not count:
            return _Words([], bytearray(), {})

        later = {place - count: outputs.pop(place) for place in list(outputs) if place >= count}
        self._held = _Words(words[count:], ends[count:], later)
        return _Words(words[:count], ends[:count], outputs)

    def _breaks(self, words: list[str], ends: bytearray) -> bytearray:
        """Return a 1 for each word that starts a line."""
        options = self._options
        if options.last_column:
            ends = masks.either(ends, options.last_column.mask(words))

        # A word starts a line if the word before it ends one, also across batches.
        breaks = bytearray([self._line_ended]) + ends
        self._line_ended = bool(breaks.pop())
        if options.first_column:
            breaks = masks.either(breaks, options.first_column.mask(words))
        return breaks

    def _select(self, words: list[str], breaks: bytearray) -> tuple[bytearray, bytearray]:
        """Return which words can be chosen, and which directive of -al aligns each."""
        options = self._options
        count = len(words)
        if options.included_by_default:
            included = masks.filled(True, count)
        else:
            included = masks.matching(options.include, words)
        excluded = masks.matching(options.exclude, words)

        alignments = bytearray()
        if any(each.axis == "word" for each in options.selectors):
            alignments = bytearray(count)
        places = self._places(breaks) if options.selectors else {}

        for number, (selector, hits) in enumerate(zip(options.selectors, self.hits, strict=True), 1):
            matched = selector.pattern.mask(words) if selector.pattern else b""
            if selector.axis == "word":
                for place in compress(range(count), matched):
                    alignments[place] = min(number, 255)
                continue

            hits.update(compress(places[selector.axis], matched))
            if selector.action in ("include", "exclude"):
                covered = bytes(map((selector.places or hits).__contains__, places[selector.axis]))
                if selector.action == "include":
                    included = masks.either(included, covered)
                else:
                    excluded = masks.either(excluded, covered)
        return masks.unless(included, excluded), alignments

    def _places(self, breaks: bytearray) -> dict[str, list[int]]:
        """Return each word's row and column."""
        rows = list(accumulate(breaks, initial=self._rows - 1))[1:]
        self._rows += breaks.count(1)
        columns = []
        column = -1
        for starts_line in breaks:
            column = 0 if starts_line else column + 1
            columns.append(column)
        return {"row": rows, "column": columns}

    def _levels(self, words: list[str], selectable: bytearray) -> bytearray:
        levels = bytearray(len(words) if self._options.levels else 0)

        # Where several levels match, the lowest is written last and wins.
        for level, pattern in sorted(self._options.levels.items(), reverse=True):
            for place in compress(range(len(words)), masks.both(selectable, pattern.mask(words))):
                levels[place] = level
        return levels

    def _substitute(self, words: list[str], selectable: bytearray, outputs: dict[int, str]) -> dict[int, str]:
        options = self._options
        places = range(len(words))
        if not self._substitutes:
            return outputs
        from ..options.substitution import rewrite

        shown = {place: words[place] for place in outputs}
        passes = (
            (options.substitutions, places),
            (options.included_substitutions, compress(places, selectable)),
            (options.excluded_substitutions, (place for place in places if not selectable[place])),
        )
        visual = rewrite(words, passes)
        return visual | {
            place: raw for place, raw in outputs.items() if place in visual or words[place] == shown[place]
        }

    def _drop_empty_words(self, words: list[str], run: SortedRun) -> SortedRun:
        """Fill or drop the words of only spaces, and drop the empty ones. What is left becomes the run's text."""
        options = self._options
        if all(words) and (options.verbatim or not any(map(str.isspace, words))):
            return run._replace(text=runs.joined(words))

        keep = masks.filled(True, len(words))
        for place, word in enumerate(words):
            if word.strip(" "):
                continue
            if not word and options.mode == "column":
                raise MenuError("a substitution leaves a word empty, which column mode cannot align")
            if word and options.space_fill:
                words[place] = options.space_fill * len(word)
            elif not word or (run.selectable[place] and options.mode != "column" and not options.verbatim):
                keep[place] = False
                # If the dropped word started a line, the next word does.
                if place + 1 < len(words):
                    run.breaks[place + 1] |= run.breaks[place]
                else:
                    self._line_ended |= bool(run.breaks[place])

        moved = list(accumulate(keep, initial=0))
        return SortedRun(
            text=runs.joined(compress(words, keep)),
            outputs={moved[place]: output for place, output in run.outputs.items() if keep[place]},
            selectable=bytearray(compress(run.selectable, keep)),
            breaks=bytearray(compress(run.breaks, keep)),
            levels=bytearray(compress(run.levels, keep)),
            numbers=array("i", compress(run.numbers, keep)),
            alignments=bytearray(compress(run.alignments, keep)),
            as_read=list(compress(run.as_read, keep)),
        )
