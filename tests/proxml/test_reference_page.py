"""docs/proxml.md is true and complete, and the shipped example works."""

import re
from pathlib import Path

import pytest
from lxml import etree

from prosynth.proxml import Limits
from prosynth.proxml.checking.signatures import FUNCTIONS
from prosynth.proxml.parsing import lexer
from prosynth.proxml.parsing.syntax import DECLARED_TYPES

PAGE = (Path(__file__).parents[2] / "docs" / "proxml.md").read_text(encoding="utf-8")
TREE = re.search(r"```xml\n(.*?)```", PAGE, re.S)[1]
ON_THE_TREE = {"on": TREE, "links": {"word": "WREF", "twin": "TWIN"}}
SCRIPTS = re.findall(r"```proxml\n(.*?)```\n\n```text\n(.*?)```", PAGE, re.S)


def rows(*last_headings):
    """The cells of the tables whose headings end like this."""
    for table in re.findall(r"(?:^\|.*\n)+", PAGE, re.M):
        heading, _, *body = (
            [cell.strip().replace("\\|", "|") for cell in re.split(r"(?<!\\)\|", line)[1:-1]]
            for line in table.splitlines()
        )
        if tuple(heading[-len(last_headings) :]) == last_headings:
            yield from body


EXAMPLES = [(row[-2].strip("`"), row[-1].strip("`")) for row in rows("Example", "Gives") if row[-1]]


def test_no_example_is_passed_over():
    assert len(SCRIPTS) == PAGE.count("```proxml") > 10
    assert len(EXAMPLES) > 60


@pytest.mark.parametrize(("script", "shown"), SCRIPTS, ids=range(len(SCRIPTS)))
def test_script(run, error, script, shown):
    if shown.startswith("a.prx:"):
        assert (error(script, **ON_THE_TREE) + "\n").startswith(shown)
        return
    result = run(script, **ON_THE_TREE)
    changed = [line.strip() for line in result.xml.splitlines() if line not in TREE.splitlines()]
    assert result.printed.splitlines() + changed == shown.splitlines()


@pytest.mark.parametrize(("expression", "shown"), EXAMPLES)
def test_expression(value, expression, shown):
    assert value(expression, at="SYL", **ON_THE_TREE) == shown


@pytest.mark.parametrize(("declaration", "options"), list(rows("Declaration", "Set with")))
def test_setting(load, declaration, options):
    settings = {name: float(x) for name, x in re.findall(r"--set '?(\S+)=([\d.]+)", options)}
    parameters = load(declaration.strip("`"), settings=settings).parameters
    assert set() < set(settings.values()) <= {each.value for each in parameters}


def test_every_built_in_is_listed_with_its_arguments():
    cells = [row[0] for row in [*rows("Result", "Example", "Gives"), *rows("Does", "In")]]
    listed = dict(re.findall(r"`(\w+)\((.*?)\)`", " ".join(cells)))
    assert listed.keys() == {*FUNCTIONS, *ON_THE_TREE["links"]}
    for name, signature in FUNCTIONS.items():
        assert ("..." in listed[name]) == signature.repeats, name
        if not signature.repeats:
            counts = listed[name].count(",") + 1, listed[name].count("[")
            assert counts == (len(signature.needs), signature.optional), name


def test_every_keyword_is_listed():
    words = {row[0]: set(row[1].strip("`").split()) for row in rows("", "Written")}
    assert words["Reserved words"] == {*lexer.KEYWORDS, *lexer.CONSTANTS}
    assert words["Keywords only before a name or file"] == {*lexer.SOFT_KEYWORDS, *DECLARED_TYPES}


def test_every_limit_is_listed_with_its_default():
    listed = {row[0].strip("`"): int(row[1].replace(",", "")) for row in rows("Default", "Bounds")}
    assert listed == Limits()._asdict()


def test_the_book_is_numbered_and_a_second_run_changes_nothing(cli, root, tmp_path):
    book, numbered = root / "rules" / "examples" / "book.xml", tmp_path / "numbered.xml"
    result = cli("run", "-r", "examples/book", book, "-o", numbered)
    assert result.stderr == ""
    assert result.stdout.splitlines() == [
        "THE METRONOME",
        "1. Tick   2 para.  13 words  37%",
        "2. Tock   2 para.  16 words  46%",
        "3. Rest   1 para.   6 words  17%",
    ]
    assert etree.parse(numbered).xpath("//para/@number") == ["1.1", "1.2", "2.1", "2.2", "3.1"]
    assert cli("run", "-r", "examples/book", numbered).data == numbered.read_bytes()
