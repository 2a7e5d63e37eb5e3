"""Scripts and XML as editors save them, and the cache of compiled scripts."""

import codecs
import os
import pickle
from pathlib import Path

import pytest
from lxml import etree

from prosynth import proxml
from prosynth.proxml.compiling import compiler
from prosynth.support.cache import cache_folder
from prosynth.support.errors import ProsynthError, ProsynthWarning

SCRIPT = '// “Café”\nA[:S == "né"] {\n  /* two\n lines */ :X = text(.) + "€";\n}\n'
DOCUMENT = '<R>\n<A S="né">œuf</A>\n</R>\n'
SAVED = {
    "BOM": lambda text: text.encode("utf-8-sig"),
    "UTF-16 LE": lambda text: codecs.BOM_UTF16_LE + text.encode("utf-16-le"),
    "UTF-16 BE": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "UTF-16 unmarked": lambda text: text.encode("utf-16-le"),
    "Windows-1252": lambda text: text.encode("cp1252"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "Notepad's Unicode": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
}


@pytest.mark.parametrize("save", SAVED.values(), ids=SAVED)
def test_script_and_document_give_the_same_bytes_however_saved(cli, load, save):
    def output(script, document):
        Path("a.prx").write_bytes(script)
        return cli("run", "-r", "a.prx", stdin=document).data

    clean = output(SCRIPT.encode(), DOCUMENT.encode())
    assert etree.fromstring(clean)[0].get("X") == "œuf€"
    assert output(save(SCRIPT), DOCUMENT.encode()) == clean
    assert output(SCRIPT.encode(), save(DOCUMENT)) == clean


@pytest.mark.parametrize("save", SAVED.values(), ids=SAVED)
def test_an_error_has_the_same_place_however_the_script_is_saved(cli, load, save):
    Path("a.prx").write_bytes(save(SCRIPT.replace("+", "?!?")))
    assert "a.prx:4:26: " in cli("run", "-r", "a.prx", stdin="<R/>").stderr


def test_a_file_that_is_not_text_is_refused(load):
    Path("a.prx").write_bytes(b"RIFF\0\0\1\2WAVEfmt \x10\0\0\0\xff\xfe" * 9)
    with pytest.raises(ProsynthError, match="not a text file"):
        proxml.load(["a.prx"])


@pytest.fixture
def factor(load, tmp_path, monkeypatch):
    """What a.prx gives, and whether it had to be compiled."""
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    compilations, compile_scripts = [], compiler.compile_scripts

    def counted(*arguments):
        compilations.append(1)
        return compile_scripts(*arguments)

    def factor(**options):
        compilations.clear()
        root = etree.Element("A")
        proxml.load(["a.prx"], **options).apply(root)
        return root.get("X"), bool(compilations)

    monkeypatch.setattr(compiler, "compile_scripts", counted)
    Path("shipped").mkdir()
    Path("shipped/b.prx").write_text("A { :X *= 3; }")
    Path("a.prx").write_text('include "b"; param k = 2; A { :X *= k; }')
    first = factor(search=[tmp_path / "shipped"])
    assert first == ("6", True)
    return lambda **options: factor(search=[tmp_path / "shipped"], **options)


def test_the_cache_serves_an_unchanged_script_and_keeps_no_setting(factor):
    assert factor(settings={"k": 5}) == ("15", False)
    assert factor() == ("6", False)


@pytest.mark.parametrize(
    ("name", "old", "new", "expected"),
    [("a.prx", "2", "4", "12"), ("shipped/b.prx", "3", "5", "10")],
)
def test_an_edit_is_seen_though_size_and_date_stay_the_same(factor, name, old, new, expected):
    path = Path(name)
    before = path.stat()
    path.write_text(path.read_text().replace(old, new))
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert factor() == (expected, True)


def test_a_new_file_that_hides_an_included_one_is_seen_and_so_is_its_removal(factor):
    Path("b.prx").write_text("A { :X *= 7; }")
    assert factor()[0] == "14"
    Path("b.prx").unlink()
    assert factor()[0] == "6"
    Path("shipped/b.prx").unlink()
    with pytest.raises(ProsynthError, match="cannot find"):
        factor()


def test_a_link_that_is_pointed_elsewhere_is_followed(factor):
    for number in (5, 7):
        Path(f"{number}.prx").write_text(f"A {{ :X *= {number}; }}")
        Path("b.prx").unlink(missing_ok=True)
        Path("b.prx").symlink_to(f"{number}.prx")
        assert factor()[0] == str(2 * number)


def test_a_script_of_the_same_name_in_another_folder_is_its_own(factor, monkeypatch):
    monkeypatch.chdir("shipped")
    Path("a.prx").write_text("A { :X = 9; }")
    assert factor()[0] == "9"


def test_a_lower_limit_applies_to_a_cached_script(factor):
    with pytest.raises(ProsynthError, match="script_size"):
        factor(limits=proxml.Limits(script_size=10))


@pytest.mark.parametrize(
    "damage", [lambda _: b"", lambda data: data[:-9], lambda data: data[:-9] + b"123456789"]
)
def test_a_damaged_entry_is_compiled_again(factor, damage):
    for entry in cache_folder().iterdir():
        entry.write_bytes(damage(entry.read_bytes()))
    assert factor() == ("6", True)
    assert factor() == ("6", False)


def test_it_works_where_nothing_can_be_cached(factor, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(Path("a.prx").resolve()))
    assert factor() == factor() == ("6", True)


def test_a_warning_about_the_encoding_comes_every_time(factor):
    Path("a.prx").write_bytes('A { :X = "é"; }'.encode("cp1252"))
    for _ in range(2):
        with pytest.warns(ProsynthWarning, match="Windows-1252"):
            assert factor()[0] == "é"


def test_a_program_and_its_errors_can_travel_to_and_from_a_worker(load):
    program = pickle.loads(pickle.dumps(load("param k = 1; A { :X = 1 / k; }", settings={"k": 0})))
    with pytest.raises(proxml.ScriptError, match=r"a\.prx:1:23: division by zero") as caught:
        program.apply(etree.Element("A"))
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)
