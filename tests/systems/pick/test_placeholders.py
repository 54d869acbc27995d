"""A line is never run, wherever its placeholder stands."""

import os
import random
import shutil
import subprocess
from contextlib import suppress

import pytest

from menuapp.systems.pick.shell.template import Refused, Template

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
    for command in COMMANDS:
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
        ("eval {}", "echo asked for", "asked for\n"),
        ("eval echo {q}", "$((1 + 1))", "2\n"),
    ],
)
def test_what_is_safe_works(sh, command, line, printed):
    assert output(sh, command, line) == printed


def test_a_refusal_says_how_to_write_it():
    with pytest.raises(Refused, match=r"""sh -c 'cat "\$1"' sh \{2\}"""):
        output("sh", "sh -c 'cat \"{2}\"'", "a b")
