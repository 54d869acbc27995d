"""pick: the line picker over any objects, on the terminal."""

from __future__ import annotations

from collections.abc import AsyncIterable, Callable, Iterable
from contextlib import closing
from typing import Literal, TypeVar, overload

from ..commands.host import Host, Look
from ..systems.pick.engine import Pick
from .call import Call
from .items import Items, options_for

_Item = TypeVar("_Item")


def _call(engine: Pick, inline: bool, theme: str | None) -> Call:
    return Call(Host(Look("inline" if inline else "framed", theme), erases=True, has_settings=False), engine)


def _result(items: Items[_Item], engine: Pick, multiple: bool) -> _Item | list[_Item] | None:
    if engine.outcome is None or engine.outcome.status:
        return None
    chosen = [items.all[place] for place in engine.chosen]
    return chosen if multiple else chosen[0]


@overload
def pick(
    items: Iterable[_Item],
    *,
    label: Callable[[_Item], str] = str,
    multiple: Literal[False] = False,
    preview: Callable[[_Item], str] | None = None,
    title: str | None = None,
    query: str = "",
    tagged: Iterable[_Item] = (),
    inline: bool = False,
    theme: str | None = None,
) -> _Item | None: ...
@overload
def pick(
    items: Iterable[_Item],
    *,
    label: Callable[[_Item], str] = str,
    multiple: Literal[True],
    preview: Callable[[_Item], str] | None = None,
    title: str | None = None,
    query: str = "",
    tagged: Iterable[_Item] = (),
    inline: bool = False,
    theme: str | None = None,
) -> list[_Item] | None: ...
@overload
def pick(
    items: Iterable[_Item],
    *,
    label: Callable[[_Item], str] = str,
    multiple: bool,
    preview: Callable[[_Item], str] | None = None,
    title: str | None = None,
    query: str = "",
    tagged: Iterable[_Item] = (),
    inline: bool = False,
    theme: str | None = None,
) -> _Item | list[_Item] | None: ...
def pick(
    items: Iterable[_Item],
    *,
    label: Callable[[_Item], str] = str,
    multiple: bool = False,
    preview: Callable[[_Item], str] | None = None,
    title: str | None = None,
    query: str = "",
    tagged: Iterable[_Item] = (),
    inline: bool = False,
    theme: str | None = None,
) -> _Item | list[_Item] | None:
    """Let the user find an item by its label, and return that object; with `multiple`, a list. None if there is none.

    A generator's items can be chosen while it is still producing. `preview` gives a text to show beside the current
    item, `query` is typed already, and the items in `tagged` start so. Raises MenuError if there is no terminal.
    """
    if not isinstance(items, Iterable):
        raise TypeError("items must be iterable; pick_async also takes what is asynchronously so")
    with closing(Items(items, label)) as listed:
        engine = listed.picker(options_for(multiple, title, query), "inline" if inline else "framed", preview, tagged)
        if not listed.is_empty:
            _call(engine, inline, theme).wait()
        return _result(listed, engine, multiple)


@overload
async def pick_async(
    items: Iterable[_Item] | AsyncIterable[_Item],
    *,
    label: Callable[[_Item], str] = str,
    multiple: Literal[False] = False,
    preview: Callable[[_Item], str] | None = None,
    title: str | None = None,
    query: str = "",
    tagged: Iterable[_Item] = (),
    inline: bool = False,
    theme: str | None = None,
) -> _Item | None: ...
@overload
async def pick_async(
    items: Iterable[_Item] | AsyncIterable[_Item],
    *,
    label: Callable[[_Item], str] = str,
    multiple: Literal[True],
    preview: Callable[[_Item], str] | None = None,
    title: str | None = None,
    query: str = "",
    tagged: Iterable[_Item] = (),
    inline: bool = False,
    theme: str | None = None,
) -> list[_Item] | None: ...
@overload
async def pick_async(
    items: Iterable[_Item] | AsyncIterable[_Item],
    *,
    label: Callable[[_Item], str] = str,
    multiple: bool,
    preview: Callable[[_Item], str] | None = None,
    title: str | None = None,
    query: str = "",
    tagged: Iterable[_Item] = (),
    inline: bool = False,
    theme: str | None = None,
) -> _Item | list[_Item] | None: ...
async def pick_async(
    items: Iterable[_Item] | AsyncIterable[_Item],
    *,
    label: Callable[[_Item], str] = str,
    multiple: bool = False,
    preview: Callable[[_Item], str] | None = None,
    title: str | None = None,
    query: str = "",
    tagged: Iterable[_Item] = (),
    inline: bool = False,
    theme: str | None = None,
) -> _Item | list[_Item] | None:
    """`pick`, during which other tasks run. Cancelling it closes the menu."""
    import asyncio

    with closing(Items(items, label)) as listed:
        engine = listed.picker(options_for(multiple, title, query), "inline" if inline else "framed", preview, tagged)
        pumping = asyncio.create_task(listed.pump())
        try:
            if not listed.is_empty:
                await _call(engine, inline, theme).wait_async()
        finally:
            pumping.cancel()
        return _result(listed, engine, multiple)
