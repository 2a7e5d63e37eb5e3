"""The commands, scripts and results printed in the manual, run as a reader would run them.

A page's blocks share one empty folder. A block whose first line is a comment that names a file is
saved as that file. A `sh` or `python` block is run, and a `text` block straight after it holds
lines that it must print, with `...` for what is left out. Blocks of other kinds, such as `console`
for commands that install or need a corpus, are passed over.
"""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
# The ProXML reference has a test of its own, and the figures take minutes to measure.
PAGES = [
    page.relative_to(ROOT).as_posix()
    for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
    if page.name not in ("proxml.md", "figures.md")
    and re.search("^```(sh|python)$", page.read_text(encoding="utf-8"), re.M)
]

BLOCK = re.compile(r"^```(\w+)\n(.*?)^```\n(?:\n```text\n(.*?)^```\n)?", re.M | re.S)
FILE_NAME = re.compile(r"(?://|#|<!--) ([\w-]+\.\w+)(?: -->)?\n")
RUNNERS = {"sh": ["bash", "-euo", "pipefail", "-c"], "python": [sys.executable, "-c"]}


def run(command, folder):
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    done = subprocess.run(
        command, cwd=folder, env=os.environ | {"PATH": path}, capture_output=True, text=True
    )
    assert done.returncode == 0, f"{command[-1]}\n{done.stderr}"
    return done.stdout + done.stderr


def assert_printed(wanted, printed):
    lines = [" ".join(line.split()) for line in printed.splitlines()]
    for line in filter(str.strip, wanted.splitlines()):
        pattern = ".*".join(map(re.escape, " ".join(line.split()).split("...")))
        assert any(re.fullmatch(pattern, each) for each in lines), f"{line}\nnot in\n{printed}"


@pytest.mark.parametrize("page", PAGES)
def test_a_page_does_what_it_says(page, tmp_path):
    ran = 0
    for kind, code, wanted in BLOCK.findall((ROOT / page).read_text(encoding="utf-8")):
        if named := FILE_NAME.match(code):
            (tmp_path / named[1]).write_text(code, encoding="utf-8")
        elif kind in RUNNERS and "pytest" not in code:
            # These tests run in the environment that the README's commands install.
            code = re.sub(r"python3 -m venv .* && \.venv/bin/(?=prosynth)", "", code)
            assert_printed(wanted, run([*RUNNERS[kind], code], tmp_path))
            ran += 1
    assert ran


def test_every_link_leads_somewhere():
    broken = []
    for page in [ROOT / "README.md", *ROOT.glob("docs/*.md"), *ROOT.glob("corpora/*.md")]:
        prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(encoding="utf-8"), flags=re.S)
        targets = re.findall(r"\]\((?!https?:|#)([^)#]+)", prose)
        broken += [(page.name, each) for each in targets if not (page.parent / each).exists()]
    assert broken == []


def test_the_readme_lists_every_page():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    assert [page.name for page in ROOT.glob("docs/*.md") if f"docs/{page.name}" not in readme] == []
