"""The two widgets that choose from a list."""

from __future__ import annotations

import time
import weakref
from collections.abc import AsyncIterable, Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from textual import geometry
from textual.message import Message
from textual.worker import Worker

from ..core.engine import Outcome
from ..systems.pick.engine import Pick
from ..systems.pick.window import Size
from ..systems.smenu.engine import Smenu
from .carrying import PickerState, carry_words, finish_work
from .guestwidget import SystemWidget
from .items import Items, Preview, options_for
from .selecting import word_selector

_Item = TypeVar("_Item")


class WordSelector(SystemWidget):
    """smenu as a widget. The arguments are those of `select`."""

    _GOES_ON = True

    @dataclass
    class Selected(Message):
        """Enter or a double click. The selector goes on working."""

        selector: WordSelector
        choices: tuple[str, ...]

        @property
        def control(self) -> WordSelector:
            return self.selector

    @dataclass
    class Highlighted(Message):
        """The cursor is on another word."""

        selector: WordSelector
        word: str
        index: int

        @property
        def control(self) -> WordSelector:
            return self.selector

    def __init__(
        self,
        words: Iterable[str] = (),
        *,
        multiple: bool = False,
        title: str | None = None,
        options: Sequence[str] = (),
        name: str | None = None,
        id: str | None = None,
        classes: str | None = None,
        disabled: bool = False,
    ) -> None:
        self._arguments = (multiple, title, options)
        self._announced: int | None = None

        # smenu cannot run without words, so an empty selector keeps a hidden engine.
        stand_in = word_selector(["never shown"], *self._arguments, "framed")
        assert stand_in
        self._engine: Smenu = stand_in
        self._words: tuple[str, ...] = ()
        self._take(words)
        super().__init__(self._engine, name, id, classes, disabled)
        self._view.display = bool(self._words)

    def _take(self, words: Iterable[str]) -> None:
        """Make an engine for these words. They are read now, so that an error is raised to the caller."""
        kept = words if isinstance(words, str) else tuple(filter(None, words))
        engine = word_selector(kept, *self._arguments, "framed")
        if engine:
            engine.resize(80, 24)
            while engine.busy and not engine.loader.done:
                engine.work(time.monotonic())
            if self._words:
                carry_words(self._engine, engine)
        self._words = tuple(kept)
        self._announced = None
        self._engine = engine or self._engine

    @property
    def words(self) -> Sequence[str]:
        """The words. Setting them keeps the search. The cursor and the tags stay with their words."""
        return self._words

    @words.setter
    def words(self, words: Iterable[str]) -> None:
        self._view.finish_keys()
        self._take(words)
        self._view.display = bool(self._words)
        if self._words:
            self._view.swap(self._engine)
        self.refresh(layout=True)

    @property
    def highlighted(self) -> int | None:
        """The cursor's place among the words. None if there are none."""
        return self._engine.state.window.cursor if self._words else None

    @highlighted.setter
    def highlighted(self, index: int) -> None:
        if self._words:
            self._engine.go_to(index)
            self._view.redraw()

    def get_content_height(self, container: geometry.Size, viewport: geometry.Size, width: int) -> int:
        return super().get_content_height(container, viewport, width) if self._words else 1

    def _has_use_for(self, key: str) -> bool:
        return bool(self._words) and super()._has_use_for(key)

    def _changed(self) -> None:
        if (index := self.highlighted) is not None and index != self._announced:
            self._announced = index
            self.post_message(self.Highlighted(self, self._engine.state.printed(index), index))

    def _ended(self, outcome: Outcome) -> None:
        if self._words:
            self.post_message(self.Selected(self, outcome.choices))
        self._go_on()


