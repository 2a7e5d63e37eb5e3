"""The lexicons that a document names, and the recordings that a lexicon names."""

import pytest
from markup.measures import (
    RATE,
    decibels,
    heard_warnings,
    phones_of,
    sound,
    spoken,
    ssml,
    strongest_frequency,
    write_tones,
)


def pls(lexemes):
    return (
        '<lexicon version="1.0" xmlns="http://www.w3.org/2005/01/pronunciation-lexicon"'
        ' xmlns:vox="http://www.voxygen.fr/tts" alphabet="ipa" xml:lang="en-GB">'
        f"{lexemes}</lexicon>"
    )


def aliases(**entries):
    lexeme = "<lexeme><grapheme>{}</grapheme><alias>{}</alias></lexeme>"
    return pls("".join(lexeme.format(*entry) for entry in entries.items()))


@pytest.fixture(autouse=True)
def _files(here):
    (here / "words").mkdir()
    (here / "words/a.pls").write_text(aliases(pet="cat", fruit="apple"))
    (here / "words/b.pls").write_text(aliases(pet="dog"))


def test_ways_to_name_a_file(here):
    folder = (here / "words").as_uri()
    assert spoken(ssml('<lexicon uri="words/a.pls"/>pet')) == "cat"
    assert spoken(ssml(f'<lexicon uri="{folder}/a.pls" type="application/pls+xml"/>pet')) == "cat"
    assert spoken(ssml('<lexicon uri="a.pls"/>pet', f'xml:base="{folder}/"')) == "cat"
    assert spoken(ssml('<lexicon uri="a.pls"/>pet', 'xml:base="words/"')) == "cat"


def test_each_section_has_the_most_recent_lexicon():
    content = 'pet <lexicon uri="a.pls"/><s>pet fruit</s> <lexicon uri="b.pls"/><s>pet fruit</s>'
    assert spoken(ssml(content, 'version="1.0" xml:base="words/"')) == "pet cat apple dog fruit"


def test_lexicons_declared_together_all_hold_and_the_last_wins():
    content = '<lexicon uri="a.pls"/>\n<lexicon uri="b.pls"/>pet fruit'
    assert spoken(ssml(content, 'xml:base="words/"')) == "dog apple"


@pytest.mark.parametrize("version", ["1.0", "1.1"])
def test_lookups_nest(version):
    content = """<lexicon uri="a.pls" xml:id="a"/><lexicon uri="b.pls" xml:id="b"/>
        pet <lookup ref="a">pet <lookup ref="b">pet fruit</lookup> pet</lookup> pet"""
    text = ssml(content, f'version="{version}" xml:base="words/"')
    assert spoken(text) == "pet cat dog apple cat pet"


def test_a_documents_lexicon_wins_over_the_users():
    text = ssml('<lexicon uri="words/b.pls"/>pet fruit')
    assert spoken(text, lexicons=["words/a.pls"]) == "dog apple"


def test_nothing_is_carried_to_the_next_document():
    first = ssml('<lexicon uri="words/a.pls"/><lexicon uri="words/b.pls" xml:id="b"/>fruit')
    with heard_warnings() as messages:
        assert spoken(first + ssml('fruit <lookup ref="b">pet</lookup>')) == "apple fruit pet"
    assert "has the xml:id 'b'" in messages[-1]


def test_https_needs_leave(secure_server):
    secure_server.pages["/words/a.pls"] = aliases(pet="fish").encode()
    text = ssml('<lexicon uri="a.pls"/>pet', f'xml:base="{secure_server.address}/words/"')
    with pytest.warns(UserWarning, match="--allow-network"):
        assert spoken(text) == "pet"
    assert secure_server.requests == []
    assert spoken(text, allow_network=True, allow_files=False) == "fish"


def test_no_files():
    with pytest.warns(UserWarning, match="--no-files"):
        assert spoken(ssml('<lexicon uri="words/a.pls"/>pet'), allow_files=False) == "pet"


@pytest.mark.parametrize(
    "content",
    [
        b"secret: s E k r I t",
        b"secret \xe9",
        b"<secret>",
        b"<secret/>",
        b"<lexicon><secret></lexicon>",
        pls("<lexeme><grapheme>secret</grapheme></lexeme><secret>").encode(),
    ],
)
def test_a_file_that_fails_to_load_is_not_quoted(cli, here, content):
    (here / "private").write_bytes(content)
    run = cli("say", ssml('<lexicon uri="private"/>pet'), "--to", "words")
    assert run.stdout == "pet\n"
    assert "not a valid PLS lexicon" in run.stderr
    assert "secret" not in run.stderr
    assert "é" not in run.stderr


def bell(attributes):
    return pls(
        f"<lexeme><grapheme>bell</grapheme><vox:audio {attributes}/><alias>ring</alias></lexeme>"
    )


def test_a_lexicons_recording_is_played_with_its_gain_speed_and_tempo(here):
    write_tones("words/bell.wav", 500)
    (here / "words/c.pls").write_text(bell('src="bell.wav" gain="-6dB" speed="200%" tempo="25%"'))
    samples = sound("bell", lexicons=["words/c.pls"])
    assert (len(samples), strongest_frequency(samples)) == (2 * RATE, pytest.approx(1000, abs=2))
    assert decibels(samples) == pytest.approx(-17 - 6, abs=0.3)


def test_a_missing_recording_gives_way_to_the_next_pronunciation(here):
    (here / "c.pls").write_text(bell('src="absent.wav"'))
    with pytest.warns(UserWarning, match="absent.wav"):
        assert spoken("bell", lexicons=["c.pls"]) == "ring"


def test_a_lexicon_from_the_network_cannot_play_a_local_file(here, server):
    server.pages["/c.pls"] = bell(f'src="{write_tones(here / "a.wav", 500).as_uri()}"').encode()
    text = ssml(f'<lexicon uri="{server.address}/c.pls"/>bell')
    with pytest.warns(UserWarning, match="cannot name a local file"):
        assert spoken(text, allow_network=True) == "ring"


def test_a_missing_recording_gives_way_to_the_next_recording(here):
    write_tones(here / "words/second.wav", 440)
    readings = '<vox:audio src="absent.wav"/><vox:audio src="second.wav"/><alias>cat</alias>'
    (here / "words/a.pls").write_text(pls(f"<lexeme><grapheme>pet</grapheme>{readings}</lexeme>"))
    with pytest.warns(UserWarning, match="absent.wav"):
        assert strongest_frequency(sound("pet", lexicons=["words/a.pls"])) == 440


def test_a_documents_lexicon_takes_the_users_symbols(here):
    (here / "map.txt").write_text("ᴂ {\n", encoding="utf-8")
    lexeme = "<lexeme><grapheme>pet</grapheme><phoneme>kᴂt</phoneme></lexeme>"
    (here / "words/a.pls").write_text(pls(lexeme), encoding="utf-8")
    assert phones_of(ssml('<lexicon uri="words/a.pls"/>pet'), symbols="map.txt") == ["k", "{", "t"]
