"""Turning points worked by hand, with every phone 100 ms long, a baseline of 100 Hz and a range
of 100 Hz. So a tone of 0.42 is 142 Hz. Declination is off unless it is being tested."""

from functools import cache

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree
from trees import tree, trees

import prosynth
from prosynth.render.pitch import contour, pitch_at
from prosynth.structure.syntax import attach_parse
from prosynth.structure.targets import targets
from prosynth.text.tokens import Boundary, Level

EVEN = 'include "timing"; include "intonation"; pass duration { PHONE { :MS = 100; } }'
PLAIN = {"pitch_baseline": 100, "pitch_range": 100}
LEVEL = {"phrase_declination": 0, "utterance_declination": 0}
TUNES = ["FALL", "RISE", "FALL_RISE", "RISE_FALL", "HIGH", "LOW"]
TYPES = ["STATEMENT", "QUESTION", "WH_QUESTION", "EXCLAMATION", "CONTINUATION", "LIST"]
MA, MAMA = "`m 'A:", "`m 'A: m @"


@pytest.fixture(scope="module")
def intone(tmp_path_factory):
    @cache
    def rules(own, **settings):
        path = tmp_path_factory.mktemp("rules") / "even.prx"
        path.write_text(f"{own}\n{EVEN}")
        return prosynth.Rules(path, settings=PLAIN | LEVEL | settings)

    def run(utterance, own="", **settings):
        return prosynth.run(utterance, rules(own, **settings))

    return run


def ending(kind):
    return Boundary(Level.PHRASE, {"TYPE": kind})


def marked(utterance, path, **attributes):
    utterance.find(path).attrib.update(attributes)
    return utterance


def points(utterance, group=1):
    """The ms and Hz of each turning point of one group."""
    node = utterance.findall("IP/AG")[group - 1]
    found = (each for each in targets(node, "F0") if each[2] is node)
    return {name[3:]: (round(1000 * time), round(hertz, 1)) for time, hertz, _, name in found}


def stars(utterance):
    return [float(group.get("F0.PON")) for group in utterance.iterfind("IP/AG[@TUNE]")]


def test_a_fall(intone):
    # The vowel runs from 100 to 200 ms. PON is 0.15 into it, POF 0.25 later, and LON would be
    # three quarters of the remaining 60 ms on, but must leave 20 ms for the boundary tone.
    done = intone(tree(MA))
    assert points(done) == {
        "PON": (115, 142),
        "POF": (140, 142),
        "LON": (180, 104.2),
        "EDGE": (200, 100),
    }
    assert contour(done)[0] == (0, 112)
    assert float(done.find(".//NUC").get("F0")) == pytest.approx(142 - 37.8 / 4)


@pytest.mark.parametrize(
    ("kind", "tune", "hertz"),
    [
        ("STATEMENT", "FALL", [142, 104.2, 100]),
        ("WH_QUESTION", "FALL", [152, 105.2, 100]),
        ("EXCLAMATION", "FALL", [167, 106.7, 100]),
        ("QUESTION", "RISE", [106.2, 143.4, 185]),
        ("LIST", "RISE", [104.2, 129.4, 145]),
        ("CONTINUATION", "FALL_RISE", [142, 104.2, 130]),
    ],
)
def test_the_tune_and_boundary_tone_of_each_type_of_phrase(intone, kind, tune, hertz):
    done = intone(tree(MAMA, ending(kind)))
    assert done.find("IP/AG").get("TUNE") == tune
    assert [points(done)[name][1] for name in ("PON", "LON", "EDGE")] == hertz


@pytest.mark.parametrize(
    ("accent", "kind", "hertz"),
    [
        ("RISE", "STATEMENT", [104.2, 129.4, 154.6]),
        ("FALL_RISE", "STATEMENT", [142, 104.2, 133.6]),
        ("RISE_FALL", "STATEMENT", [150.4, 104.2, 100]),
        ("HIGH", "STATEMENT", [142, 137.8, 135.7]),
        ("LOW", "STATEMENT", [100, 100, 100]),
        ("FALL", "QUESTION", [162, 106.2, 100]),
        ("LOW", "QUESTION", [100, 100, 185]),
        ("HIGH", "QUESTION", [162, 155.8, 185]),
    ],
)
def test_a_chosen_accent(intone, accent, kind, hertz):
    done = intone(marked(tree(MAMA, ending(kind)), "IP/AG", ACCENT=accent))
    assert [points(done)[name][1] for name in ("PON", "LON", "EDGE")] == hertz


def test_a_rise_fall_starts_from_a_dip(intone):
    # The shared m makes a rhyme of 200 ms, and the peak is 0.4 + 0.3 + 0.05 into it.
    found = points(intone(marked(tree(MAMA), "IP/AG", ACCENT="RISE_FALL")))
    assert (found["DIP"], found["PON"]) == ((100, 100), (250, 150.4))


