"""pick: the line picker over any objects, on the terminal."""

from __future__ import annotations

from collections.abc import AsyncIterable, Callable, Iterable
from contextlib import closing
from typing import Generic, Literal, TypeVar, overload

from ..commands.host import Look
from ..core.engine import INTERRUPTED, Outcome
from ..systems.pick.engine import Pick
from .items import Items, Preview, options_for
from .showing import NO_DEFAULT, Showing

_Item = TypeVar("_Item")


class _Picking(Generic[_Item]):
    """One call of `pick` or `pick_async`."""

    def __init__(
        self,
        items: Items[_Item],
        engine: Pick,
        look: Look,
        default: _Item | list[_Item] | None,
        raise_on_interrupt: bool,
    ) -> None:
        self.showing = Showing(engine, look, default is not NO_DEFAULT, erases=True)
        self._items = items
        self._engine = engine
        self._default = default
        self._raises = raise_on_interrupt
        if default is not NO_DEFAULT and default is not None:
            items.start_on(engine, default)

    def result(self, outcome: Outcome | None) -> _Item | list[_Item] | None:
        engine = self._engine
        if outcome is None:  # there was no terminal
            return self._default

        # Esc ends with the same status as Ctrl-C, so only the last key tells them apart.
        if self._raises and outcome.status == INTERRUPTED and engine.log:
            last_key, _ = engine.log[-1]
            if last_key == "ctrl+c":
                raise KeyboardInterrupt

        if engine.outcome is None or engine.outcome.status:
            return None
        chosen = [self._items.all[place] for place in engine.state.chosen]
        return chosen if engine.state.options.most_tags else chosen[0]


@overload
def pick(
    items: Iterable[_Item],
    *,
    label: Callable[[_Item], str] = str,
    multiple: Literal[False] = False,
    preview: Preview[_Item] | None = None,
    title: str | None = None,
    query: str = "",
    tagged: Iterable[_Item] = (),
    inline: bool = False,
    theme: str | None = None,
    default: _Item | None = NO_DEFAULT,
    raise_on_interrupt: bool = False,
) -> _Item | None: ...
@overload
def pick(
    items: Iterable[_Item],
    *,
    label: Callable[[_Item], str] = str,
    multiple: Literal[True],
    preview: Preview[_Item] | None = None,
    title: str | None = None,
    query: str = "",
    tagged: Iterable[_Item] = (),
    inline: bool = False,
    theme: str | None = None,
    default: list[_Item] | None = NO_DEFAULT,
    raise_on_interrupt: bool = False,
) -> list[_Item] | None: ...
@overload
def pick(
    items: Iterable[_Item],
    *,
    label: Callable[[_Item], str] = str,
    multiple: bool,
    preview: Preview[_Item] | None = None,
    title: str | None = None,
    query: str = "",
    tagged: Iterable[_Item] = (),
    inline: bool = False,
    theme: str | None = None,
    default: _Item | list[_Item] | None = NO_DEFAULT,
    raise_on_interrupt: bool = False,
) -> _Item | list[_Item] | None: ...
def pick(
    items: Iterable[_Item],
    *,
    label: Callable[[_Item], str] = str,
    multiple: bool = False,
    preview: Preview[_Item] | None = None,
    title: str | None = None,
    query: str = "",
    tagged: Iterable[_Item] = (),
    inline: bool = False,
    theme: str | None = None,
    default: _Item | list[_Item] | None = NO_DEFAULT,
    raise_on_interrupt: bool = False,
) -> _Item | list[_Item] | None:
    """Let the user find an item by its label, and return that object; with `multiple`, a list. None if there is none.

    A generator's items can be chosen while it is still producing. `preview` gives a text to show beside the current
    item, `query` is typed already, and the items in `tagged` start tagged. The cursor starts on `default`, which is
    also the result if there is no terminal; without one, that raises NoTerminalError.
    """
    if not isinstance(items, Iterable):
        raise TypeError("items must be iterable; pick_async also takes what is asynchronously so")
    with closing(Items(items, label)) as listed:
        look = Look("inline" if inline else "framed", theme)
        engine = listed.picker(options_for(multiple, title, query), look.display, preview, tagged)
        picking = _Picking(listed, engine, look, default, raise_on_interrupt)
        if listed.is_empty:
            return None
        return picking.result(picking.showing.wait())


@overload
async def pick_async(
    items: Iterable[_Item] | AsyncIterable[_Item],
    *,
    label: Callable[[_Item], str] = str,
    multiple: Literal[False] = False,
    preview: Preview[_Item] | None = None,
    title: str | None = None,
    query: str = "",
    tagged: Iterable[_Item] = (),
    inline: bool = False,
    theme: str | None = None,
    default: _Item | None = NO_DEFAULT,
    raise_on_interrupt: bool = False,
) -> _Item | None: ...
@overload
async def pick_async(
    items: Iterable[_Item] | AsyncIterable[_Item],
    *,
    label: Callable[[_Item], str] = str,
    multiple: Literal[True],
    preview: Preview[_Item] | None = None,
    title: str | None = None,
    query: str = "",
    tagged: Iterable[_Item] = (),
    inline: bool = False,
    theme: str | None = None,
    default: list[_Item] | None = NO_DEFAULT,
    raise_on_interrupt: bool = False,
) -> list[_Item] | None: ...
@overload
async def pick_async(
    items: Iterable[_Item] | AsyncIterable[_Item],
    *,
    label: Callable[[_Item], str] = str,
    multiple: bool,
    preview: Preview[_Item] | None = None,
    title: str | None = None,
    query: str = "",
    tagged: Iterable[_Item] = (),
    inline: bool = False,
    theme: str | None = None,
    default: _Item | list[_Item] | None = NO_DEFAULT,
    raise_on_interrupt: bool = False,
) -> _Item | list[_Item] | None: ...
async def pick_async(
    items: Iterable[_Item] | AsyncIterable[_Item],
    *,
    label: Callable[[_Item], str] = str,
    multiple: bool = False,
    preview: Preview[_Item] | None = None,
    title: str | None = None,
    query: str = "",
    tagged: Iterable[_Item] = (),
    inline: bool = False,
    theme: str | None = None,
    default: _Item | list[_Item] | None = NO_DEFAULT,
    raise_on_interrupt: bool = False,
) -> _Item | list[_Item] | None:
    """Do as `pick` does, while other tasks run. Cancelling it closes the menu."""
    import asyncio

    with closing(Items(items, label)) as listed:
        look = Look("inline" if inline else "framed", theme)
        engine = listed.picker(options_for(multiple, title, query), look.display, preview, tagged)
        picking = _Picking(listed, engine, look, default, raise_on_interrupt)
        listed.loop = asyncio.get_running_loop()
        pumping = asyncio.create_task(listed.pump())
        try:
            if listed.is_empty:
                return None
            return picking.result(await picking.showing.wait_async())
        finally:
            pumping.cancel()
