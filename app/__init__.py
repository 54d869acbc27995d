"""Four classic terminal menu systems and a picker, in one Textual application.

The names in `__all__`, and `menuapp.testing`, are the whole public API. Every other submodule is private.
"""

from .core.version import __version__ as __version__

__all__ = [
    "Completer",
    "Item",
    "Menu",
    "MenuBarTerminal",
    "MenuError",
    "MenuFile",
    "NoTerminalError",
    "Picker",
    "WordSelector",
    "ask",
    "ask_async",
    "checklist",
    "checklist_async",
    "choose",
    "choose_async",
    "confirm",
    "confirm_async",
    "message",
    "message_async",
    "pick",
    "pick_async",
    "progress",
    "run_mc",
    "select",
    "select_async",
]

TYPE_CHECKING = False  # importing typing would slow every start down
if TYPE_CHECKING:
    from .api.choosers import Picker, WordSelector
    from .api.dialogs import (
        ask,
        ask_async,
        checklist,
        checklist_async,
        choose,
        choose_async,
        confirm,
        confirm_async,
        message,
        message_async,
        progress,
    )
    from .api.menus import run_mc
    from .api.picking import pick, pick_async
    from .api.selecting import select, select_async
    from .api.widgets import Completer, MenuBarTerminal, MenuFile
    from .core.errors import MenuError, NoTerminalError
    from .systems.mc.actions.python import Item, Menu
else:
    _HOMES = {
        "api.choosers": ("Picker", "WordSelector"),
        "api.dialogs": (
            "ask",
            "ask_async",
            "checklist",
            "checklist_async",
            "choose",
            "choose_async",
            "confirm",
            "confirm_async",
            "message",
            "message_async",
            "progress",
        ),
        "api.menus": ("run_mc",),
        "api.picking": ("pick", "pick_async"),
        "api.selecting": ("select", "select_async"),
        "api.widgets": ("Completer", "MenuBarTerminal", "MenuFile"),
        "core.errors": ("MenuError", "NoTerminalError"),
        "systems.mc.actions.python": ("Item", "Menu"),
    }

    def __getattr__(name: str) -> object:
        """Import a public name when it is first used. The widgets need Textual, which is slow to load."""
        from importlib import import_module

        for home, names in _HOMES.items():
            if name in names:
                return getattr(import_module(f".{home}", __name__), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
