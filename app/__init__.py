"""Four classic terminal menu systems and a picker, in one Textual application.

The names in `__all__` are the whole public API. Every submodule is private.
"""

from .core.version import __version__ as __version__

__all__ = [
    "Completer",
    "Item",
    "Menu",
    "MenuBarTerminal",
    "MenuError",
    "MenuFile",
    "WordSelector",
    "run_mc",
    "select",
]

TYPE_CHECKING = False  # importing typing would slow every start down
if TYPE_CHECKING:
    from .api.functions import run_mc, select
    from .api.widgets import Completer, MenuBarTerminal, MenuFile, WordSelector
    from .core.errors import MenuError
    from .systems.mc.actions.python import Item, Menu
else:

    def __getattr__(name: str) -> object:
        """Each name is imported when it is first used, since the widgets need Textual."""
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from importlib import import_module

        homes = {"select": "api.functions", "run_mc": "api.functions", "MenuError": "core.errors"}
        homes |= dict.fromkeys(("Item", "Menu"), "systems.mc.actions.python")
        return getattr(import_module(f".{homes.get(name, 'api.widgets')}", __name__), name)
