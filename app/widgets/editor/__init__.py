"""The workbench's editor: a text area with colours, completion, and an explanation of the word at the cursor.

It knows no language itself. It asks a `Language` about the text, and a `Reference` about the names in it.
"""

from .editor import Editor

__all__ = ["Editor"]
