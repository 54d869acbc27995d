"""Each parser as a function of bytes, with inputs to start from. MenuError is the only exception that one may raise."""

import contextlib
import shlex
import tomllib
from pathlib import Path

from support import engines
from support.engines import complist, press, settle, smenu

from menuapp.core.config import parse_config
from menuapp.core.display.rows import row_text
from menuapp.core.errors import MenuError
from menuapp.core.files.decoding import decode_text
from menuapp.core.files.places import shipped
from menuapp.core.files.source import BytesSource
from menuapp.core.input.keys import KeyDecoder
from menuapp.core.shell.lexer import word_at
from menuapp.systems.complist.display.globs import compile_glob
from menuapp.systems.complist.matching.given import FIELDS, candidates
from menuapp.systems.complist.matching.sources import Listed
from menuapp.systems.complist.oneshot import OneShot
from menuapp.systems.complist.settings import Settings
from menuapp.systems.mc.actions.preview import PreviewProgram
from menuapp.systems.mc.actions.python import PythonProgram
from menuapp.systems.mc.compiler.standalone import standalone
from menuapp.systems.mc.engine import Menus
from menuapp.systems.mc.language import lint
from menuapp.systems.mc.language.messages import parse_messages
from menuapp.systems.mc.language.parser import parse
from menuapp.systems.mc.language.project import Project
from menuapp.systems.mc.language.source import SourceFile
from menuapp.systems.menubar.language.dump import dump
from menuapp.systems.menubar.language.interpreter import Interpreter
from menuapp.systems.pick.arguments import parse as parse_pick
from menuapp.systems.pick.engine import Pick
from menuapp.systems.pick.shell.template import Template
from menuapp.systems.smenu.options import rcfile
from menuapp.systems.smenu.options.grammar import ASKS_FOR_TEXT, Parser
from menuapp.teaching.tours import parse_tour

TARGETS = {}
WORDS = "1a bb 'c c'\nÉé 日本 22x\n\\t x\n"


def target(*seeds):
    def register(function):
        TARGETS[function.__name__] = (function, [seed if isinstance(seed, bytes) else seed.encode() for seed in seeds])
        return function

    return register


def run(name, data):
    with contextlib.suppress(MenuError):
        TARGETS[name][0](data)


def example(name):
    return next(Path(shipped("systems")).glob(f"*/examples/{name}")).read_bytes()


def as_argument(data):
    return data.replace(b"\0", b"").decode(errors="surrogateescape")


def draws_harmlessly(engine, keys=""):
    for key in ["", *keys.split()]:
        if engine.outcome is None:
            text = "".join(map(row_text, press(engine, key).rows())) + "".join(engine.status()[:3])
            assert not any(char < " " or "\x7f" <= char <= "\x9f" or "\ud800" <= char <= "\udfff" for char in text)
            engine.explain()


@target(
    "-c\n-g\n|\n-C\ne1,3-,/a/\n-R\na2:7/4+b\n-al\nc/b+/\n-N\n-D\nw:2\nl:(\n-T\n,",
    "-t\n2\n-w\n-F\n-D\no:0+\nn:1\nh:cut\n-S\n/([[:alpha:]]){1,2}|x$/\\1&/gv\n-s\n/b\n-m\n\\u00e9\\U0065",
    "-l\n-a\nc:1/2,b\n-1\nb\n3\n-lim\nw:99\n-x\nword\nw\n3\n-W\n \\n\n-z\nb\n--encoding\nlatin-1\n-ES\n/a//\n-sb\n-k",
)
def smenu_options(data):
    words = as_argument(data).split("\n")
    if not any(use.option.key in ASKS_FOR_TEXT for use in Parser(words).parse().uses):
        draws_harmlessly(smenu(WORDS, shlex.join(words), size=(20, 5), display="framed"), "down t enter")


@target("\0" + WORDS, '\1\x1b[1ma\x1b[m "b\\u00e9\r\n', b"\2" + WORDS.encode("utf-16"))
def smenu_words(data):
    options = ("", "-c -N", "--verbatim", "-t -Q -b", "--read0", "-l -W , -sb -k")[sum(data[:1]) % 6]
    draws_harmlessly(smenu(data[1:], options, size=(20, 5), display="framed"), "down / a tab enter enter")


