"""An editor on a screen of its own, with a small language of rules such as `paint 1;32`."""

import re

from menuapp.core.authoring.language import AttributeSpan, Completion, Language, Suggestion, Token
from menuapp.core.authoring.reference import Entry, Reference
from menuapp.core.setup import Field
from menuapp.screens.base import SuiteScreen
from menuapp.widgets.editor import Editor

WORDS = {
    "paint": "Gives the wall a colour, which stays until the wall is painted again or pulled down.",
    "painter": "Names who does it.",
    "paper": "Covers the wall.",
}


class Rules(Language):
    def __init__(self, notation):
        self.notation = notation

    def tokens(self, text):
        for found in re.finditer(r'(?P<comment>#.*)|(?P<string>"[^"]*")|(?P<keyword>pa\w+)|(?P<number>\d+)', text):
            yield Token(found.start(), found.end(), found.lastgroup)

    def complete(self, text, cursor):
        start = len(text[:cursor].rstrip("abcdefghijklmnopqrstuvwxyz"))
        return Completion(start, [Suggestion(*each) for each in WORDS.items()])

    def name_at(self, text, cursor):
        words = text[text.rfind("\n", 0, cursor) + 1 :].split()
        return words[0] if words else None

    def attribute_at(self, text, cursor):
        for found in re.finditer(r"paint (\S*)", text):
            if found.start(1) <= cursor <= found.end(1):
                return AttributeSpan(*found.span(1), self.notation)
        return None


class EditorScreen(SuiteScreen):
    AUTO_FOCUS = "TextArea"

    def __init__(self, text="", notation="sgr", partial=False):
        super().__init__()
        entries = [Entry([name], "", [f"{name} VALUE"], about, "", name, {}) for name, about in WORDS.items()]
        self.editor = Editor(Field("rules", "Rules", ""), text, partial, Rules(notation), Reference(entries))
        self.keys_seen = []

    def compose(self):
        yield self.editor

    def press(self, key):
        self.keys_seen.append(key.name)
        return False
