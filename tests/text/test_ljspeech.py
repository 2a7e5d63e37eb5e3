"""No word of a real corpus is lost on the way to the spoken words."""

import re
import tarfile
import warnings

import pytest
from speaking import said

EXPANDED = {
    "mr.": "mister",
    "mrs.": "missus",
    "dr.": "doctor",
    "hon.": "honourable",
    "st.": "saint",
    "i.e.": "that is",
    "e.g.": "for example",
    "etc.": "et cetera",
    "viz.": "namely",
}


@pytest.fixture(scope="module")
def texts(shared):
    with tarfile.open(shared / "data" / "ljspeech.tar.xz") as archive:
        member = next(each for each in archive if each.name.endswith("metadata.csv"))
        rows = archive.extractfile(member).read().decode().splitlines()
    return [row.split("|")[2] for row in rows[:1000]]


def letters(text):
    full = re.sub(r"[a-z.]+", lambda found: EXPANDED.get(found[0], found[0]), text.lower())
    return re.sub(r"\W", "", full)


def test_a_thousand_lines_lose_no_word(texts):
    with warnings.catch_warnings(action="error"):
        spoken = said("\n".join(texts), lines=True).split(" | ")
    assert [letters(line) for line in spoken] == [letters(text) for text in texts]
