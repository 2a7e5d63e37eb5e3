"""Klatt's formula, worked by hand from the table and rules of Allen, Hunnicutt & Klatt (1987)."""

import pytest
from hypothesis import given
from lxml import etree
from trees import tree, trees

import prosynth
from prosynth.phonology.inventory import CONSONANTS, PHONES, SYLLABIC_CONSONANTS, VOWELS
from prosynth.structure.phones import phones, symbol
from prosynth.text.tokens import Boundary, Level

NO_PAUSE = Boundary(Level.PHRASE, {"PAUSE": "N"})
END = "l 'aI"


@pytest.fixture(scope="module")
def klatt():
    return prosynth.Rules("klatt")


def duration(utterance, wanted, rules):
    timed = prosynth.run(utterance, rules)
    return next(float(phone.get("MS")) for phone in phones(timed) if symbol(phone) == wanted)


# fmt: off
CASES = {
    "2, 9a: before a pause, open": ([END], "aI", 150 + 100 * 1.4 * 1.2),
    "2, 3, 6, 7: final nasal": (["m '{ n"], "n", 25 + 35 * 1.4 * 1.4 * 0.85 * 0.7),
    "2: not without a pause (the book's 'man')": (["m '{ n", NO_PAUSE, END], "{", 207.5),
    "2: not the onset": ([END], "l", 80),
    "3: not phrase-final": (["m '{ s", END], "{", 80 + 150 * 0.6),
    "3, 4, 5: first of two syllables": (["m '{ s I v"], "{", 80 + 150 * 0.6 * 0.85 * 0.8),
    "5: last of two syllables": (["@ m '{ s"], "{", 80 + 150 * 1.4 * 0.8),
    "6: a consonant inside the word": (["@ m '{ s"], "m", 60 + 10 * 0.85),
    "7: the book's 'rocker'": (["r 'A: k @`"], "@`", 40 + 140 * 1.4 * 0.8 * 0.7 * 1.2),
    "7: medial weak vowel": (["m 'e d I s @ n"], "I", 20 + 115 * 0.6 * 0.85 * 0.8 * 0.5),
    "7: secondary stress keeps its minimum":
        (["m ,{ s 'i: f"], "{", 80 + 150 * 0.6 * 0.85 * 0.8 * 0.7),
    "7: weak glide": (["w @", END], "w", 30 + 50 * 0.1),
    "9a: voiced fricative": (["l 'aI z"], "aI", 150 + 100 * 1.4 * 1.6),
    "9a: voiced plosive": (["l 'aI d"], "aI", 150 + 100 * 1.4 * 1.2),
    "9a: nasal": (["l 'aI n"], "aI", 150 + 100 * 1.4 * 0.85),
    "9a: voiceless plosive": (["l 'aI t"], "aI", 150 + 100 * 1.4 * 0.7),
    "9a: voiceless fricative": (["l 'aI s"], "aI", 150 + 100 * 1.4),
    "9a: the obstruent decides": (["b 'e n t"], "e", 70 + 80 * 1.4 * 0.7),
    "9a: for the sonorant too": (["b 'e n t"], "n", 25 + 35 * 1.4 * 1.4 * 0.85 * 0.7**3),
    "9b: weakened within the phrase": (["n 'i: z", END], "i:", 55 + 100 * 0.6 * (0.7 + 0.3 * 1.6)),
    "10: vowel before vowel": (["s 'i:", "'aI s"], "i:", 55 + 100 * 0.6 * 1.06 * 1.2),
    "10: vowel after vowel": (["s 'i:", "'aI s"], "aI", 150 + 100 * 1.4 * 0.7),
    "10: not across phrases": (["s 'i:", "/", "'aI s"], "aI", 150 + 100 * 1.4),
    "10: between consonants": (["s p r 'eI"], "p", 50 + 40 * 0.85 * 0.5),
    "10: beside one consonant": (["s p r 'eI"], "s", 60 + 45 * 0.7),
    "11: vowel after a voiceless plosive": (["t 'aI"], "aI", 318 + 25),
    "11: sonorant after one": (["p l 'aI"], "l", 40 + 40 * 0.85 * 0.7 + 25),
    "11: not after a voiced one": (["d 'aI"], "aI", 318),
    "11: not when unstressed": (["t @", END], "@", 30 + 90 * 0.6 * 0.7 * 1.06),
}
# fmt: on


