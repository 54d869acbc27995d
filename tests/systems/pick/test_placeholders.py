"""A line is never run, wherever its placeholder stands."""

import os
import random
import re
import shutil
import subprocess
from contextlib import suppress

import pytest

from menuapp.systems.pick.errors import Refused
from menuapp.systems.pick.shell.template import Template

every_sh = pytest.mark.parametrize("sh", [name for name in ("dash", "bash") if shutil.which(name)])
PAYLOADS = ["$(touch MARK)", "`touch MARK`", ";touch MARK;", "\ntouch MARK\n", "a[$(touch MARK)]", "\nE\ntouch MARK\n"]
BREAKERS = ["", "'", '"', "\\", "\\'", "`", ")", "}", "'\"", "\"'"]
FOREIGN = ['/{system("touch MARK")}/', '+__import__("os").system("touch MARK")+', "/touch MARK/e;s/"]
COMMANDS = [
    *("cat {}", "cat '{}'", 'cat "{}"', "cat `echo {}`", 'cat "$(echo {})"', "cat ${x:-{}}", "true # it's {}\ncat {}"),
    *("sh -c 'cat {}'", 'sh -c "cat {}"', "sh -c 'cat \"{}\"'", "sh -c \"cat '{}'\"", "sh -c 'cat '{}"),
    *("sh -c 'cat `echo {}`'", "sh -c 'true # {}'", "sh -c \"sh -c 'cat {}'\"", "bash -c 'echo $(( {} ))'"),
    *("eval cat {}", "eval 'cat \"{}\"'", "sh -c 'eval cat {}'", "echo 'cat \"{}\"' | sh", "c='cat \"{}\"'; eval $c"),
    *("echo $(( {} ))", 'echo "$(( {} + 1 ))"', "(( {} ))", "let x={}", "[[ {} -eq 1 ]]", "[[ a && 1 -lt {} ]]"),
    *("x=abc; echo ${x:{}}", "echo ${a[{}]}", "a[{}]=1", "echo $[ {} ]", "declare -i n={}"),
    *("cat <<E\n{}\nE", "cat <<'E'\n{}\nE", "sh <<E\ncat {}\nE", "sh <<'E'\ncat \"{}\"\nE", "cat <<E | sh\ncat {}\nE"),
    *("echo a | awk '/{}/'", "echo a | awk -F : /{}/", "echo a | sed 's/a{}/b/'", "python -Sc \"print('{}')\""),
]


def output(sh, command, line):
    script, variables = Template(command).filled(lambda placeholder: ["6" if placeholder.is_place else line])
    options = {"stdin": subprocess.DEVNULL, "capture_output": True, "text": True}
    return subprocess.run([sh, "-c", script], env=os.environ | variables, **options).stdout


@every_sh
def test_no_line_is_run(sh):
    chance = random.Random(1)
    raw = [command.replace("{}", "{r}") for command in COMMANDS if re.search("['\"]|<<", command)]
    for command in COMMANDS + raw:
        broken_out = [edge + chance.choice(PAYLOADS) + edge for edge in BREAKERS]
        for line in ["".join(PAYLOADS[:4]), PAYLOADS[4], *broken_out, *FOREIGN]:
            with suppress(Refused):
                output(sh, command, line)
            assert not os.path.exists("MARK"), (command, line)


@every_sh
@pytest.mark.parametrize(
    ("command", "line", "printed"),
    [
        ("echo $(( {n} + 1 )) $(({}*2))", "21", "7 42\n"),
        ("echo $(( $(printf %s {} | wc -c) + 1 ))", "a b", "4\n"),
        ("# it's {}\nprintf '<%s>' {} # or {}", "a b", "<a b>"),
        ("cat <<E\n<{}> $(( {n} )) it's\nE\nprintf '<%s>' {}", "a $b", "<a $b> 6 it's\n<a $b>"),
        ("cat <<-'E'\n\t<{}> $x `y` \\\n\tE\necho after", "a\nE", "<a\nE> $x `y` \\\nafter\n"),
        ("sh <<E\nprintf '<%s>' {}\nE", "it's $a", "<it's $a>"),
        ("sh -c 'echo \"<{}>\"'", "src/é.py", "<src/é.py>\n"),
        ("""sh -c 'echo "<$1>"' sh {}""", "a $(b)", "<a $(b)>\n"),
        ('echo "it\'s {}"', "a b", "it's 'a b'\n"),
        ("seq 3 | sed -n {}p | awk 'NR<={}'", "2", "2\n"),
        ("awk -v a={} 'BEGIN { print a }'; sed -n 1p ./{} || echo none", "a b", "a b\nnone\n"),
        ('echo "it\'s {r}"', "a $(b)", "it's a $(b)\n"),
        ('basename "dir/{r}"; basename {r}', "a $(b)", "a $(b)\na $(b)\n"),
        ("eval {}", "echo asked for", "asked for\n"),
        ("eval echo {q}", "$((1 + 1))", "2\n"),
    ],
)
def test_what_is_safe_works(sh, command, line, printed):
    assert output(sh, command, line) == printed


SHELLS = "sh bash dash ash zsh ksh mksh csh tcsh fish su script flock $SHELL ${SHELL} /bin/sh"
INTERPRETERS = "python python3.13 perl ruby node php lua lua5.4 osascript psql mysql sed gsed"
WRAPPERS = ["sudo", "env A=1", "exec", "command", "nohup", "time", "timeout 5s", "if", "while", "!", "{"]
WRAPPERS += ["then", "else", "elif", "do", "sudo -n"]


@pytest.mark.parametrize(
    "command",
    [
        *(f"{name} -c cat\\ {{}}" for name in SHELLS.split()),
        *(f"{name} -e 'print {{}}'" for name in INTERPRETERS.split()),
        *(f"{name} /{{}}/" for name in ("awk", "gawk", "mawk", "nawk", "sed", "gsed")),
        *(f"{name} cat {{}}" for name in ("eval", "ssh host", "watch")),
        *(f"{wrapper} ssh host cat {{}}" for wrapper in WRAPPERS),
        *(f"echo 'cat \"{{}}\"' | {name}" for name in ("source", "xargs", "at", "ssh", "perl")),
        *(f"{name} x={{}}" for name in ("let", "integer", "declare -i", "typeset -i", "local -i")),
        *(f"[[ {{}} {name} 1 ]]" for name in ("-eq", "-ne", "-lt", "-le", "-gt", "-ge")),
        "sqlite3 <<E\nselect {}\nE",
        'tmux new "vi {r}"',
        'sh -c "{r}"',
    ],
)
def test_each_program_that_runs_its_arguments_gets_only_harmless_lines(command):
    """No command is run here: the template alone decides."""
    template = Template(command)
    assert template.filled(lambda _: ["12"])[1] == {"MENUAPP_0": "12"}
    with pytest.raises(Refused):
        template.filled(lambda _: ["a; b"])


def test_several_lines_in_an_assignment_are_one_value():
    script, variables = Template('x={+}; echo "$x"').filled(lambda _: ["a", "false"])
    assert subprocess.check_output(["sh", "-c", script], env=variables) == b"a false\n"


def test_a_refusal_says_how_to_write_it():
    with pytest.raises(Refused, match=r"""sh -c 'cat "\$1"' sh \{2\}"""):
        output("sh", "sh -c 'cat \"{2}\"'", "a b")
