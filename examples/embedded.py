"""Four of the systems as widgets of an ordinary Textual app. F2 or a click moves between them, and Ctrl-Q quits."""

from pathlib import Path
from typing import ClassVar

from shop import ACTIONS
from textual.app import App, ComposeResult
from textual.widgets import Footer, Log

from menuapp import Completer, MenuBarTerminal, MenuFile, WordSelector

HERE = Path(__file__).parent


class Embedded(App[None]):
    BINDINGS: ClassVar = [("f2", "focus_next", "Next widget")]
    CSS = """
    Screen { layout: grid; grid-size: 2; grid-rows: 1fr 1fr 4; }
    WordSelector, MenuFile, Completer, MenuBarTerminal { border: round grey; &:focus { border: round $accent; } }
    Log { column-span: 2; }
    """

    def compose(self) -> ComposeResult:
        yield WordSelector(["red", "green", "blue"], multiple=True)
        yield MenuFile(HERE / "shop.mc", ACTIONS | {"ask": lambda: "Not in here."})
        yield Completer(["status", "stash", "switch"], line="git ")
        yield MenuBarTerminal(HERE / "shell.menu", ["sh"])
        yield Log()
        yield Footer()

    def note(self, text: str) -> None:
        self.query_one(Log).write_line(text)

    def on_word_selector_selected(self, event: WordSelector.Selected) -> None:
        self.note(f"words: {', '.join(event.choices)}")

    def on_menu_file_selected(self, event: MenuFile.Selected) -> None:
        self.note(f"item: {event.item} in {event.menu}")

    def on_completer_selected(self, event: Completer.Selected) -> None:
        self.note(f"line: {event.line}")

    def on_menu_bar_terminal_selected(self, event: MenuBarTerminal.Selected) -> None:
        self.note(f"sent: {event.menu}/{event.item}")


if __name__ == "__main__":
    Embedded().run()
