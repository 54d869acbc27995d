"""Every action, under fzf's name for it. The key map's own names are here too."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Literal

from ....core.errors import MenuError
from ....core.records import NamedTuple
from ..keys import EDITS, HOTKEYS
from ..options import Action
from ..unsupported import ACTIONS_WITH_ARGUMENT, UNSUPPORTED_ACTIONS, first_unsupported, refusal
from ..window import Window, parse_window
from .bindings import parse_actions, triggers
from .controls import Controls

Run = Callable[[Controls, str], object]
"""An action's function. It gets the picker's controls and its argument, and returns False to be tried again later."""


class Kind(NamedTuple):
    """What an action does, and what it needs before it can run."""

    run: Run
    needs: Literal["nothing", "matches", "all matches"] = "nothing"
    """What must have caught up with the query first."""
    argument: str = ""
    """A word for its argument, if it takes one."""
    chooses: bool = False
    """Whether its user must have seen the current line."""
    check: Callable[[str], object] = str
    """Raises ValueError for a bad argument."""


def _edit(widget: str) -> Kind:
    return Kind(lambda pick, _: pick.prompt.edit(widget))


def _step(lines: int = 0, pages: float = 0, tags: bool = False) -> Kind:
    """Return the action that moves down the screen, or up for a negative amount."""
    return Kind(lambda pick, _: pick.mover.step(lines, pages, tags), needs="matches", chooses=tags)


def _scroll(lines: int = 0, pages: float = 0) -> Kind:
    return Kind(lambda pick, _: pick.previewing.scroll(lines, pages))


def _choice(run: Callable[[Controls], object]) -> Kind:
    """Return an action that acts on the current line."""
    return Kind(lambda pick, _: run(pick), needs="matches", chooses=True)


def _tag(wanted: bool | None, every_match: bool = False) -> Kind:
    """Return an action that tags (True), untags (False) or toggles (None)."""
    needs: Literal["matches", "all matches"] = "all matches" if every_match else "matches"
    return Kind(lambda pick, _: pick.mover.tag(wanted, every_match), needs=needs, chooses=True)


def _command(run: Run, chooses: bool = False) -> Kind:
    return Kind(run, needs="matches", argument="COMMAND", chooses=chooses)


def _set(attribute: str) -> Run:
    """Return what sets an option to the action's argument."""
    return lambda pick, text: setattr(pick.state.options, attribute, text)


def _go_to_position(pick: Controls, text: str) -> bool:
    number = int(text)
    if number < 0:  # -1 is the last match
        return pick.mover.go_to(pick.state.position.results.count + number)
    return pick.mover.go_to(number - 1)


def _check_position(text: str) -> None:
    if not (text.lstrip("+-").isdecimal() and len(text) < 12 and text[1:2] not in ("+", "-")):
        raise ValueError(f"pos: {text!r} is not a number")


def _press_hotkey(pick: Controls) -> None:
    if 0 <= (rank := HOTKEYS.find(pick.state.chain.trigger)) < pick.state.position.results.known:
        pick.state.position.go_to(rank)
        pick.state.accept()


def _edit_or_abort(widget: str) -> Kind:
    """Return an action that edits the query, or cancels the picker if the query is empty."""

    def run(pick: Controls, _: str) -> None:
        if pick.state.query:
            pick.prompt.edit(widget)
        else:
            pick.state.abort()

    return Kind(run)


def _close_preview_or_abort(pick: Controls, _: str) -> None:
    if pick.state.view.pane_box:
        pick.previewing.show(False)
    else:
        pick.state.abort()


def _replace_query(pick: Controls, _: str) -> None:
    if (place := pick.state.position.place) is not None:
        pick.prompt.replace(pick.state.catalogue.shape.shown(pick.state.catalogue.store[place], place))


def _check_windows(text: str) -> None:
    for each in text.split("|"):
        parse_window(each, Window())


def _transform(name: str) -> Kind:
    """Return the action that changes something to a command's output."""
    change = _CHANGES[name]

    # A header must not go on describing a line that has gone, and in fzf `transform-query(echo {})` clears the query.
    may_be_emptied = name not in ("prompt", "pointer")

    def run(pick: Controls, command: str) -> bool:
        def use(output: str) -> None:
            if name == "header":  # only a header can have several lines
                change(pick, output.rstrip("\n"))
            else:
                change(pick, output.partition("\n")[0])

        return pick.programs.capture(command, use, is_empty_without_line=may_be_emptied)

    return _command(run)


