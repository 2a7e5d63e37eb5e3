"""The examples of the SSML and Baratinoo manuals, read from their own text."""

import re

import pytest
from markup.measures import heard_warnings, timed


def specification(shared, number):
    return next((shared / "specs").glob(f"{number}_*.txt")).read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def documents(shared):
    found = re.findall(r'<\?xml version="1.0"\?>.*?</speak>', specification(shared, "002"), re.S)
    assert len(found) == 7
    return found


@pytest.fixture(scope="module")
def lexicon(shared):
    return re.search(r"Example Lexicon\s+(.*?</lexicon>)", specification(shared, "002"), re.S)[1]


def words_of(document, folder, server):
    """Spoken with a folder and a server of our own in place of the manual's."""
    document = document.replace("file:///opt/lexicons", folder.as_uri())
    document = document.replace("https://media.example.com/lexicons", server.address)
    assert "example.com" not in document
    with heard_warnings() as messages:
        words = timed(document, "words", allow_network=True)
    assert len(messages) == 1
    assert "no voice with the name 'Amanda'" in messages[0]
    return words


@pytest.mark.parametrize("number", range(6))
def test_each_way_to_name_a_lexicon(documents, lexicon, tmp_path, secure_server, number):
    # The dictionary's "capacity" is much like the manual's, so this one is made to differ.
    changed = lexicon.replace("sIti", "zIti").encode()
    (tmp_path / "general.pls").write_bytes(changed)
    secure_server.pages["/general.pls"] = changed
    words = words_of(documents[number], tmp_path, secure_server)
    phones = [phone["symbol"] for each in words[0]["syllables"] for phone in each["phones"]]
    assert phones == ["k", "@", "p", "{", "z", "I", "t", "i"]
    assert [word["text"] for word in words[-3:]] == ["two", "thousand", "one"]


def test_the_most_recent_lexicon_holds_for_each_section(documents, tmp_path, secure_server):
    for name, alias in (("first", "red"), ("second", "green"), ("third", "blue")):
        lexeme = f"<lexeme><grapheme>words</grapheme><alias>{alias}</alias></lexeme>"
        secure_server.pages[f"/{name}_lexicon.pls"] = f"<lexicon>{lexeme}</lexicon>".encode()
    words = words_of(documents[6], tmp_path, secure_server)
    assert [word["text"] for word in words[3::7]] == ["red", "green", "blue"]


@pytest.mark.parametrize(
    ("number", "awaited"),
    [
        (0, {"foo": "piece of text"}),
        (1, {"foo": "piece of text containing another marker"}),
        (
            2,
            {
                "foo": "piece of text with another embedded wait marker sequence",
                "another": "with another embedded",
            },
        ),
        (
            3,
            {
                "foo": "piece of text with interleaved",
                "another": "with interleaved wait marker sequences",
            },
        ),
    ],
)
def test_wait_marks(shared, number, awaited):
    examples = re.findall(r"^“(.*mark\{foo wait\}.*)”$", specification(shared, "003"), re.M)
    text = examples[number].replace("`", "")
    words = timed(text, "words")
    covered = {
        mark["name"]: " ".join(
            word["text"]
            for word in words
            if 0 < (word["start"] + word["stop"]) / 2 - mark["time"] < mark["duration"]
        )
        for mark in timed(text, "marks")
        if mark["type"] == "wait"
    }
    assert covered == awaited
