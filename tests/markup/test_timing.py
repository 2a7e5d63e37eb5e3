"""What mark-up does to times."""

import numpy as np
import pytest
from lxml import etree
from markup.measures import RATE, gaps, heard_warnings, lengths, sound, ssml, timed, tree
from praatio import textgrid

from prosynth.pipeline import build, run, say
from prosynth.support.errors import ProsynthError

SENTENCE = "The old man sang, and we all ran home"


@pytest.mark.parametrize(
    ("markup", "seconds"),
    [
        ('<break time="700ms"/>', 0.7),
        ('<break time="1.5s" strength="weak"/>', 1.5),
        ("<break/>", 0.5),
        ('<break strength="x-strong"/>', 2),
        ('<break time="1s"/><break time=".25s"/>', 1.25),
        (', <break time="40ms"/>', 0.04),
        (', <break strength="none"/>', 0),
        (r"\break ", 0.5),
        (r"\break{x-weak}", 0.05),
        (r"\break{weak}", 0.1),
        (r"\break{Strong}", 1),
        (r"\break{+250}", 0.25),
        (r"\break{60s}", 60),
        (r"\break{0}", 0),
        (r",\break{none}", 0),
        (r"\rate{x-slow}\break{300ms}", 0.3),
    ],
)
def test_a_break_is_the_whole_gap(markup, seconds):
    text = f"one{markup} two"
    assert gaps(text if "\\" in text else ssml(text)) == pytest.approx([seconds], abs=1e-3)


@pytest.mark.parametrize("voice", ["formant", "en1"])
def test_a_break_before_any_word_is_silence(mbrola, voice):
    samples = sound(ssml('<break time="700ms"/>Begin.'), voice=voice)
    assert 0.7 <= np.flatnonzero(np.abs(samples) > 0.003)[0] / RATE < 0.85


def test_a_break_alone_is_only_silence():
    samples = sound(ssml('<break time="2s"/>'))
    assert (len(samples), samples.any()) == (2 * RATE, False)


def test_a_mark_and_a_break_at_the_end_of_a_sentence(tmp_path):
    text = ssml('<s>Stop here<mark name="m"/><break time="900ms"/></s><s>Go on</s>')
    _, here, go, _ = timed(text, "words")
    assert [(mark["name"], mark["time"]) for mark in timed(text, "marks")] == [("m", here["stop"])]
    assert go["start"] - here["stop"] == pytest.approx(0.9, abs=0.031)
    assert [float(mark.get("START")) for mark in tree(text).iter("MARK")] == [here["stop"]]
    (tmp_path / "a.TextGrid").write_bytes(say(text, "textgrid"))
    points = textgrid.openTextgrid(tmp_path / "a.TextGrid", False).getTier("marks").entries
    assert [tuple(point) for point in points] == [(pytest.approx(here["stop"]), "m")]


@pytest.mark.filterwarnings("ignore:the pho format cannot carry marks")
def test_marks_change_no_sound():
    plain = "It cost $5 million. Then we left."
    assert say(ssml(plain.replace(" ", ' <mark name="m"/>'))) == say(plain)


def test_one_spans_rate_does_not_leak_into_the_next():
    fast, slow = lengths(
        ssml('<prosody rate="200%">Row.</prosody><prosody rate="50%">Row.</prosody>')
    )
    assert slow / fast == pytest.approx(4, rel=0.01)


@pytest.mark.parametrize(
    ("subject", "speech", "pause"), [("", 2, 2), ("articulation", 2, 1), ("pause", 1, 2)]
)
def test_rate_of_articulation_and_of_pauses(subject, speech, pause):
    text = rf"\rate{{x-slow {subject}}}{SENTENCE}"
    assert lengths(text) == pytest.approx(speech * lengths(SENTENCE), abs=1e-3)
    assert max(gaps(text)) == pytest.approx(pause * 0.2, abs=1e-3)


def test_emphasis_lengthens_by_degrees():
    levels = ("reduced", "none", "moderate", "strong")
    said = [lengths(ssml(f'A <emphasis level="{each}">big</emphasis> dog'))[1] for each in levels]
    assert np.all(np.diff(said) > 0.005)


