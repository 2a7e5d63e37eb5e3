"""What Baratinoo's tags put in the tree. The effects on sound are tested beside this file."""

import pytest
from markup.measures import attribute_of_words, phones_of, spoken, timed

from prosynth.pipeline import build, say
from prosynth.support.errors import ProsynthError
from prosynth.support.version import __version__
from prosynth.text.markup.detection import looks_like_baratinoo

pytestmark = pytest.mark.filterwarnings("error::prosynth.support.errors.ProsynthWarning")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("one \\{not\nthis \\break} two", "one two"),
        (r"\sayas<{characters}cat\sayas> cat", "c a t cat"),
        (r"\sayas<{ordinal} 3 \sayas> 3", "third three"),
        (r"\sayas<{date y}1984\sayas>", "nineteen eighty four"),
        (r"in \token{NOUN New York} now", "in new york now"),
        (r"\phoneme{k_a_t the pet} sat", "the pet sat"),
        (r"cup\mark{a}board\raw{1}room\mark{b wait}mate", "cup board room mate"),
    ],
)
def test_spoken_words(text, words):
    assert spoken(text) == words


def test_version():
    assert spoken(r"\version") == spoken("version " + __version__.replace(".", " point "))


def test_an_unknown_tag_is_text_and_spell_is_ignored():
    with pytest.warns(UserWarning, match="'shout' is no tag"):
        assert spoken(r"\break \shout{now}") == "backslash shout now"
    with pytest.warns(UserWarning, match="spell is ignored"):
        assert spoken(r"one \spell{cat} two") == "one two"


def test_braces_after_a_space_are_text():
    with pytest.warns(UserWarning, match="a space parts"):
        assert attribute_of_words("RATE", r"\rate {2}") == [None]


def test_phoneme_and_role():
    assert phones_of(r"\phoneme{s_i_t}") == ["s", "I", "t"]
    assert phones_of(r"\w{VBD read}") == ["r", "e", "d"]
    assert phones_of(r"\token{VB read}") == ["r", "i:", "d"]


def test_flush_ends_the_utterance_and_keeps_the_settings():
    text = r"\rate{2}one \flush two"
    assert say(text, "words") == b"one\ntwo\n"
    assert attribute_of_words("RATE", text) == ["2", "2"]


def test_diacritics_may_be_missing(here):
    (here / "a.exc").write_text("utf8\nrésumé : <summary>\n", encoding="utf-8")
    text = r"\diacr{non}resume \diacr{acc}resume résumé \diacr{default}resume"
    assert spoken(text, lexicons=["a.exc"]) == "summary resume summary resume"


def test_phoneme_takes_the_users_symbols(here):
    (here / "map.txt").write_text("ae {\n")
    assert phones_of(r"\phoneme{k_ae_t}", symbols="map.txt") == ["k", "{", "t"]


@pytest.mark.parametrize(
    ("tags", "name", "value"),
    [
        (r"\pitch{x-low}", "PITCH_FACTOR", 0.5),
        (r"\pitch{high}\pitch{+12st}", "PITCH_FACTOR", 2.66),
        (r"\pitch{100Hz}\pitch{-10Hz}", "PITCH_HZ", 90),
        (r"\pitch{default 0Hz}", "RANGE_HZ", 0),
        (r"\pitch{low x-high}\pitch{medium}", "RANGE_FACTOR", 2),
        (r"\rate{x-fast}", "RATE", 1.5),
        (r"\rate{slow}\rate{+0.5}", "RATE", 1.25),
        (r"\rate{2}\rate{-25%}", "PAUSE_RATE", 1.5),
        (r"\rate{2}\rate{80% pause}", "RATE", 2),
        (r"\rate{2}\rate{80% articulation}", "PAUSE_RATE", 2),
        (r"\timbre{1.2}\timbre{-25%}", "TIMBRE", 0.9),
        (r"\volume{x-soft}\volume{+2dB}", "VOLUME", -10),
        (r"\volume{10}", "VOLUME", -20),
        (r"\volume{-90%}", "VOLUME", -20),
        (r"\volume{0}\volume{+10}", "VOLUME", -20),
    ],
)
def test_a_setting_holds_across_voices_until_it_is_reset(tags, name, value):
    keyword = tags.partition("{")[0]
    text = rf"{tags}one \vox{{us2}}two \vox{{en1}}three {keyword} four"
    *values, last = attribute_of_words(name, text, voice="en1")
    assert [float(each) for each in values] == pytest.approx([value] * 3)
    assert last is None


def test_an_absolute_pitch_is_transposed_to_the_new_voice():
    text = r"\pitch{57Hz}one \vox{us1}two \vox three"
    assert attribute_of_words("PITCH_HZ", text, voice="en1") == ["57", "89", "57"]


