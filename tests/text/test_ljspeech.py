"""No word of a real corpus is lost on the way to the spoken words."""

import re
import tarfile
import unicodedata
import warnings

import pytest
from speaking import said

EXPANDED = {"mr": "mister", "mrs": "missus", "dr": "doctor"}


@pytest.fixture(scope="module")
def texts(shared):
    with tarfile.open(shared / "data" / "ljspeech.tar.xz") as archive:
        member = next(each for each in archive if each.name.endswith("metadata.csv"))
        rows = archive.extractfile(member).read().decode().splitlines()
    return [row.split("|")[2] for row in rows[:1000]]


def letters(text):
    found = re.findall(r"[^\W_]+", unicodedata.normalize("NFC", text.lower()))
    return "".join(EXPANDED.get(word, word) for word in found)


def test_a_thousand_lines_lose_no_word(texts):
    with warnings.catch_warnings(action="error"):
        spoken = said("\n".join(texts), lines=True).split(" | ")
    assert [letters(line) for line in spoken] == [letters(text) for text in texts]
