import pytest
from support.shells import SHELLS, at_prompt


@pytest.fixture
def start(spawn, home):
    """A shell in which `show` prints its arguments, each in brackets."""
    (home / "show").write_text("#!/bin/sh\nprintf '<%s>' \"$@\" | tr '\\n' N; echo\n")
    (home / "show").chmod(0o755)
    (home / ".local/share/fish/generated_completions").mkdir(parents=True)  # or fish sets about making them

    def started(name, options="", then="true", before="true"):
        command, loading = SHELLS[name]
        pty = spawn(f"PATH=$HOME:$PATH exec {command}", size=(100, 24))
        pty.send(f"{before}; {loading.format(options)}; {then}; clear; echo READY | tr A-Z a-z\r")
        pty.expect("ready")
        at_prompt(pty)
        return pty

    return started
