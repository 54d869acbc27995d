"""A picker over Python objects."""

from __future__ import annotations

import sys
import threading
import time
from collections.abc import AsyncIterable, Awaitable, Callable, Iterable, Sized
from contextlib import suppress
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from ..core.engine import Display
from ..core.errors import MenuError
from ..core.files.source import BytesSource, Source
from ..systems.pick.display.pane import MAX_BYTES
from ..systems.pick.engine import Pick
from ..systems.pick.options import MAX_QUERY, Options
from .feed import Feed

if TYPE_CHECKING:
    from asyncio import AbstractEventLoop

_Item = TypeVar("_Item")
Preview = Callable[[_Item], str | Awaitable[str]]
_TURN_SECONDS = 0.005
"""An async iterator may never wait by itself. After so long, the loop's other tasks get a turn."""
_BOM = "\ufeff".encode()
"""It comes first, so that no label is taken for a byte-order mark."""


class Items(Generic[_Item]):
    """The caller's objects, and a source of their labels.

    A collection is labelled at once. Anything else is read in a thread, or by `pump` if it is asynchronous.
    """

    def __init__(self, items: Iterable[_Item] | AsyncIterable[_Item], label: Callable[[_Item], str]) -> None:
        if isinstance(items, str | bytes):
            raise TypeError("items is a collection of things, not one string")
        self.all: list[_Item] = []
        self._label = label
        self._feed: Feed | None = None
        self._given = items
        self.loop: AbstractEventLoop | None = None
        """The caller's event loop, if that runs while the picker does. An async preview is awaited in it."""

        self.source: Source
        if isinstance(items, Sized) and isinstance(items, Iterable):
            self.source = BytesSource(_BOM + b"".join(map(self._line, items)), "")
        else:
            self.source = self._feed = Feed("")
            self._feed.put(_BOM)
            if isinstance(items, Iterable):
                threading.Thread(target=self._read, args=(iter(items), self._feed), daemon=True).start()

    @property
    def is_empty(self) -> bool:
        return not (self.all or self._feed)

    @property
    def is_collection(self) -> bool:
        return self._feed is None

    def _label_of(self, item: _Item) -> str:
        return str(self._label(item)).replace("\0", "^@")

    def _line(self, item: _Item) -> bytes:
        line = self._label_of(item).encode(errors="replace") + b"\0"
        self.all.append(item)
        return line

    def _read(self, items: Iterable[_Item], feed: Feed) -> None:
        try:
            for item in items:
                feed.put(self._line(item))
                if feed.is_closed:
                    return
        except BaseException as error:
            feed.end(error)
        else:
            feed.end()

    async def pump(self) -> None:
        """Read the items, if they are asynchronous."""
        import asyncio

        self.loop = asyncio.get_running_loop()
        if not (feed := self._feed) or isinstance(self._given, Iterable):
            return
        paused_at = time.monotonic()
        try:
            async for item in self._given:
                feed.put(self._line(item))

                # `put` would block the whole event loop on a full feed, so wait here instead.
                while feed.is_full:
                    await asyncio.sleep(0.001)
                if time.monotonic() - paused_at > _TURN_SECONDS:
                    await asyncio.sleep(0)
                    paused_at = time.monotonic()
        except Exception as error:
            feed.end(error)
        else:
            feed.end()

    def close(self) -> None:
        if self._feed:
            self._feed.close()

    def picker(
        self,
        options: Options,
        display: Display,
        preview: Preview[_Item] | None = None,
        tagged: Iterable[_Item] = (),
    ) -> Pick:
        engine = Pick(options, self.source, display)
        if preview:
            engine.state.preview_with(_FunctionPreview(lambda place: preview(self.all[place]), self))
        first_tags = list(tagged) if options.most_tags else []
        if first_tags:
            is_tagged = _member_of(first_tags)
            engine.state.starts_tagged = lambda place, line: is_tagged(self.all[place])
        return engine

    def start_on(self, engine: Pick, default: Any) -> None:
        """Put the cursor on an item when that comes, unless a key came first. With tags, tag a list of items."""
        if engine.state.options.most_tags:
            is_default = _member_of(list(default))
            was_tagged = engine.state.starts_tagged or (lambda place, line: False)
            engine.state.starts_tagged = lambda place, line: is_default(self.all[place]) or was_tagged(place, line)
            return

        def arrived(places: range) -> None:
            found = next((place for place in places if self.all[place] == default), None)
            if found is not None and not (engine.keys_logged or engine.state.position.has_moved):
                engine.go_to(found, 0)

        if self.is_collection:
            arrived(range(len(self.all)))
        else:
            engine.on_arrival = arrived

    def extend(self, engine: Pick, items: Iterable[_Item]) -> None:
        """Add items to a picker that has read all the others."""
        if not engine.state.catalogue.reader.ended:
            raise MenuError("items cannot be added while others are still coming")
        new = list(items)
        labels = [self._label_of(item) for item in new]
        if new:
            self.all += new
            engine.state.catalogue.store.add("\0".join(labels), "\0")

    def places_of(self, items: Iterable[_Item]) -> list[int]:
        is_wanted = _member_of(list(items))
        return [place for place, item in enumerate(self.all) if is_wanted(item)]


def options_for(multiple: bool, title: str | None, query: str) -> Options:
    return Options(read0=True, most_tags=sys.maxsize if multiple else 0, header=title or "", query=query[:MAX_QUERY])


def _member_of(items: list[_Item]) -> Callable[[_Item], bool]:
    """Return a test for membership that is quick for hashable items, and works for the others too."""
    hashed: set[_Item] = set()
    with suppress(TypeError):
        hashed = set(items)

    def is_member(item: _Item) -> bool:
        with suppress(TypeError):
            if hashed:
                return item in hashed
        return item in items

    return is_member


class _FunctionPreview:
    """A preview that a function gives. One call runs at a time, and one that is no longer wanted is not made."""

    def __init__(self, function: Preview[int], items: Items[Any]) -> None:
        self._items = items
        self._function = function
        self._turn = threading.Lock()

    def subject(self, place: int | None) -> object:
        return place

    def start(self, place: int | None, size: tuple[int, int]) -> Feed:
        feed = Feed("the preview")
        threading.Thread(target=self._run, args=(place, feed), daemon=True).start()
        return feed

    def _run(self, place: int, feed: Feed) -> None:
        with self._turn:
            try:
                result = "" if feed.is_closed else self._function(place)
                text = str(self._awaited(result, feed) if isinstance(result, Awaitable) else result)
            except Exception as error:
                text = f"{type(error).__name__}: {error}"
        feed.put(text[:MAX_BYTES].encode(errors="replace"))
        feed.end()

    def _awaited(self, awaitable: Awaitable[str], feed: Feed) -> str:
        """Return its result. It is cancelled if the cursor moves on."""
        import asyncio

        async def while_wanted() -> str:
            task = asyncio.ensure_future(awaitable)
            while not (task.done() or feed.is_closed):
                await asyncio.wait([task], timeout=0.02)
            if task.cancel():  # it had not finished
                return ""
            return task.result()

        if self._items.loop:
            return asyncio.run_coroutine_threadsafe(while_wanted(), self._items.loop).result()
        return asyncio.run(while_wanted())
