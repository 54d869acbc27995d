"""The key maps of the suite's own screens. Over a running system they use only keys that it does not bind."""

from __future__ import annotations

from collections.abc import Container

from ..core.config import Config
from ..core.engine import Display, Engine
from ..core.input.keymap import LEAVE, Binding, KeyMap
from ..systems import SYSTEMS, setup_class

SUITE = KeyMap(
    "suite",
    (
        Binding("help", ("f1",), "List the keys of this screen", "help", group="Screens"),
        Binding("reference", (), "Look up an option or keyword, with an example", "reference", group="Screens"),
        Binding("inspector", ("f2",), "Explain the present state, and log the keys", "inspect", group="Screens"),
        Binding("workbench", ("f3",), "Edit the input and options, and see the result", "edit", group="Screens"),
        Binding("settings", ("f4",), "Choose a theme, or change keys", "settings", group="Screens"),
        Binding("inspector-up", ("f5",), "Scroll the inspector up", group="Screens"),
        Binding("inspector-down", ("f6",), "Scroll the inspector down", group="Screens"),
        Binding("quit", (), "Leave without a choice", "quit", LEAVE),
        Binding("commands", ("ctrl+p", "ctrl+backslash"), "Search all commands", "commands", group="Screens"),
    ),
    title="Everywhere",
)
PALETTE_TITLES = {
    "help": "Keys",
    "reference": "Reference",
    "inspector": "Inspector",
    "workbench": "Workbench",
    "settings": "Settings",
    "quit": "Quit",
}
"""What the command palette calls the suite's actions."""
LAUNCHER = KeyMap(
    "launcher",
    (
        Binding("open", ("enter",), "Run the example, lesson or file", "run", group="Choose"),
        Binding("open-file", ("o",), "Open a menu file or a lesson by its path", "open", group="Choose"),
        Binding("new-file", ("n",), "New menu file or lesson, from a template", "new", group="Choose"),
        Binding("tour", ("t",), "Take the system's tour", "tour", group="Learn"),
        Binding("lesson", ("w",), "Take the system's lesson in writing", "lesson", group="Learn"),
        Binding("play", ("p",), "Watch the tour or lesson play by itself", "play", group="Learn"),
        Binding("files", ("f",), "Go to your files, or back to the systems", "files", group="Move"),
        Binding("down", ("down", "j"), "Next entry", group="Move"),
        Binding("up", ("up", "k"), "Previous entry", group="Move"),
        Binding("next-system", ("right", "tab", "l"), "Next system", group="Move"),
        Binding("previous-system", ("left", "shift+tab", "h"), "Previous system", group="Move"),
        Binding("suspend", ("ctrl+z",), "Suspend", group=LEAVE),
        Binding("quit", ("q", "ctrl+c"), "Leave menuapp", "quit", LEAVE),
    ),
    title="Launcher",
)
OPENING = KeyMap(
    "opening",
    (
        Binding("accept", ("enter",), "List this file, and show its preview", "open", group="Choose"),
        Binding("complete", ("tab",), "Complete the path", "complete", group="Change"),
        Binding("close", ("escape",), "Do not open a file", "cancel", LEAVE),
    ),
    title="Opening a file",
)
CREATING = KeyMap(
    "creating",
    (
        Binding("accept", ("enter",), "Write the new file", "create", group="Change"),
        Binding("down", ("down", "tab"), "Next template", "template", group="Move"),
        Binding("up", ("up", "shift+tab"), "Previous template", group="Move"),
        Binding("close", ("escape",), "Do not write a file", "cancel", LEAVE),
    ),
    title="A new file",
)
HELP = KeyMap(
    "help",
    (
        Binding("run", ("enter",), "Close the help, and run the highlighted action", "run", group="Choose"),
        Binding("close", ("escape", "q", "ctrl+c"), "Close the help", "close", group=LEAVE),
        Binding("down", ("down",), "The next action", "move", group="Move"),
        Binding("up", ("up",), "The action before", group="Move"),
        Binding("page-down", ("pagedown", "space"), "A page down", "page", group="Move"),
        Binding("page-up", ("pageup",), "A page up", group="Move"),
    ),
    title="The help",
)
WORKBENCH = KeyMap(
    "workbench",
    (
        Binding("close", ("escape",), "Go back; the edits stay", "back", LEAVE),
        Binding("run", ("f5",), "Run it for real, C included, in place of what was running", "run", group="Choose"),
        Binding(
            "next",
            ("f6", "tab"),
            "Next text, then the result, which takes the system's own keys",
            "next pane",
            group="Move",
        ),
        Binding("previous", ("shift+f6", "shift+tab"), "Previous text", group="Move"),
        Binding("go-to-error", ("ctrl+g",), "Go to the error", group="Move"),
        Binding("attribute", ("ctrl+o",), "Choose colours and styles at the cursor", group="Change"),
        Binding("save", ("ctrl+s",), "Save the text in a file", "save", group="Change"),
        Binding("copy", ("f7",), "Copy the command, if the terminal allows it", "copy", group="Change"),
    ),
    title="Workbench",
)
REFERENCE = KeyMap(
    "reference",
    (
        Binding("insert", ("enter",), "Insert the entry at the cursor", "insert", group="Choose"),
        Binding("keys", ("tab",), "List the keys", "keys", group="Screens"),
        Binding("down", ("down", "ctrl+n"), "The next entry", "move", group="Move"),
        Binding("up", ("up",), "The entry before", group="Move"),
        Binding("page-down", ("pagedown",), "Scroll the entry down", "more", group="Move"),
        Binding("page-up", ("pageup",), "Scroll the entry up", group="Move"),
        Binding("close", ("escape",), "Close the reference", "close", group=LEAVE),
    ),
    title="The reference",
)
SAVING = KeyMap(
    "saving",
    (
        Binding("save", ("enter",), "Save under this name", "save", group="Change"),
        Binding("close", ("escape",), "Do not save", "cancel", LEAVE),
    ),
    title="Saving a file",
)
SETTINGS = KeyMap(
    "settings",
    (
        Binding("save", ("ctrl+s", "s"), "Write config.toml, and go back", "save", group="Change"),
        Binding("close", ("escape", "q", "ctrl+c"), "Go back, and forget the changes", "cancel", group=LEAVE),
        Binding("replace", ("enter",), "Choose the theme, or give the action another key", "set", group="Change"),
        Binding("switch", ("tab", "shift+tab", "left", "right"), "To the other list", "pane", group="Move"),
        Binding("colours", ("c",), "Show the theme's colours, or the keys again", "colours", group="Move"),
        Binding("add", ("a", "+"), "Give the action one more key", "add", group="Change"),
        Binding("reset", ("r", "delete", "backspace"), "Give the action its usual keys back", "reset", group="Change"),
        Binding("search", ("/",), "Narrow the keys by typing", "search", group="Search"),
    ),
    title="The settings",
)
_TASK_SCROLLS = (
    Binding("task-down", ("alt+down",), "Scroll a long task down", group="Move"),
    Binding("task-up", ("alt+up",), "Scroll it up", group="Move"),
)
TOUR = KeyMap(
    "tour",
    (
        Binding("hint", ("f4",), "Show the hint; then play the solution", "hint", group="Learn"),
        Binding("back", ("f7",), "The step before", group="Move"),
        Binding("skip", ("f8",), "The next step. One that is not done is done for you", "skip", group="Move"),
        Binding("steps", ("f9", "shift+f7"), "List the steps", "steps", group="Move"),
        Binding("reset-step", ("f10", "shift+f8"), "Reset this step, and drop its edits", "reset", group="Change"),
        Binding("reset-lesson", ("shift+f12",), "Reset the whole lesson, and start again", group="Change"),
        *_TASK_SCROLLS,
        Binding("leave", ("f12",), "Leave the tour; it goes on here next time", "leave", LEAVE),
    ),
    title="Tour",
)
PLAYING = KeyMap(
    "tour-playing",
    (
        Binding("pause", ("space",), "Pause, or go on", "pause", group="Learn"),
        Binding("back", ("left", "pageup", "f7"), "The step before", "back", group="Move"),
        Binding("skip", ("right", "pagedown", "f8"), "The next step", "forward", group="Move"),
        *_TASK_SCROLLS,
        Binding("leave", ("q", "escape", "ctrl+c", "f12"), "Leave the tour", "leave", LEAVE),
    ),
    title="A tour that plays itself",
)
STEPS = KeyMap(
    "tour-steps",
    (
        Binding("go", ("enter",), "Go to this step", "go there", group="Choose"),
        Binding("reset-lesson", ("r",), "Reset the whole lesson, and start again", "reset the lesson", group="Change"),
        Binding("close", ("escape", "q", "f9"), "Stay on the present step", "close", LEAVE),
    ),
    title="A tour's steps",
)
RESETTING = KeyMap(
    "tour-reset",
    (
        Binding("accept", ("enter", "y"), "Forget the progress, and start again", "reset", group="Change"),
        Binding("close", ("escape", "n", "q"), "Keep the progress", "cancel", LEAVE),
    ),
    title="Resetting a lesson",
)
WRITING = KeyMap(
    "tour-writing",
    (
        Binding("end-step", ("f8",), "End the step, and type its task", "end the step", group="Change"),
        Binding("leave", ("f12",), "Leave. The steps that were ended are in the file", "leave", LEAVE),
    ),
    title="Writing a tour",
)
TASK = KeyMap(
    "tour-task",
    (
        Binding("save", ("enter",), "Add the step to the file", "add the step", group="Change"),
        Binding("next", ("tab", "down"), "The next field or fact", "next", group="Move"),
        Binding("previous", ("shift+tab", "up"), "The field or fact before", group="Move"),
        Binding("tick", ("space",), "Tick or untick the fact", "tick", group="Change"),
        Binding("close", ("escape",), "Go on with the step", "go back", LEAVE),
    ),
    title="Typing a task",
)