@pytest.mark.parametrize("mode", ["pitch", "duration"])
def test_computed_modes_are_reset_by_a_change_of_voice(mode):
    off = rf"\computed{mode}{{off}}"
    text = rf"{off}one \computed{mode}{{on}}two {off}three \vox{{1}}four"
    assert attribute_of_words(f"COMPUTED_{mode.upper()}", text) == ["N", None, "N", None]


@pytest.mark.parametrize(
    ("tag", "users", "voice", "language"),
    [
        (r"\vox{3}", None, "us1", "en-US"),
        (r"\vox{EN1}", "us1", "en1", "en-GB"),
        (r"\voice{female}", None, "formant-female", "en-GB"),
        (r"\voice{female 1 30}", "us2", "us1", "en-US"),
        (r"\voice{male 2}", "us1", "us3", "en-US"),
        (r'\voice{gender="male" name="us3"}', None, "us3", "en-US"),
        (r"\lang{en-US}", "en1", "us2", "en-US"),
        (r"\lang{en-GB}", "us1", "formant-female", "en-GB"),
        (r"\lang{en-US}", "formant", "formant", "en-US"),
    ],
)
def test_choice_of_voice(tag, users, voice, language):
    utterance = build(f"{tag}one", voice=users)
    speaking = utterance.find(".//WORD").get("VOICE", users)
    assert (speaking, utterance.get("LANG")) == (voice, language)
    # The utterance's is the voice of a .pho, which the user's choice settles.
    assert utterance.get("VOICE") == (users or voice)


def test_emphasis_nests():
    text = r"one \emph< two \emph<{strong}three\emph> four \emph> five"
    assert attribute_of_words("EMPHASIS", text) == [None, "MODERATE", "STRONG", "MODERATE", None]


def test_nameless_marks_are_numbered_from_one():
    marks = timed(r"\mark one \mark{x} two. Three \mark \mark{y sync}", "marks")
    assert [mark["name"] for mark in marks] == ["1", "x", "2", "y"]


def test_raw_items():
    items = timed(r"one \raw{7 00 0a BB} two \raw{-1}", "marks")
    assert [(item["class"], item["data"]) for item in items] == [("7", "00 0A BB"), ("-1", "")]


def test_values_past_their_limits_are_brought_within_them():
    with pytest.warns(UserWarning, match="so 300 Hz is used"):
        assert attribute_of_words("PITCH_HZ", r"\pitch{400Hz}one") == ["300"]


@pytest.mark.parametrize(
    ("tag", "cause"),
    [
        (r"\vox{Amanda}", "no voice 'Amanda'"),
        (r"\vox{6}", "no voice '6'"),
        (r"\voice{neutral}", "no voice for en-GB"),
        (r"\voice{female 9}", "no voice for en-GB"),
        (r"\voice{male 0}", "from 1 up"),
        (r"\voice{male 1 -3}", "not a whole number"),
        (r"\lang{en-GB}\voice{us1}", "no voice for en-GB"),
        (r"\lang{fr-FR}", "no voice speaks 'fr-FR'"),
        (r"\break{60001}", "past the limit"),
        (r"\break{-5}", "negative"),
        (r"\break{long}", "not a strength"),
        (r"\rate{0}", "cannot be zero"),
        (r"\rate{2 words}", "not one of articulation"),
        (r"\pitch{1Hz 2Hz 3Hz}", "at most 2"),
        (r"\timbre{0}", "above zero"),
        (r"\timbre{+0.1}", "a multiplier"),
        (r"\volume{101}", "0 to 100"),
        (r"\emph<{loud}", "not a level"),
        (r"\sayas<{}", "needs 1"),
        (r"\mark{a later}", "not one of sync, wait"),
        (r"\raw{x}", "whole number"),
        (r"\raw{1 0A0B}", "not a byte"),
        (r"\diacr{yes}", "not one of acc"),
        (r"\audio{a.wav loud}", "has no place"),
        (r"\audiomix{a.wav repeatCount=2}", "has no place"),
        (r"\audio{a.wav fadein=1s fadeinAttack=600ms fadeinRelease=500ms}", "longer than their"),
        (r"\pitch{high", "never closed"),
        (r"\emph< " * 101, "limit of 100"),
    ],
)
def test_input_errors(tag, cause):
    with pytest.raises(ProsynthError, match=cause) as raised:
        build(f"one\n{tag} two")
    assert raised.value.place.line == 2


@pytest.mark.parametrize("text", [r"C:\mark\rate.txt", r"a \marked \foot", r"\breakfast", "a \\ b"])
def test_other_backslashes_are_not_taken_for_tags(text):
    assert not looks_like_baratinoo(text)


def test_a_tag_before_punctuation_is_detected():
    assert looks_like_baratinoo(r"Wait\break, then go")
