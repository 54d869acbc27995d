"""Tours: steps that each set a task, and say how to tell that it is done."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from types import MappingProxyType
from typing import Any, NamedTuple

from ..core.config import is_key
from ..core.errors import MenuError
from ..core.explanation import Facts
from ..core.files.places import shipped
from ..core.files.tomlfile import field
from ..core.setup import Setup
from ..systems import SYSTEMS, setup_class
from .answers import Answer, parse_answers
from .conditions import SCREEN_FACTS, TEXT, Condition, changed_parts, parse_conditions
from .desk import RESULT, Desk, Texts, is_cut, keys_between, meaning_of
from .tables import check_keys, read_setup, read_tour_table

MAX_KEYS = 50_000
"""The most keys that one tour may play."""
INSPECTOR_KEY = "f2"
_STEP_KEYS = ["task", "hint", "until", "play", "setup", "edit", "solution", "id", "wrong", "right"]
_NEW_IN_FORMAT_2 = ("id", "wrong", "right", "like_solution", "meaning")


class Step(NamedTuple):
    where: str
    """Messages name it by this: its file and its number."""
    title: str
    task: str
    hint: str
    until: Sequence[Condition]
    """With none, the step is only read."""
    play: Sequence[Sequence[str]]
    """The keys that do it, in groups: a single key, or the characters of a text."""
    setup: Setup
    """The system starts afresh where this differs from the step before."""
    named: Sequence[str]
    """The texts that its own `setup` names. A student's edits to the others are kept."""
    edit: str
    """The text that the workbench opens on, if any."""
    is_in_lesson: bool = False
    """Whether any step of its tour asks for an edit."""
    before: Texts = MappingProxyType({})
    after: Texts = MappingProxyType({})
    """The texts at its start and its end, if every step is done as `play` does it."""
    is_run: bool = True
    """Whether the system at its start is the real one, and not the workbench's preview."""
    system_keys: Sequence[str] = ()
    """The keys of `play` that go to the system, after its last edit."""
    later_keys: Sequence[str] = ()
    """All of its keys after its last edit, the workbench's included."""
    format: int = 1
    id: str = ""
    wrong: Sequence[Answer] = ()
    right: Sequence[Answer] = ()
    is_last_edit: bool = False
    """Whether it is its tour's last editing step, where the student works the answer out alone."""

    @property
    def has_inline_code(self) -> bool:
        return self.format >= 2

    def texts_with(self, answer: Answer) -> Texts:
        return {**self.after, self.edit: answer.text}

    @property
    def has_edits(self) -> bool:
        return self.before != self.after

    def desk(self) -> Desk:
        """Return a new desk for the step's setup. In a tour that asks for no edit, F3 stays menubar's program's."""
        return Desk(self.setup, can_open=self.is_in_lesson or self.setup.system != "menubar")


def shipped_tours() -> dict[str, str]:
    """Return their paths by name: each system's tour of its keys, and its lesson in writing if it has one."""
    paths = {name: shipped("systems", name, "tour.toml") for name in SYSTEMS}
    lessons = {lesson_name(name): shipped("systems", name, "lesson.toml") for name in SYSTEMS}
    return paths | {name: path for name, path in lessons.items() if os.path.exists(path)}


def lesson_name(system: str) -> str:
    return f"{system}-lesson"


def tour_path(name: str) -> str:
    """Return the file that a name stands for: a shipped tour's, or the name itself."""
    shipped = shipped_tours()
    if name not in shipped and not os.path.exists(name):
        raise MenuError(f"{name}: no such file, and not one of {', '.join(shipped)}")
    # A file wins over a shipped lesson of the same name, but never over a system's tour.
    if os.path.isfile(name) and name not in SYSTEMS:
        return name
    return shipped.get(name, name)


def load_tour(name: str) -> list[Step]:
    """Return the steps of a shipped tour, or of the one in a file."""
    path = tour_path(name)
    return parse_tour(read_tour_table(path), path)


def set_desk_for(desk: Desk, step: Step, follows_an_edit: bool) -> None:
    """Open the workbench for a step that asks for an edit. In the step after that, the result has the focus."""
    if step.edit:
        desk.open_on(step.edit)
    elif follows_an_edit:
        desk.focus = RESULT


def parse_tour(table: dict[str, Any], path: str) -> list[Step]:
    check_keys(table, ["format", "title", "system", "setup", "step"], path)
    if (system := field(table, "system", str, "", path).lower()) not in SYSTEMS:
        raise MenuError(f"{path}: system must be one of {', '.join(SYSTEMS)}")
    steps = list(_read_steps(table, setup_class(system), path))
    if not steps:
        raise MenuError(f"{path}: a tour needs at least one [[step]]")

    is_lesson = any(step.edit or any(each.is_about_texts for each in step.until) for step in steps)
    last_edit = next((step for step in reversed(steps) if step.edit), None)
    steps = [step._replace(is_in_lesson=is_lesson, is_last_edit=step is last_edit) for step in steps]
    return [_with_answers(step, written) for step, written in zip(_worked_through(steps), table["step"], strict=True)]