@pytest.mark.parametrize(("words", "phone", "expected"), CASES.values(), ids=CASES)
def test_duration(klatt, words, phone, expected):
    assert duration(tree(*words), phone, klatt) == pytest.approx(expected)


def test_the_papers_sentence(klatt):
    assert duration(prosynth.build("It's a `lie"), "aI", klatt) == pytest.approx(318)


def test_rule_1_pauses_at_a_comma(klatt):
    first, second = prosynth.run(prosynth.build("Well, no."), klatt).iter("IP")
    assert float(second.get("START")) - float(first.get("STOP")) == pytest.approx(0.2)


def test_rule_8_lengthens_under_emphasis(klatt):
    utterance = prosynth.build('<speak><emphasis level="strong">lie</emphasis></speak>')
    assert duration(utterance, "aI", klatt) == pytest.approx(150 + 100 * 1.4 * 1.2 * 1.4)


@pytest.mark.parametrize("level", ["NUC", "RHYME", "SYL", "FOOT", "WORD", "UTT"])
def test_a_users_factor_at_any_level_adds_to_klatts(tmp_path, level):
    script = tmp_path / "mine.prx"
    script.write_text(f"{level} {{ :DUR *= 2; }}")
    for rules in (["klatt", script], [script, "klatt"]):
        assert duration(tree(END), "aI", rules) == pytest.approx(150 + 100 * 1.68 * 2)


def test_a_factor_added_between_runs_is_kept(tmp_path, klatt):
    script = tmp_path / "mine.prx"
    script.write_text("NUC { :DUR *= 2; }")
    for utterance in (tree(END), prosynth.run(tree(END), klatt)):
        again = prosynth.run(prosynth.run(utterance, script), klatt)
        assert duration(again, "aI", klatt) == pytest.approx(150 + 100 * 1.68 * 2)


@given(utterance=trees)
def test_each_nodes_time_lies_within_its_parents(klatt, utterance):
    for node in prosynth.run(utterance, klatt).iterdescendants():
        parent = node.getparent()
        times = [parent.get("START"), node.get("START"), node.get("STOP"), parent.get("STOP")]
        assert sorted(times, key=float) == times
        assert all(len(time.partition(".")[2]) == 4 for time in times)


@given(utterance=trees)
def test_phones_and_pauses_add_up_to_the_utterance(klatt, utterance):
    timed = prosynth.run(utterance, klatt)
    total = timed.xpath("sum(.//@MS | .//@PAUSE_MS | @LEAD_MS)")
    assert float(timed.get("STOP")) == pytest.approx(total / 1000, abs=1e-4)


@pytest.mark.parametrize("name", ["klatt", "york", "ljspeech", "slt"])
@given(utterance=trees)
def test_a_shipped_set_changes_nothing_in_its_own_output(name, utterance):
    rules = prosynth.Rules(name)
    once = prosynth.run(utterance, rules)
    assert etree.tostring(prosynth.run(once, rules)) == etree.tostring(once)


@pytest.mark.parametrize("timing", ["klatt", "york", "ljspeech"])
@pytest.mark.parametrize("pitch", ["intonation", "slt/pitch"])
def test_any_timing_goes_with_any_pitch(timing, pitch):
    tree = prosynth.run(prosynth.build("It's a `lie"), [f"{timing}/durations", pitch])
    assert all(float(vowel.get("MS")) > 0 < float(vowel.get("F0")) for vowel in tree.iter("NUC"))


def test_a_fragment_is_timed_as_the_end_of_a_phrase():
    group = prosynth.build("It's a `lie").find(".//AG[2]")
    assert prosynth.run(group).xpath(".//NUC/@MS") == ["318"]


@pytest.mark.parametrize("rules", ["klatt", "york", "ljspeech"])
def test_every_phone_is_timed(rules):
    syllables = [f"`t{vowel}" for vowel in VOWELS] + [
        f"`t{{t{each}" for each in SYLLABIC_CONSONANTS
    ]
    syllables += [f"`{{{consonant}" for consonant in CONSONANTS]
    trees = [
        prosynth.build(" ".join([*syllables, "`t{tu", "`t{ti"]), form="sampa"),
        prosynth.build("thirty birds flutter", language="en-US"),
    ]
    timed = {
        each for tree in trees for each in prosynth.run(tree, rules).xpath("//*[@MS>0]/@SYMBOL")
    }
    assert timed >= PHONES
