"""`menuapp msgc` compiles a message file to C."""

from __future__ import annotations

import os
from collections.abc import Sequence

from ..systems.mc.arguments import defines_of
from ..systems.mc.arguments import message_compiler_parser as parser
from ..systems.mc.compiler.standalone import standalone_messages, write_files
from ..systems.mc.language.messages import parse_messages
from ..systems.mc.language.project import read_sources
from .host import Look


def main(arguments: Sequence[str], look: Look) -> int:
    options = parser().parse_intermixed_args(arguments)
    sources = read_sources(options.files, options.encoding, keeps_bytes=not options.encoding)
    messages = parse_messages(sources, defines_of(options))
    write_files(standalone_messages(messages, options.o, os.environ.get("MSGDEF")))
    return 0
