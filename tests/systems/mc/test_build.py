import os
import subprocess
from pathlib import Path

import pytest

from menuapp.cli import main
from menuapp.core.errors import MenuError
from menuapp.systems.mc.compiler import build, recipes, toolchain
from menuapp.systems.mc.language.project import Project
from menuapp.systems.mc.launch import engine_for


def built(**settings):
    path = build.build(Project.load(["t.mc"])._replace(**settings), toolchain.find_compiler()).executable
    return path, os.stat(path).st_ino


def test_the_cache_covers_included_files_and_flags():
    Path("my label.h").write_text('#define LABEL "one"')
    Path("t.mc").write_text('{\n#include "my label.h"\n}\nmenu a; option LABEL, exit;')
    first = built()
    assert built() == first
    assert built(defines={"X": "1"}) != first
    Path("my label.h").write_text('#define LABEL "second"')
    assert b"second" in Path(built()[0]).read_bytes()


def test_a_damaged_build_is_made_again(monkeypatch, tmp_path):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    Path("t.mc").write_text('menu a; option "x", exit;')
    program = Path(built()[0])
    record = program.with_name("build.json")
    whole = {path: path.read_bytes() for path in (program, record)}

    damages = [(program, b""), (program, whole[program][:999]), *((record, text) for text in (b"", b"[]", b"{}"))]
    for path, content in damages:
        path.write_bytes(content)
        assert build._kept_in(program.parent) is None
        path.write_bytes(whole[path])
        assert build._kept_in(program.parent)

    program.chmod(0o600)
    record.unlink()
    record.mkdir()
    assert built()[0] == str(program)
    assert build._kept_in(program.parent)


def test_compiler_messages_point_into_the_menu_file():
    Path("t.mc").write_text('menu a;\n  option "x", action {\n  nothing++; };\n  option UNSET, exit;')
    with pytest.raises(MenuError, match=r"(?s)t\.mc:3:3: error: .*nothing.*t\.mc:4:10: error: .*UNSET"):
        built()


def test_without_a_compiler_it_previews_and_says_how_to_get_one(monkeypatch):
    Path("t.mc").write_text('menu a; option "x", exit;')
    monkeypatch.setenv("PATH", "")
    monkeypatch.setattr(toolchain.importlib.util, "find_spec", lambda name: None)
    status = engine_for(Project.load(["t.mc"]), "framed").status()
    assert status.mode == "preview"
    assert "ziglang" in status.notice


def test_check_needs_no_terminal(capfd):
    Path("t.mc").write_text('menu a; option "x", exit;\r\nmenu b; option "x", exit;', encoding="utf-16")
    assert main(["mc", "--check", "t.mc"]) == 0
    assert capfd.readouterr().err.startswith("t.mc:2:6: warning: menu 'b' cannot be reached")
    Path("t.mc").write_text("menu a")
    assert main(["mc", "--check", "t.mc"]) == 1
    assert "t.mc:1:7: expected ';'" in capfd.readouterr().err


def test_menudef_replaces_the_runtime(monkeypatch, tmp_path):
    Path("t.mc").write_text('menu a; option "x", exit;')
    Path("menu_sys.def").write_text("/* another runtime */\n")
    monkeypatch.setenv("MENUDEF", str(tmp_path))
    assert main(["menuc", "t.mc"]) == 0
    assert Path("menu_defs.c").read_text().endswith("/* another runtime */\n")
    assert "#define MENU_a 1" in Path("menu_defs.h").read_text()


def build_of(text, **settings):
    Path("t.mc").write_text(text)
    return build.build(Project.load(["t.mc"])._replace(**settings), toolchain.find_compiler())


def test_a_call_that_is_left_out_is_named_with_its_line(monkeypatch):
    text = 'menu a;\n option "x", action { mousemask(1, NULL); };'
    made = build_of(text)
    assert made.has_real_curses
    assert made.notices[0].startswith("t.mc:2: mousemask is not part")
    monkeypatch.setattr(recipes, "_has_curses", lambda *_: False)
    with pytest.raises(MenuError, match=r"t\.mc:2: mousemask is not part .* no other"):
        build_of(text.replace("1,", "2,"))


def test_an_undeclared_function_is_named_also_from_the_cache():
    text = 'menu a;\n option "x", action { ctime(0); };'
    assert (
        build_of(text).notices == build_of(text).notices == ["t.mc:2: ctime() is not declared; an #include is missing"]
    )


@pytest.mark.parametrize(
    ("action", "said"),
    [
        ("free_menu(2);", "t.mc:2: free_menu.. needs the line 'allow dynamic menus;'"),
        ("puts(MSG_hello);", "t.mc:2:.*MSG_hello needs a message file: add --messages"),
        ("msg_clear();", "t.mc:2: msg_clear needs a message file"),
        ('puts("}"); ', "t.mc:2:29: this brace ends the block"),
        ("putchar('{');", "t.mc:2:32: this brace keeps the block open"),
    ],
)
def test_the_usual_mistakes_are_said_plainly(action, said):
    with pytest.raises(MenuError, match=f"^{said}"):
        build_of(f'menu a;\n option "x", action {{ {action} }};')


def test_check_names_unknown_messages(capfd):
    Path("t.mc").write_text('menu a; option MSG_helo, action { puts("MSG_no"); recv(0, 0, 0, MSG_PEEK); };')
    Path("t.msg").write_text("message hello {Hello}")
    assert main(["mc", "--check", "t.mc", "--messages", "t.msg"]) == 0
    said = capfd.readouterr().err
    assert "no message file defines MSG_helo; did you mean MSG_hello?" in said
    assert said.count("warning") == 1