def _run_printed_actions(pick: Controls, command: str) -> bool:
    """Run `transform`: put the actions that a command prints at the front of the chain."""

    def use(output: str) -> None:
        try:
            actions = parse_actions(output.strip("\r\n"), KNOWN_ACTIONS)
        except ValueError as error:
            raise MenuError(f"transform: {error}") from None
        if unsupported := first_unsupported(actions):
            raise MenuError(refusal(unsupported.name))

        printed = [each.argument for each in actions if ACTIONS[each.name].argument == "COMMAND"]
        pick.programs.check_printed_commands(printed, command)
        pick.state.chain.actions.extendleft(reversed(actions))

    return pick.programs.capture(command, use)


def _refused(name: str) -> Kind:
    """Return what stands for an action that only fzf has."""

    def run(pick: Controls, _: str) -> None:
        if not pick.state.chain.is_event:  # events come all the time, and had their notice at the start
            pick.state.report(refusal(name))
            pick.state.perform("bell")

    return Kind(run, argument="TEXT" if name in ACTIONS_WITH_ARGUMENT else "")


_CHANGES: dict[str, Run] = {
    "query": lambda pick, text: pick.prompt.replace(text),
    **{name: _set(name.replace("-", "_")) for name in ("prompt", "header", "ghost", "pointer")},
    **{name: _set(name.replace("-", "_")) for name in ("border-label", "preview-label")},
    **{f"{part}-label": _set("decoration") for part in ("list", "input", "header", "footer")},
}
"""Each has a change- form and a transform- form."""
_FAR = 1 << 30
"""More lines than any preview has."""