@target(
    "-m\n--preselect\n^a\n-d\n[,:]\n--with-nth\n{2} {n}\n-n\n-1,1..\n--accept-nth=2\n--header-lines=1\n-q\n!a | 'b",
    "--csv\n--accept-nth\nb\n--header\n\x1b[1mx\n--height=~50%\n--preview-window=up:3,wrap\n--expect=ctrl-a,f2,,",
    "--table\n--ansi\n--typos\n2\n--tac\n+s\n-ei\n--prompt\né\n--hotkeys\n--encoding\nlatin-1\n--layout=reverse",
)
def pick_options(data):
    options = parse_pick(as_argument(data).split("\n"))
    options.bindings = {}  # they would run commands
    engine = Pick(options, BytesSource(b"a,b\n1,x y:z\n\xc3\xa9,\x1b[1m2\n"))  # which runs no preview
    engine.resize(20, 5)
    draws_harmlessly(settle(engine), "down x tab enter")


@target("ctrl-r,load:+reload(ls | (x))+pos(-2),,:execute~a~,?:change-preview-window:up,<5(hidden)|+{2}/2")
def pick_bindings(data):
    parse_pick(["--bind", as_argument(data)])


@target("sh -c 'cat \"{}\"' # {q}", "cat <<-'E' | awk '/{a}/'\n\t{+}\n\tE\necho $(( {n} )) `ls \\{}` ${x:{1}}")
def shell_commands(data):
    text = as_argument(data)
    for shell in ("sh", "fish"):
        word_at(text, len(text) // 2, shell).stems({})
        Template(text, ["a"], shell).filled(lambda placeholder: ["1"])


@target('\0a,"b\r\n""c"\n1,2,3\n', "\1\x1b[38:5:9ma\x1b]8;;x\x1b\\\tb\x08c e\u0301\n", b"\2" + WORDS.encode("utf-16"))
def pick_lines(data):
    options = ("--csv", "--ansi --table", "", "--ansi --with-nth 2,1", "--read0 --header-lines 1")[sum(data[:1]) % 5]
    draws_harmlessly(engines.pick(data[1:], options, size=(20, 5)), "down a space ! b enter")


@target(
    "\0名前  CITY   N\n----- ------ -\ne\u0301 a   北京   1\n\x1b[1mb\x1b[m             22\n",
    "\1+--+--+\n| a | b |\n+--+--+\n| 1 | \\| |\n",
    "\2a b\t\tc\nd\te\n",
    "\3Account:,1\n\na,b,c\n1,2,3,4\n",
)
def pick_tables(data):
    choices = ("--table --header-lines 1", "--table --ansi --header-lines 3", "--table", "--csv")
    options = choices[sum(data[:1]) % len(choices)]
    draws_harmlessly(engines.pick(data[1:], f"{options} --accept-nth 2", size=(20, 5)), "down a enter")


@target("[colors]\ncursor=7/4,b ; x\nmethod=classic\n[window]\nlines=3\n[timers]\nsearch=5\n[limits]\nwords=9\n")
def smenu_settings(data):
    engines.smenu_options("", rcfile.parse(decode_text(data, "f", strict=False), "f"))


@target(
    '.if A\nallow dynamic menus;\n.endif\ndefault y=-2; menu a, no box; option "x", action { f("a", 1); }, sub menu a;',
    example("example.mc")[400:],
    example("hello.mc"),
)
def menu_files(data):
    project = Project(parse([SourceFile("f", decode_text(data, "f"))]))
    lint.warnings(project.menus, "", None)
    standalone(project, "out", None)
    engine = Menus(PreviewProgram(project))
    engine.resize(40, 10)
    draws_harmlessly(settle(engine), "? x enter down enter")
    PythonProgram(project, {"f": print})


@target(example("installer.msg"))
def message_files(data):
    messages = parse_messages([SourceFile("f", decode_text(data, "f"))])
    standalone(Project(engines.menu_file("menu m; option MSG_a;"), messages), "out", None)


@target("(#b)(a|b)#[[:alpha:]]<1-9>*~^x?(#c2,3)(#i)[!a-z]##(#e)")
def globs(data):
    with contextlib.suppress(ValueError, TimeoutError):
        compile_glob(as_argument(data)).pattern.fullmatch("ab12.c", timeout=0.1)


@target(r"ma=7;33:(d*)=(#b)(a)*=1=38;5;9:*.c=38;2;1;2;3:lc=\e[:rc=m:ln=target:no=^[")
def colours(data):
    draws_harmlessly(complist(source="ab a.c é", environ={"ZLS_COLORS": as_argument(data)}), "tab")


@target("%S%F{red}%K{4}%l %M %p%{\x1b[1m%}%%%k%f%s%10<..<")
def prompts(data):
    environ = dict.fromkeys(("MENUPROMPT", "LISTPROMPT"), as_argument(data))
    draws_harmlessly(complist(source="aaaaaa bbbbbb c d e f", size=(9, 4), environ=environ), "ctrl+g ctrl+d tab")


@target(example("git.jsonl")[-400:].partition(b"\n")[2])
def matches(data):
    draws_harmlessly(complist(source=Listed.from_json_lines(decode_text(data, "f"), "f")), "tab alt+a enter enter")


@target("a=\"$D/x\\\n{b,$'\\x41`c $(d 'e", "word\tdescription\t=\t1\n~/b\\ c\n")
def shell_words(data):
    draws_harmlessly(complist(as_argument(data), size=(20, 6)), "tab alt+a enter")
    if given := candidates(data.decode(errors="surrogateescape"), FIELDS, b"\0" in data, True, "fish"):
        engine = OneShot(Settings(), given)
        engine.resize(20, 6)
        draws_harmlessly(engine, "alt+a b backspace / enter")


@target(example("example.menu"), example("ring.menu"), "[menu][:<b>a<u>b<e>c:]\n-/A/*\n[rm:x][swap]")
def menu_commands(data):
    if b"read" not in data:  # it would open files of this machine
        first, again = Interpreter(lambda request: None), Interpreter(lambda request: None)
        first.load(decode_text(data, "f", strict=False), "f")
        again.load(dump(first.ring), "dump")
        assert again.ring.to_json() == first.ring.to_json()


@target(
    "a\x1b]10;[:/M/{x} y:]\a\x1b[?10t",
    "\x1b[1;38;5;9m\x1b[2;3H\x1b[2J\x1b[3b\x1b[?1049h\x1b[1;2r\x1b(0q\x1b]4;1;?\a日\t",
    "\x1b[44m\ta日\x1b[K\r\n" * 20 + "e\u0301\x1b[2\bC\x1b[22t\x1b[?10l",
)
def pane_output(data):
    if not any(word in data for word in (b"read", b"pixmap", b"20;")):
        engine = engines.output(engines.menubar(size=(20, 6)), data.decode(errors="replace"))
        engine.resize(7, 4)
        draws_harmlessly(engine, "shift+pageup shift+pageup f10 enter")


@target("a\x1b[1;5C\x1bOP\x1b[<0;1;2M\x1b[200~x\x1b[201~\x1b[M !!")
def keys(data):
    decoder = KeyDecoder()
    decoder.feed(data.decode(errors="surrogateescape"))
    decoder.flush()


def _toml(data):
    try:
        return tomllib.loads(data.decode())
    except (ValueError, RecursionError):
        return {}


@target(
    'system="smenu"\nsetup={options="-T",input="a b"}\n[[step]]\ntask="t"\nuntil.word.contains="a"\nplay=["up"]',
    'system="complist"\ntitle="t"\n[[step]]\ntask="t"\nsetup={options="--list",variables="MENUSCROLL=1",matches="a"}',
    'system="mc"\nsetup.source="menu a;"\n[[step]]\ntask="t"\nuntil={depth=1,ended=true}',
)
def tours(data):
    if b"file" not in data:
        parse_tour(_toml(data), "f")


@target('theme="dark"\n[keys.smenu]\nquit=["ctrl+g","alt+x"]\nup="k"')
def settings(data):
    engine = smenu("a b")
    engine.rebind(parse_config(_toml(data)))
    draws_harmlessly(engine, "? k")
