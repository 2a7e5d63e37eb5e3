"""York timing: the order of interpretation by hand calculation, and the effects that it claims."""

import pytest
from lxml import etree
from trees import tree

from prosynth.corpus.evaluation.scoring import evaluate
from prosynth.interpret.rules import Rules
from prosynth.interpret.running import run_tree
from prosynth.phonology.inventory import CONSONANTS, NUCLEI
from prosynth.structure.documents import read_document
from prosynth.structure.phones import phones


@pytest.fixture(scope="module")
def york():
    return Rules("york")


def lengths(rules, *words, **options):
    utterance = tree(*words, **options)
    run_tree(utterance, rules)
    return [float(phone.get("MS")) for phone in phones(utterance)]


def test_a_syllable_by_hand():
    settings = {
        'nucleus_span["{"]': 200,
        'onset_span["b"]': 80,
        'coda_span["t"]': 100,
        'by_strength_and_weight["STRONG", "LIGHT"]': 0.81,
        'last_rhyme["STRONG"]': 1.5,
        'elasticity["ONSET"]': 0.5,
        'elasticity["CODA"]': 0,
        'final_elasticity["voiceless stop"]': 2,
        'onset_overlay["silence"]': 0.25,
        'over_nucleus["voiced stop"]': 0.5,
        'under_coda["voiceless stop"]': 0.2,
    }
    onset = 80 * 0.9
    expected = [onset * 0.75, 200 * 0.81 * 1.5 * 0.8 - onset / 2, 100 * 1.5**2]
    assert lengths(Rules("york", settings=settings), "`b '{ t") == pytest.approx(expected)


def test_known_effects_on_a_vowel(york):
    def vowel(*words):
        return lengths(york, *words)[1]

    assert vowel("`b 'i: d") > vowel("`b 'i: t") > vowel("`b 'I t")
    assert vowel("`l 'V k") > vowel("`l 'V k i") > vowel("`l 'V k I l i")
    assert vowel("`b 'i: d") > vowel("`b 'i: d", "`b 'i: d")


def test_american_overlay_makes_a_flap(york):
    assert lengths(york, "`p 'I t i", language="en-US")[2] < lengths(york, "`p 'I t i")[2]


def test_every_phone_is_timed_in_every_place(york):
    words = [f"`{consonant} 'A: {consonant}" for consonant in sorted(CONSONANTS)]
    words += [f"`b 'A: t {nucleus}" for nucleus in sorted(NUCLEI)]
    assert all(20 <= length < 500 for length in lengths(york, *words))


def test_no_measured_value_is_used(york):
    measured, bare = (read_document("phrases")[-1] for _ in range(2))
    etree.strip_attributes(bare, "OBS_MS", "OBS_START", "OBS_STOP", "OBS_PAUSE_MS", "LABEL")
    for utterance in (measured, bare):
        run_tree(utterance, york)
    assert measured.xpath(".//@MS") == bare.xpath(".//@MS") != []


def test_it_beats_klatt_on_speech_that_it_was_not_fitted_to():
    york, klatt = evaluate("phrases", "york", compare=["klatt"], only=["phrase"]).scores
    assert york.overall.rmse < klatt.overall.rmse