ACTIONS: dict[str, Kind] = {
    # Ending
    "accept": _choice(lambda pick: pick.state.accept(may_be_none=pick.state.has_preset_tags)),
    "accept-non-empty": _choice(lambda pick: pick.state.accept_non_empty()),
    "accept-or-print-query": _choice(lambda pick: pick.state.accept_or_print_query()),
    "print-query": Kind(lambda pick, _: pick.state.print_query()),
    "print": Kind(lambda pick, text: pick.state.printed_first.append(text), argument="TEXT"),
    "abort": Kind(lambda pick, _: pick.state.abort()),
    "cancel": _edit_or_abort("kill-whole-line"),
    "close": Kind(_close_preview_or_abort),
    "hotkey": _choice(_press_hotkey),
    # Moving
    "down": _step(1),
    "up": _step(-1),
    "page-down": _step(pages=1),
    "page-up": _step(pages=-1),
    "half-page-down": _step(pages=0.5),
    "half-page-up": _step(pages=-0.5),
    "first": Kind(lambda pick, _: pick.mover.go_to_first(), needs="matches"),
    "last": Kind(lambda pick, _: _go_to_position(pick, "-1"), needs="all matches"),
    "pos": Kind(_go_to_position, needs="all matches", argument="N", check=_check_position),
    "columns-left": Kind(lambda pick, _: pick.state.view.listing.table.scroll(-1)),
    "columns-right": Kind(lambda pick, _: pick.state.view.listing.table.scroll(1)),
    # Tagging
    "select": _tag(True),
    "deselect": _tag(False),
    "toggle": _tag(None),
    "select-all": _tag(True, every_match=True),
    "deselect-all": _tag(False, every_match=True),
    "toggle-all": _tag(None, every_match=True),
    "toggle-down": _step(1, tags=True),
    "toggle-up": _step(-1, tags=True),
    "clear-selection": Kind(lambda pick, _: pick.state.tags.places.clear()),
    "exclude": _choice(lambda pick: pick.mover.exclude()),
    # The query
    **{widget: _edit(widget) for widget in EDITS},
    "forward-word": _edit("emacs-forward-word"),
    "kill-line": _edit("kill-line"),
    "unix-line-discard": _edit("backward-kill-line"),
    "unix-word-rubout": _edit("backward-kill-blank-word"),
    "delete-char/eof": _edit_or_abort("delete-char"),
    "backward-delete-char/eof": _edit_or_abort("backward-delete-char"),
    "clear-query": Kind(lambda pick, _: pick.prompt.replace("")),
    "replace-query": Kind(_replace_query, needs="matches"),
    "put": Kind(lambda pick, text: pick.prompt.insert(text), argument="TEXT"),
    "prev-history": Kind(lambda pick, _: pick.prompt.recall(-1)),
    "next-history": Kind(lambda pick, _: pick.prompt.recall(1)),
    "enable-search": Kind(lambda pick, _: pick.prompt.set_searching(True)),
    "disable-search": Kind(lambda pick, _: pick.prompt.set_searching(False)),
    "toggle-search": Kind(lambda pick, _: pick.prompt.set_searching(not pick.state.options.searches)),
    "toggle-sort": Kind(lambda pick, _: pick.state.catalogue.toggle_sort()),
    # The preview
    "preview-down": _scroll(1),
    "preview-up": _scroll(-1),
    "preview-page-down": _scroll(pages=1),
    "preview-page-up": _scroll(pages=-1),
    "preview-half-page-down": _scroll(pages=0.5),
    "preview-half-page-up": _scroll(pages=-0.5),
    "preview-bottom": _scroll(_FAR),
    "preview-top": _scroll(-_FAR),
    "show-preview": Kind(lambda pick, _: pick.previewing.show(True)),
    "hide-preview": Kind(lambda pick, _: pick.previewing.show(False)),
    "toggle-preview": Kind(lambda pick, _: pick.previewing.show(None)),
    "toggle-preview-wrap": Kind(lambda pick, _: pick.previewing.toggle_wrap()),
    "refresh-preview": Kind(lambda pick, _: pick.previewing.refresh()),
    "preview": _command(lambda pick, command: pick.programs.preview(command, once=True)),
    "change-preview": Kind(lambda pick, command: pick.programs.preview(command), argument="COMMAND"),
    "change-preview-window": Kind(
        lambda pick, text: pick.previewing.change_window(text), argument="PLACES", check=_check_windows
    ),
    # Commands
    "reload": _command(lambda pick, command: pick.programs.reload(command, syncs=False)),
    "reload-sync": _command(lambda pick, command: pick.programs.reload(command, syncs=True)),
    "execute": _command(lambda pick, command: pick.programs.execute(command), chooses=True),
    "execute-silent": _command(lambda pick, command: pick.programs.execute_silently(command), chooses=True),
    "become": _command(lambda pick, command: pick.programs.become(command), chooses=True),
    "transform": _command(_run_printed_actions, chooses=True),
    **{f"change-{name}": Kind(change, argument="TEXT") for name, change in _CHANGES.items()},
    **{f"transform-{name}": _transform(name) for name in _CHANGES},
    # The rest
    "unbind": Kind(
        lambda pick, text: pick.state.keys.switch(triggers(text), is_bound=False), argument="KEYS", check=triggers
    ),
    "rebind": Kind(
        lambda pick, text: pick.state.keys.switch(triggers(text), is_bound=True), argument="KEYS", check=triggers
    ),
    "ignore": Kind(lambda pick, _: None),
    "bell": Kind(lambda pick, _: pick.state.perform("bell")),
    "clear-screen": Kind(lambda pick, _: pick.state.perform("repaint")),
    "suspend": Kind(lambda pick, _: pick.state.perform("suspend")),
}
ALIASES = {
    "top": "first",
    "previous-history": "prev-history",
    "clear-multi": "clear-selection",
    "quit": "abort",
    "expect": "accept",
    "repaint": "clear-screen",
    "self-insert": "put",
    "tag-down": "toggle-down",
    "tag-up": "toggle-up",
    "tag-all": "select-all",
}
ACTIONS |= {alias: ACTIONS[name] for alias, name in ALIASES.items()}
KNOWN_ACTIONS = ACTIONS | {name: _refused(name) for name in UNSUPPORTED_ACTIONS}
"""All that a binding may name."""


def kind_of(action: Action, columns: Sequence[str]) -> Kind:
    """Return an action's kind. What a command needs depends on the lines that it names."""
    kind = KNOWN_ACTIONS[action.name]
    if kind.argument != "COMMAND" or kind.needs == "nothing":
        return kind

    from ..shell.placeholder import subjects_of

    subjects = subjects_of(action.argument, columns)
    if subjects - {"query"}:
        kind = kind._replace(chooses=True)
    if "matches" in subjects:
        kind = kind._replace(needs="all matches")
    return kind