KEYMAPS = (
    SUITE,
    LAUNCHER,
    OPENING,
    CREATING,
    HELP,
    WORKBENCH,
    REFERENCE,
    SAVING,
    SETTINGS,
    TOUR,
    PLAYING,
    STEPS,
    RESETTING,
    WRITING,
    TASK,
)


def every_keymap() -> list[KeyMap]:
    """Return the systems' key maps, then the screens'."""
    return [*(keymap for system in SYSTEMS for keymap in setup_class(system).keymaps), *KEYMAPS]


def suite_keymap(config: Config, offered: Container[str], engine: Engine | None = None) -> KeyMap:
    """Return the suite's keys that are offered. The palette gives up any key that the system binds in some mode."""
    keymap = SUITE.with_bindings(binding for binding in config.apply(SUITE).bindings if binding.action in offered)
    commands = keymap.binding("commands")
    if not (engine and commands):
        return keymap

    free = (key for key in commands.keys if not any(each.action(key) for each in engine.keymaps.values()))
    return keymap.rebound("commands", tuple(free))


def in_workbench(suite: KeyMap) -> KeyMap:
    """Return the suite's keys as a workbench has them: the help's keys open the reference, which leads to the help."""
    bindings = (binding for binding in suite.bindings if binding.action in ("help", "reference"))
    return suite.rebound("reference", tuple(key for binding in bindings for key in binding.keys))


def offered_over(engine: Engine, display: Display, editable: bool, has_settings: bool) -> list[str]:
    """Return the suite's actions that work over a system that has just started."""
    if display != "framed":
        return [] if engine.wants("f1") else ["help"]
    offers = {"help": True, "reference": editable, "inspector": True, "workbench": editable, "settings": has_settings}
    return ["commands", "quit", *(action for action, is_offered in offers.items() if is_offered)]
