"""A picker over Python objects."""

from __future__ import annotations

import sys
import threading
from collections.abc import AsyncIterable, Callable, Iterable, Sized
from contextlib import suppress
from typing import Generic, TypeVar

from ..core.engine import Display
from ..core.files.source import BytesSource, Source
from ..systems.pick.display.pane import MAX_BYTES
from ..systems.pick.engine import Pick
from ..systems.pick.options import MAX_QUERY, Options
from .feed import Feed

_Item = TypeVar("_Item")
_MARK = "\ufeff".encode()
"""It comes first, so that no label is taken for a byte-order mark."""


class Items(Generic[_Item]):
    """A collection is labelled at once. Anything else is read in a thread, or by `pump` if it is asynchronous."""

    def __init__(self, items: Iterable[_Item] | AsyncIterable[_Item], label: Callable[[_Item], str]) -> None:
        if isinstance(items, str | bytes):
            raise TypeError("items is a collection of things, not one string")
        self.all: list[_Item] = []
        self._label = label
        self._feed: Feed | None = None
        self._given = items
        self.source: Source
        if isinstance(items, Sized) and isinstance(items, Iterable):
            self.source = BytesSource(_MARK + b"".join(map(self._line, items)), "")
        else:
            self.source = self._feed = Feed("")
            self._feed.put(_MARK)
            if isinstance(items, Iterable):
                threading.Thread(target=self._read, args=(iter(items), self._feed), daemon=True).start()

    @property
    def is_empty(self) -> bool:
        return not (self.all or self._feed)

    @property
    def is_collection(self) -> bool:
        return self._feed is None

    def _line(self, item: _Item) -> bytes:
        line = str(self._label(item)).replace("\0", "^@").encode(errors="replace") + b"\0"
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
        import asyncio

        if not (feed := self._feed) or isinstance(self._given, Iterable):
            return
        try:
            async for item in self._given:
                feed.put(self._line(item))
                while feed.is_full:
                    await asyncio.sleep(0.001)
                await asyncio.sleep(0)  # it may never wait by itself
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
        preview: Callable[[_Item], str] | None = None,
        tagged: Iterable[_Item] = (),
    ) -> Pick:
        engine = Pick(options, self.source, display)
        if preview:
            engine.preview_with(_FunctionPreview(lambda place: preview(self.all[place])))
        if options.most_tags and (tagged := list(tagged)):
            is_tagged = _member_of(tagged)
            engine.starts_tagged = lambda place, line: is_tagged(self.all[place])
        return engine


def options_for(multiple: bool, title: str | None, query: str) -> Options:
    return Options(read0=True, most_tags=sys.maxsize if multiple else 0, header=title or "", query=query[:MAX_QUERY])


def _member_of(items: list[_Item]) -> Callable[[_Item], bool]:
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
    """One call runs at a time, and one that is no longer wanted by its turn is not made."""

    def __init__(self, function: Callable[[int], str]) -> None:
        self._function = function
        self._turn = threading.Lock()

    def subject(self, place: int | None) -> object:
        return place

    def start(self, place: int | None, size: tuple[int, int]) -> Feed:
        threading.Thread(target=self._run, args=(place, feed := Feed("the preview")), daemon=True).start()
        return feed

    def _run(self, place: int, feed: Feed) -> None:
        with self._turn:
            try:
                text = "" if feed.is_closed else str(self._function(place))
            except Exception as error:
                text = f"{type(error).__name__}: {error}"
        feed.put(text[:MAX_BYTES].encode(errors="replace"))
        feed.end()