def _read_steps(table: dict[str, Any], kind: type[Setup], path: str) -> Iterator[Step]:
    """Yield the steps as they are written. `after` has the step's `solution`, if any."""
    title = field(table, "title", str, kind.system, path)
    texts = field(table, "setup", dict, {}, path)
    setup: Setup | None = None
    facts: Facts = {}
    key_count = 0
    version = field(table, "format", int, 1, path)
    ids: set[str] = set()
    for number, step in enumerate(field(table, "step", list, [], path), 1):
        where = f"{path}: step {number}"
        if type(step) is not dict or not field(step, "task", str, "", where).strip():
            raise MenuError(f"{where}: a step is a table with a task")
        check_keys(step, _STEP_KEYS, where)
        _check_format(step, version, where)
        step_id = field(step, "id", str, "", where)
        if step_id and step_id in ids:
            raise MenuError(f"{where}: an earlier step has the id {step_id!r} too")
        ids.add(step_id)

        own_texts = field(step, "setup", dict, {}, where)
        if setup is None or "setup" in step:
            texts = texts | own_texts
            setup = read_setup(kind, texts, path, f"{where}: setup")
            facts = _sample_facts(setup, where)

        play = []
        for entry in field(step, "play", list, [], where):
            play.append(_keys(entry, f"{where}: play"))
            key_count += len(play[-1])
        edit, solution = _edit_of(step, setup, where)
        key_count += sum(map(len, solution.values()))
        if key_count > MAX_KEYS:
            raise MenuError(f"{where}: play: the tour has more keys than the limit of {MAX_KEYS:,}")

        until = list(parse_conditions(field(step, "until", dict, {}, where), facts, f"{where}: until"))
        yield Step(
            where=where,
            title=title,
            task=step["task"],
            hint=field(step, "hint", str, "", where),
            until=until,
            play=play,
            setup=setup,
            named=list(own_texts),
            edit=edit,
            after=solution,
            format=version,
            id=step_id,
        )


def _check_format(step: dict[str, Any], version: int, where: str) -> None:
    for key in (*step, *field(step, "until", dict, {}, where)):
        if version < 2 and key in _NEW_IN_FORMAT_2:
            raise MenuError(f"{where}: `{key}` needs `format = 2` at the top of the file")


def _with_answers(step: Step, written: dict[str, Any]) -> Step:
    """Add what depends on the step's solution, which is known only once the tour has been worked through."""
    if field(written.get("until", {}), "like_solution", bool, False, f"{step.where}: until"):
        step = step._replace(until=[*_like_solution(step), *step.until])
    if "wrong" not in written and "right" not in written:
        return step

    if not (step.edit and step.until):
        raise MenuError(f"{step.where}: wrong and right answers need `edit` and `until`")
    solution = step.after[step.edit]
    return step._replace(
        wrong=list(parse_answers(written, "wrong", solution, step.where)),
        right=list(parse_answers(written, "right", solution, step.where)),
    )


def _like_solution(step: Step) -> list[Condition]:
    where = f"{step.where}: until: like_solution"
    if not step.has_edits:
        raise MenuError(f"{where} needs a `solution`, or a `play` that edits a text")
    try:
        wanted = type(step.setup)(step.after).meaning()
    except MenuError as error:
        raise MenuError(f"{where}: the solution has an error: {error}") from None

    # A step may start from a text with an error to fix. Then every part of the solution is new.
    conditions = changed_parts(meaning_of(step.setup, step.before) or {}, wanted)
    if not conditions:
        raise MenuError(f"{where}: the solution has the same result as the text that the step starts with")
    return conditions


def _sample_facts(setup: Setup, where: str) -> Facts:
    try:
        return {**setup.preview().facts(), **SCREEN_FACTS, **{TEXT + name: "" for name in setup.texts}}
    except MenuError as error:
        raise MenuError(f"{where}: setup: {error}") from None


def _edit_of(step: dict[str, Any], setup: Setup, where: str) -> tuple[str, Texts]:
    edit = field(step, "edit", str, "", where)
    if edit and edit not in setup.texts:
        raise MenuError(f"{where}: edit must be one of {', '.join(setup.texts)}")
    if "solution" in step and not edit:
        raise MenuError(f"{where}: a solution needs `edit`, to say which text it is")
    if "solution" not in step:
        return edit, {}
    return edit, {edit: field(step, "solution", str, "", where)}


def _keys(entry: object, where: str) -> list[str]:
    """Return the keys of an entry of `play`: the key that it names, or else those that type it."""
    if not (isinstance(entry, str) and entry and entry.isprintable()):
        raise MenuError(f"{where}: {entry!r} is neither a key's name nor a text to type")
    if entry != " " and is_key(entry):
        return [entry]
    return ["space" if char == " " else char for char in entry]


def _worked_through(steps: Sequence[Step]) -> Iterator[Step]:
    """Play the steps on the texts alone, to learn what those are at each one. A solution becomes keys."""
    desk = steps[0].desk()
    for previous, step in zip([steps[0], *steps], steps, strict=False):
        if step.setup is not previous.setup:
            kept = {name: text for name, text in desk.texts.items() if name not in step.named}
            desk = step.desk()
            desk.texts.update(kept)
        set_desk_for(desk, step, follows_an_edit=bool(previous.edit))

        before = dict(desk.texts)
        is_run = not desk.shows_preview
        play = [*keys_between(before, {**before, **step.after}), *step.play]

        system_keys: list[str] = []
        later_keys: list[str] = []
        for key in (key for group in play for key in group):
            effect = "none" if key == INSPECTOR_KEY else desk.press(key)
            if effect == "for the system":
                system_keys.append(key)
            elif effect != "none":
                system_keys.clear()  # an edit or a run starts the system again
            if effect == "edited":
                later_keys.clear()
            elif not is_cut(key):
                later_keys.append(key)

        yield step._replace(
            play=play,
            before=before,
            after=dict(desk.texts),
            is_run=is_run,
            system_keys=system_keys,
            later_keys=later_keys,
        )