def test_with_no_cache_to_write_the_build_is_temporary(monkeypatch):
    Path("file").touch()
    monkeypatch.setenv("XDG_CACHE_HOME", os.path.abspath("file"))
    made = build_of('menu a; option "x", exit;')
    assert os.access(made.executable, os.X_OK)
    made.discard()
    assert not os.path.exists(made.executable)


def test_msgc_and_menuc_build_a_translated_program_without_a_warning():
    Path("t.msg").write_bytes("message one {Größe %d}\nmessage two {Two}".encode("latin-1"))
    Path("de").write_bytes(b"MSGTXTS\0" + b"0000002\0" + b"0000000\0" + b"0000032\0" + b"Zwei\0")
    Path("t.mc").write_text(
        """{\n#include "msg_defs.h"
        const char *aid = "Help";
        int main(void) { int bad = msg_file("t.msg"), good = msg_file("de");
            printf("%d %d %s %s", bad, good, msg_string(MSG_one), msg_string(MSG_two));
            msg_file(NULL); puts(msg_string(MSG_two));
            if (bad == 0) { msg_display(MSG_two); msg_fmt_display(MSG_one, "%d", 1); }
            return 0; } }
        allow dynamic messages; allow dynamic menus; allow expand;
        menu a; expand action { }; display action { }; option { }, action { }; exit action { }; help aid;"""
    )
    assert main(["msgc", "--encoding", "latin-1", "t.msg"]) == main(["menuc", "t.mc"]) == 0
    assert "#define MSG_two\t((msg)(long)2)\n" in Path("msg_defs.h").read_text()
    strict = ["-O2", "-Wall", "-Wextra", "-Wmissing-prototypes", "-Werror"]
    subprocess.run(["cc", *strict, "menu_defs.c", "msg_defs.c", "-lcurses"], check=True)
    assert subprocess.check_output("./a.out").decode() == "-1 0 Größe %d ZweiTwo\n"


def test_runtimes_in_netbsds_style_compile(monkeypatch, tmp_path):
    Path("t.mc").write_text('menu a; option "x", exit;')
    Path("t.msg").write_text("message hello {Hello}")
    Path("menu_sys.def").write_text(
        "int menu_init(void) { menu_def[1].mopt = MAX_STRLEN | MC_VALID; if (0) __menu_initerror(); return 0; }\n"
    )
    Path("msg_sys.def").write_text(
        "static int\nmsg_helper(void)\n{\n\treturn 0;\n}\n"
        "void\nmsg_display(msg number)\n{\n\tputs(msg_list[(long)number + msg_helper()]);\n}\n"
    )
    Path("main.c").write_text('#include "msg_defs.h"\nint main(void) { msg_display(MSG_hello); return 0; }')
    monkeypatch.setenv("MENUDEF", str(tmp_path))
    monkeypatch.setenv("MSGDEF", str(tmp_path))
    assert main(["menuc", "t.mc"]) == main(["msgc", "t.msg"]) == 0
    subprocess.run(["cc", "-Wall", "-Werror", "main.c", "menu_defs.c", "msg_defs.c"], check=True)
    assert subprocess.check_output("./a.out") == b"Hello\n"


def test_the_compilers_pass_eight_bit_text_through():
    Path("t.msg").write_bytes(b"message size {Gr\xf6\xdfe}")
    Path("t.mc").write_bytes(b'menu a; option "Gr\xf6\xdfe", exit;')
    assert main(["menuc", "t.mc"]) == main(["msgc", "t.msg"]) == 0
    assert r'"Gr\366\337e"' in Path("msg_defs.c").read_text()
    assert b'"Gr\xf6\xdfe"' in Path("menu_defs.c").read_bytes()


def test_a_menu_that_other_c_files_may_open_is_not_called_unreachable(capfd):
    Path("t.mc").write_text('{\n#include "defs.h"\n}\nmenu a; option "x", exit;\nmenu b; option "y", exit;')
    assert main(["mc", "--check", "t.mc"]) == 0
    assert capfd.readouterr().err == ""


def test_an_older_runtime_gets_its_no_menu_value_an_exit_text_and_bsd_functions(monkeypatch, tmp_path):
    Path("t.mc").write_text('menu a; option "x"; option "y", sub menu a;')
    Path("t.msg").write_text("message hello {Hello}")
    Path("menu_sys.def").write_text(r"""
#include "msg_defs.h"
#ifdef DYNAMIC_MENUS
static int made;
#endif
int
new_menu(const char *title, menu_ent *opts, int count, int x, int y, int h, int w, int flags,
    void (*post)(menudesc *, void *), void (*draw)(menudesc *, int, void *), void (*leave)(menudesc *, void *),
    const char *help, const char *exit_text) { return made++; }
int main(void) {
    menu_ent *items = menu_def[MENU_a].opts;
    printf("%d %d %d %s ", OPT_NOMENU, items[0].opt_menu != -1, items[1].opt_menu != -1, menu_def[MENU_a].exitstr);
    msg_clear();
    return 0;
}
""")
    Path("msg_sys.def").write_text("""
void *mapped = MAP_FAILED;
void msg_clear(void) {
    char text[4];
    strlcpy(text, msg_list[1], sizeof text);
    waddbytes(stdscr, text, 3);
    puts(text);
}
""")
    monkeypatch.setenv("MENUDEF", str(tmp_path))
    monkeypatch.setenv("MSGDEF", str(tmp_path))
    assert main(["menuc", "t.mc"]) == main(["msgc", "t.msg"]) == 0
    subprocess.run(["cc", "-Wall", "-Werror", "menu_defs.c", "msg_defs.c", "-lcurses"], check=True)
    assert subprocess.check_output("./a.out") == b"-1 0 1 Exit Hel\n"