def test_an_unknown_accent_is_refused(intone):
    with pytest.raises(prosynth.ProsynthError, match=r"ACCENT is UP, but must be .*FALL, "):
        intone(marked(tree(MA), "IP/AG", ACCENT="UP"))


@pytest.mark.parametrize(
    ("word", "times"),
    [
        ("`b 'A:", [123, 148, 180]),  # an obstruent onset: 0.15 + 0.08
        ("`m 'A: t", [115, 140, 180]),  # an obstruent coda carries no tone
        ("`m 'A: n", [140, 190, 272.5]),  # a sonorant one: 0.15 + 0.05 of a rhyme of 200 ms
        ("`m 'A: t @", [145, 170, 342.5]),  # two syllables: 0.15 + 0.3
        ("`m 'A: t @ t @", [155, 180, 430]),  # three: 0.15 + 0.4, and a fall of 250 ms at most
        ("`'A: t @", [60, 85, 246.25]),  # no onset: the voice needs 60 ms to get there
    ],
)
def test_turning_points_shift_with_onset_coda_and_foot(intone, word, times):
    found = points(intone(tree(word)))
    assert [found[name][0] for name in ("PON", "POF", "LON")] == pytest.approx(times, abs=0.6)


def test_a_long_tail_holds_its_level_until_the_last_vowel(intone):
    found = points(intone(tree(MA, "m 'A:", "m 'A:", "m 'A:", ending("QUESTION"))))
    assert [found[name] for name in ("LON", "TAIL", "EDGE")] == [
        (150, 143.4),
        (700, 143.4),
        (800, 185),
    ]


def test_a_brief_fall_rise_does_not_reach_its_dip(intone):
    assert points(intone(tree("`m 'I t", ending("CONTINUATION"))))["LON"][1] == 121


def test_a_large_rise_goes_on_rising(intone):
    found = points(intone(tree(MAMA, ending("LIST")), "AG { :PROMINENCE *= 2; }"))
    assert (found["LON"][1], found["EDGE"][1]) == (158.8, 184)


def test_downstep_and_the_sag_between_accents(intone):
    # The lead of 0.22 over 0.2 shrinks by 0.55 each time, and the nucleus is 1.2 times its due.
    done = intone(tree(MAMA, MA, MA, MA, "/", MA))
    assert stars(done) == pytest.approx([142, 132.1, 126.66, 128.39, 142], abs=0.01)
    assert points(done, 1)["EDGE"][1] == pytest.approx(100 + 42 * 0.85 * 0.36, abs=0.1)
    assert points(done, 2)["EDGE"][1] == pytest.approx(100 + 32.1 * 0.85, abs=0.1)


def test_a_wh_question_starts_high_and_a_yes_no_question_ends_wide(intone):
    assert stars(intone(tree(MA, MA, ending("WH_QUESTION")))) == [152, 138.52]
    assert stars(intone(tree(MA, MA, ending("QUESTION")))) == [142, 105.85]


def test_declination(intone):
    done = intone(tree(MA, MA, "/", MA, MA), phrase_declination=0.2, utterance_declination=0.1)
    assert stars(done) == [142 + 15, 138.52 + 5, 142 + 10, 138.52]


def test_a_phrase_with_no_pause_before_it_starts_where_the_last_ended(intone):
    utterance = tree(MA, ending("LIST"), MA)
    assert pitch_at(contour(intone(utterance)), 0.21) == pytest.approx(145 - 3 * 10 / 115)
    paused = intone(utterance, "pass duration { IP { :PAUSE_MS = 300; } }")
    assert pitch_at(contour(paused), 0.5) == pytest.approx(112)


@pytest.mark.parametrize(
    ("attributes", "tune", "peaks"),
    [
        ({"FUNCTION": "NEW"}, "HIGH", [152, 138.52]),
        ({"FUNCTION": "GIVEN"}, "HIGH", [116.8, 138.52]),
        ({"FUNCTION": "CONTRAST"}, "FALL", [174, 111.56]),
        ({"FUNCTION": "DISPUTE"}, "FALL_RISE", [174, 111.56]),
        ({"EMPHASIS": "STRONG"}, "HIGH", [178, 138.52]),
        ({"EMPHASIS": "REDUCED"}, "HIGH", [116.8, 138.52]),
    ],
)
def test_what_a_word_is_for_decides_how_it_sounds(intone, attributes, tune, peaks):
    done = intone(marked(tree(MA, MA), ".//WORD", **attributes))
    assert (done.find("IP/AG").get("TUNE"), stars(done)) == (tune, peaks)


@pytest.mark.parametrize(
    ("parse", "second"),
    [
        ("(S (NP (NN Ma)) (VP (VBD saw) (NP (NN Pa))))", 132.1),
        ("(S (NP (NN Ma)) (PRN (VBD saw)) (NP (NN Pa)))", 116.05),
        ("(S (NN Ma) (S-ADV (NP-SBJ (NN saw)) (VP (VB Pa))))", 144.1),
        ("(S (NN Ma) (S (NP (-NONE- *)) (VP (VB saw) (NN Pa))))", 132.1),
    ],
)
def test_a_parse_marks_asides_and_new_clauses(intone, parse, second):
    utterance = next(prosynth.build("`Ma `saw `Pa").iter("UTT"))
    attach_parse(utterance, parse)
    assert stars(intone(utterance)) == pytest.approx([142, second, 131.99], abs=0.01)


