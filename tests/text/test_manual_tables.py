"""The readings in the tables of docs/text.md are the ones that prosynth gives."""

import re

from speaking import GB, US, said


def test_the_examples_are_read_as_printed(root):
    page = (root / "docs" / "text.md").read_text(encoding="utf-8")
    section = page.partition("### Numbers")[2].partition("###")[0]
    rows = re.findall(r"(?m)\| `(.+)` \| (.+) \|$", section)
    assert len(rows) >= 20
    for written, readings in rows:
        for language, reading in zip((GB, US), readings.split(" | "), strict=False):
            assert said(written, language) == reading.lower()
