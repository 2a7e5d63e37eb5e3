from pathlib import Path
from typing import NamedTuple

import pytest
from lxml import etree

from prosynth import proxml

SAMPLE = (
    '<R ID="r"><A N="1" S="x"><B N="2">p</B><C/><B N="3">q</B></A><A N="4"><B N="5">r</B></A></R>'
)


class Result(NamedTuple):
    root: etree._Element
    printed: str

    @property
    def xml(self):
        return etree.tostring(self.root, encoding="unicode")

    def values(self, name):
        """The attribute's values, in document order."""
        return self.root.xpath(f"//@{name}")


@pytest.fixture
def load(tmp_path, monkeypatch):
    """Compile scripts, which are saved as a.prx, b.prx... in an empty working folder."""
    monkeypatch.chdir(tmp_path)

    def load(*scripts, **options):
        paths = [Path(f"{letter}.prx") for letter in "abcdefgh"[: len(scripts)]]
        for path, script in zip(paths, scripts, strict=True):
            path.write_text(script, encoding="utf-8")
        return proxml.load(paths, **options)

    return load


@pytest.fixture
def run(load):
    def run(*scripts, on=SAMPLE, **options):
        root, printed = etree.fromstring(on), []
        load(*scripts, **options).apply(root, printed.append)
        return Result(root, "".join(printed))

    return run


@pytest.fixture
def execute(run):
    """What statements print when they run once, at the first node of a type."""

    def execute(statements, at="A", top="", **options):
        rule = f"{at}[previous(.) == nil] {{ {statements} }}"
        return run(f"{top} pass p in order {{ {rule} }}", **options).printed.rstrip("\n")

    return execute


@pytest.fixture
def value(execute):
    return lambda expression, **options: execute(f"print({expression});", **options)


@pytest.fixture
def error(run):
    """The whole message with which scripts are refused, or stop."""

    def error(*scripts, **options):
        with pytest.raises(proxml.ScriptError) as caught:
            run(*scripts, **options)
        return str(caught.value)

    return error