@pytest.mark.parametrize("level", ["UTT", "WORD", "IP", "AG", "FOOT", "SYL", "RHYME", "NUC"])
def test_pitch_is_a_factor_on_any_node(intone, level):
    assert points(intone(tree(MA), f"{level} {{ :PITCH *= 1.5; }}"))["PON"] == (115, 213)


def test_pitch_on_one_word_stays_there(intone):
    plain = contour(intone(tree(MA, MA, MA)))
    raised = contour(intone(marked(tree(MA, MA, MA), ".//WORD[2]", PITCH="2")))
    times = [0.05, 0.17, 0.22, 0.37, 0.42, 0.55]
    ratios = [pitch_at(raised, time) / pitch_at(plain, time) for time in times]
    assert ratios == pytest.approx([1, 1, 2, 2, 1, 1], abs=0.001)


def test_the_peak_can_be_moved(intone):
    assert points(intone(tree("`m 'A: t @"), "AG { :PEAK_DELAY += 40; }"))["PON"][0] == 185


def test_an_earlier_run_leaves_nothing_behind(intone):
    earlier = marked(marked(tree(MAMA, MA), "IP/AG", ACCENT="RISE_FALL"), ".//WORD", PITCH="2")
    earlier = intone(earlier)
    etree.strip_attributes(earlier, "ACCENT", "PITCH")
    assert contour(intone(earlier)) == contour(intone(tree(MAMA, MA)))


@pytest.mark.parametrize(
    ("voice", "baseline"), [("en1", 85), ("us1", 132.6), ("us3", 91.8), ("formant-female", 147.9)]
)
def test_each_voice_has_its_register(voice, baseline):
    pho = prosynth.say("No.", "xml", voice=voice)
    hertz = [hertz for _, hertz in contour(next(etree.fromstring(pho).iter("UTT")))]
    assert (min(hertz), max(hertz)) == pytest.approx((baseline, baseline * 122.8 / 85), abs=0.01)


@pytest.mark.parametrize(
    ("text", "tunes"),
    [
        ("Anna came home.", "HIGH HIGH FALL"),
        ("Did Anna come?", "HIGH RISE"),
        ("Who came?", "HIGH FALL"),
        ("Lemons, melons, and limes.", "RISE RISE FALL"),
        ("When it rains, we stay.", "FALL_RISE FALL"),
        ("Anna{rise} came{rise-fall}.", "RISE RISE_FALL"),
        ("Anna{contrast} came home.", "FALL"),
        ("Anna{given} came home{dispute}.", "HIGH FALL_RISE"),
        ('<PROSYNTH><IP>it is a <AG ACCENT="fall-rise">lie</AG></IP></PROSYNTH>', "FALL_RISE"),
    ],
)
def test_from_text(text, tunes):
    assert etree.fromstring(prosynth.say(text, "xml")).xpath("//AG/@TUNE") == tunes.split()


@pytest.fixture(scope="module", params=[("klatt", 85, 175), ("slt", 120, 290)], ids=lambda p: p[0])
def speaker(request):
    name, lowest, highest = request.param
    return prosynth.Rules(name), lowest, highest


@given(trees, st.sampled_from(TYPES), st.sampled_from([None, *TUNES]))
def test_any_contour_is_in_order_and_in_range(speaker, utterance, kind, accent):
    rules, lowest, highest = speaker
    marked(utterance, "IP", TYPE=kind)
    if accent and utterance.find("IP/AG[@STRENGTH='STRONG']") is not None:
        marked(utterance, "IP/AG[@STRENGTH='STRONG']", ACCENT=accent)
    done = prosynth.run(utterance, rules)
    for group in done.iter("AG"):
        names = ("DIP", "PON", "POF", "LON", "TAIL", "EDGE")
        places = [float(place) for name in names if (place := group.get(f"F0.{name}.AT"))]
        assert 0 < places[0] <= places[-1] <= 1
        assert places == sorted(set(places))
    assert all(lowest <= hertz <= highest * 1.06 for _, hertz in contour(done))


def test_a_very_long_phrase_keeps_its_accents(intone):
    done = intone(tree(*[MAMA] * 300), phrase_declination=0.12)
    assert stars(done)[150] == pytest.approx(100 + 12 * 149 / 300 + 20, abs=0.01)
    assert contour(done)[-1][1] == 100


def test_intonation_alone_says_that_it_needs_durations():
    with pytest.raises(prosynth.ProsynthError, match="intonation needs durations"):
        prosynth.say("No.", rules="intonation")
