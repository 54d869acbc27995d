"""Carries a widget's cursor, query and tags over to the engine that shows its new list."""

from __future__ import annotations

import time
from typing import Any

from ..core.engine import Engine
from ..systems.pick.engine import Pick
from ..systems.smenu.engine import Smenu
from .items import Items
from .marks import Mark, find_again


def finish_work(engine: Engine) -> None:
    """Let an engine do all that it can without waiting."""
    while engine.busy:
        engine.work(time.monotonic())


class PickerState:
    """A picker's query, cursor and tags. Their items are looked for in the new list, which may arrive slowly."""

    def __init__(self, engine: Pick, items: Items[Any], earlier: PickerState | None) -> None:
        """Note an engine's state. `earlier` was carried into that engine, and may have items still to be found."""

        def marked(place: int) -> Mark:
            return Mark(place, items.all[place], engine.state.catalogue.store[place])

        position = engine.state.position
        self._editor_line = engine.state.editor.line
        self._has_preset_tags = engine.state.has_preset_tags
        self._row = position.rank - position.top
        self._current = None if position.place is None else marked(position.place)
        self._tagged = list(map(marked, engine.state.tags.places))
        if earlier and not engine.state.catalogue.reader.ended:
            unplaced = range(-1, -1 - len(earlier._tagged), -1)
            self._tagged += [mark._replace(place=at) for mark, at in zip(earlier._tagged, unplaced, strict=True)]
            self._current = earlier._current if engine.state.awaits_line else self._current

    def carry_into(self, engine: Pick, items: Items[Any]) -> None:
        """Give a new engine the query now, and the cursor and the tags as their items arrive."""
        engine.state.editor.line = self._editor_line
        engine.state.has_preset_tags = self._has_preset_tags
        engine.state.awaits_line = self._current is not None

        def arrived(places: range) -> None:
            if items.is_collection:  # all are known, and they are read before any key
                places = range(len(items.all) if places.stop == len(items.all) else 0)
            self._restore(engine, items, places)

        engine.on_arrival = arrived

    def _restore(self, engine: Pick, items: Items[Any], places: range) -> None:
        label_of = engine.state.catalogue.store.__getitem__
        tagged = find_again(self._tagged, items.all, label_of, places)
        engine.state.tags.add(tagged[mark.place] for mark in self._tagged if mark.place in tagged)
        self._tagged = [mark for mark in self._tagged if mark.place not in tagged]
        if self._current and (found := find_again([self._current], items.all, label_of, places)):
            engine.resume_at(found[self._current.place], self._row)
            self._current = None


def _words(engine: Smenu) -> list[str]:
    store = engine.state.store
    return [word for block in range(len(store.blocks)) for word in store.words_as_read(block)]


def start_on_words(engine: Smenu, default: str | list[str]) -> None:
    """Put a new selector's cursor on a word, or tag a list of words."""
    engine.resize(80, 24)
    finish_work(engine)
    wanted = {default} if isinstance(default, str) else set(default)
    places = [place for place, word in enumerate(_words(engine)) if word in wanted]
    if places:
        engine.go_to(places[0])
    if not isinstance(default, str):
        engine.state.tags.add(places)


def carry_words(old: Smenu, new: Smenu) -> None:
    """Give a selector that has read its words the search, the tags and the cursor of the one before."""

    def marked(place: int) -> Mark:
        return Mark(place, old_words[place], old_words[place])

    old_words = _words(old)
    words = _words(new)
    search = old.state.search
    if search.typing or search.matches:
        new.search_for(search.method, search.text, is_typing=search.typing)
    tagged = old.state.tags.words(pinned=True)
    cursor = old.state.window.cursor
    found = find_again(map(marked, {*tagged, cursor}), words, words.__getitem__, range(len(words)))
    new.state.tags.add(found[place] for place in tagged if place in found)
    if cursor in found:
        new.go_to(found[cursor])
