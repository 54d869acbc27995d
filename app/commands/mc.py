"""`menuapp mc` runs or checks a menu file."""

from __future__ import annotations

from collections.abc import Sequence

from ..core.arguments import split_at_dashes
from ..core.files.decoding import read_text
from ..core.output import say, say_notices
from ..core.setup import Setup
from ..systems.mc.arguments import find_examples, load, parser
from ..systems.mc.language.parser import says_shell
from ..systems.mc.language.project import Project, read_source
from ..systems.mc.launch import engine_for
from ..terminal.lender import Lender
from .host import Host, Look


def main(arguments: Sequence[str], look: Look) -> int:
    own, passed_on = split_at_dashes(list(arguments))
    options = parser().parse_intermixed_args(own)
    notices = find_examples(options)

    # A menu file with shell actions is run like a script: the words after its name are its arguments.
    if says_shell(read_source(options.files[0], keeps_bytes=True).text):
        passed_on = options.files[1:] + passed_on
        options.files = options.files[:1]

    libraries = [f"-L{directory}" for directory in options.L] + [f"-l{name}" for name in options.l]
    shell = [word for word in (options.with_shell or "").split() if word != "-c"]
    project = load(options, is_shell=options.shell or bool(shell))
    project = project._replace(includes=options.I, libraries=libraries, start=options.menu)
    project = project._replace(shell=shell or project.shell)
    project.first_menu()  # which refuses a --menu that the file lacks

    if options.check:
        say_notices("mc", notices)
        return _check(project)

    def setup() -> Setup:
        from ..systems.mc.setup import MenucSetup

        return MenucSetup.of(project, options.files, options.messages, passed_on)

    engine = engine_for(project, look.display, options.preview, passed_on)
    host = Host(look, has_settings=not options.locked)
    engine.notices += notices
    engine.console = Lender(host.terminal)
    return host.run_and_print(engine, None if options.locked else setup)


def _check(project: Project) -> int:
    """Print warnings about a menu file that parses, for --check."""
    from ..systems.mc.language.lint import shell_in_c_block, unknown_messages, warnings
    from ..systems.mc.language.source import report

    c_code = "".join(read_text(path, strict=False) for path in project.c_files if path.endswith(".c"))
    if project.menus.is_shell:
        from ..systems.mc.actions.shell.syntax import check_syntax

        check_syntax(project)

    doubts = [*unknown_messages(project.menus, project.messages), *filter(None, [shell_in_c_block(project.menus)])]
    found = [each._replace(message=f"warning: {each.message}") for each in doubts]
    found += warnings(project.menus, c_code, project.start)
    if found:
        say(report(found))
    return 0