class Picker(SystemWidget, Generic[_Item]):
    """pick as a widget. The arguments are those of `pick_async`."""

    _GOES_ON = True

    @dataclass
    class Selected(Message):
        """Enter or a double click, on the tagged items or the current one. The picker goes on working."""

        picker: Picker[Any]
        choices: tuple[Any, ...]

        @property
        def control(self) -> Picker[Any]:
            return self.picker

    @dataclass
    class Highlighted(Message):
        """The cursor is on another item."""

        picker: Picker[Any]
        item: Any
        index: int

        @property
        def control(self) -> Picker[Any]:
            return self.picker

    def __init__(
        self,
        items: Iterable[_Item] | AsyncIterable[_Item] = (),
        *,
        label: Callable[[_Item], str] = str,
        multiple: bool = False,
        preview: Preview[_Item] | None = None,
        title: str | None = None,
        query: str = "",
        tagged: Iterable[_Item] = (),
        name: str | None = None,
        id: str | None = None,
        classes: str | None = None,
        disabled: bool = False,
    ) -> None:
        self._label = label
        self._multiple = multiple
        self._preview = preview
        self._heading = title
        self._carried: PickerState | None = None
        self._take(items, query, tagged)
        super().__init__(self._engine, name, id, classes, disabled)

    def _take(self, items: Iterable[_Item] | AsyncIterable[_Item], query: str, tagged: Iterable[_Item] = ()) -> None:
        self._items = Items(items, self._label)
        self._is_pumped = False
        self._announced: int | None = None
        weakref.finalize(self, self._items.close)
        options = options_for(self._multiple, self._heading, query)
        options.height = Size(100, is_percent=True)
        self._engine: Pick = self._items.picker(options, "inline", self._preview, tagged)

    def _on_mount(self, event: object) -> None:
        self._pump()

    def _pump(self) -> None:
        """Start reading asynchronous items. The work is the app's, so that it goes on while the picker is removed."""
        if self.is_attached and not self._is_pumped:
            self._is_pumped = True
            self._pumping: Worker[None] = self.app.run_worker(self._items.pump, "menuapp items", "menuapp")

    @property
    def items(self) -> Sequence[_Item]:
        """The items so far. Setting them keeps the query, and the cursor and the tags stay with their items."""
        return tuple(self._items.all)

    @items.setter
    def items(self, items: Iterable[_Item] | AsyncIterable[_Item]) -> None:
        self._view.finish_keys()
        before = self._items
        engine = self._engine
        was_pumped = self._is_pumped

        self._carried = PickerState(engine, before, self._carried)
        self._take(items, self.value)
        self._carried.carry_into(self._engine, self._items)
        if self._items.is_collection:
            self._engine.resize(*engine.state.view.size)
            finish_work(self._engine)
        self._view.swap(self._engine)

        # The old list is stopped only now that the view no longer uses it.
        if was_pumped:
            self._pumping.cancel()
        engine.close()
        before.close()
        self._pump()

    def append(self, item: _Item) -> None:
        """Add an item at the end. Raises MenuError while an iterator's items are still coming."""
        self.extend([item])

    def extend(self, items: Iterable[_Item]) -> None:
        """Add items at the end. Raises MenuError while an iterator's items are still coming."""
        finish_work(self._engine)
        self._items.extend(self._engine, items)
        finish_work(self._engine)
        self._view.redraw()

    @property
    def tagged(self) -> Sequence[_Item]:
        """The tagged items, in the order tagged. Setting them needs `multiple`."""
        finish_work(self._engine)
        return tuple(self._items.all[place] for place in self._engine.state.tags.places)

    @tagged.setter
    def tagged(self, items: Iterable[_Item]) -> None:
        finish_work(self._engine)
        self._engine.state.tags.places.clear()
        self._engine.state.tags.add(
            filter(self._engine.state.catalogue.store.places.__contains__, self._items.places_of(items))
        )
        self._view.redraw()

    @property
    def value(self) -> str:
        """The query."""
        return self._engine.state.query

    @value.setter
    def value(self, query: str) -> None:
        self._engine.ask(query, time.monotonic())
        self._view.redraw()

    @property
    def highlighted(self) -> int | None:
        """The current item's place among all the items. None if nothing matches; one that does not match is ignored."""
        return self._engine.state.position.place

    @highlighted.setter
    def highlighted(self, index: int) -> None:
        self._engine.go_to(index, time.monotonic())
        self._view.redraw()

    def _changed(self) -> None:
        if (index := self.highlighted) != self._announced:
            self._announced = index
            if index is not None:
                self.post_message(self.Highlighted(self, self._items.all[index], index))

    def _ended(self, outcome: Outcome) -> None:
        if outcome.status == 0:
            self.post_message(self.Selected(self, tuple(self._items.all[place] for place in self._engine.state.chosen)))
        self._go_on()