def test_intrinsic_durations_are_those_of_klatts_table():
    # m 70, { 230, n 60
    assert lengths(r"\computedduration{off}man man") == pytest.approx([0.36, 0.36], abs=1e-3)


@pytest.mark.parametrize("rules", ["klatt", "york"])
@pytest.mark.parametrize(
    "content",
    [
        SENTENCE,
        'One <break time="1s"/> two',
        "One sentence. And another.",
        'One <prosody duration="300ms">two three,</prosody> four',
    ],
)
def test_a_duration_is_met(content, rules):
    text = ssml(f'So <prosody duration="2.5s" rate="fast">{content}</prosody> then')
    words = timed(text, "words", rules=rules)
    assert words[-2]["stop"] - words[1]["start"] == pytest.approx(2.5, abs=2e-3)


def test_an_inner_duration_and_a_break_keep_their_lengths():
    inner = '<prosody duration="300ms">two</prosody>'
    text = ssml(f'<prosody duration="3s">One {inner} <break time="1s"/> three</prosody>')
    assert (lengths(text)[1], gaps(text)[1]) == pytest.approx((0.3, 1), abs=1e-3)


@pytest.mark.parametrize(
    "text",
    [
        r"Before \mark{a wait} a piece of text \mark{a} after",
        r"Before. \mark{a wait} One sentence. And another. \mark{a} After.",
        r"\mark{a wait} one \mark{b wait} two \mark{A} \mark{a} three \mark{b}",
    ],
)
def test_a_wait_mark_has_the_duration_up_to_its_namesake(text):
    marks = timed(text, "marks")
    waits = [mark for mark in marks if mark["type"] == "wait"]
    assert len(waits) == text.count("wait")
    for wait in waits:
        _, end = (mark["time"] for mark in marks if mark["name"] == wait["name"])
        assert wait["duration"] == pytest.approx(end - wait["time"], abs=2e-4)
        assert wait["duration"] > 0.2


@pytest.mark.parametrize("ending", [r"\flush three", ""])
def test_a_wait_ends_at_a_flush_or_with_the_input(ending):
    text = rf"one \mark{{a wait}} two {ending}"
    assert timed(text, "marks")[0]["duration"] == pytest.approx(lengths(text)[1], abs=2e-4)


def test_sentences_keep_their_timing_under_a_wait_mark():
    plain = "Sit down. Is it late? Stand up."
    assert gaps(r"\mark{a wait}" + plain) == pytest.approx(gaps(plain), abs=1e-3)
    types = [phrase.get("TYPE") for phrase in build(r"\mark{a wait}" + plain).iter("IP")]
    assert types == ["STATEMENT", "QUESTION", "STATEMENT"]


@pytest.mark.parametrize(
    "text",
    [
        ssml('<prosody duration="2s" contour="(0%,low)">One, <break/> two</prosody> three'),
        r"\rate{2}\mark{a wait}One, \computedduration{off}\emph< two. Three",
    ],
)
def test_interpreting_again_changes_nothing(text):
    once = run(build(text))
    assert etree.tostring(run(once)) == etree.tostring(once)


def test_explain_shows_what_a_tag_did(cli):
    shown = cli("explain", "-r", "klatt", r"\rate{slow}\emph< go").stdout
    assert "Rate of articulation" in shown
    assert "emphasis.prx" in shown


def test_long_silences_stand_apart_and_keep_their_length():
    text = ssml("one" + '<break time="60s"/>' * 40 + '<mark name="m"/>two')
    assert gaps(text) == pytest.approx([2400], abs=0.031)
    assert timed(text, "marks")[0]["time"] == pytest.approx(lengths(text)[0] + 2400, abs=0.07)
    spoken = [each for each in tree(text).iter("UTT") if each.find("IP") is not None]
    assert max(float(each.get("STOP")) - float(each.get("START")) for each in spoken) < 122


def test_a_span_that_holds_an_utterance_past_the_limit_is_refused(mbrola):
    with pytest.raises(ProsynthError, match="1800 s at most"), heard_warnings():
        say(r"\mark{a wait}one " + r"\break{60s}" * 31 + "two", "wav", voice="en1")
