"""The shipped rule set `ljspeech`."""

import json
import tarfile

import pytest
from lxml import etree

import prosynth
from prosynth.phonology.inventory import CONSONANTS, NUCLEI

PROSE = """Dr. Green's hungry little poodle hurried to the loch on Thursday, 3 May. Why? Oh!
"Here, near the square, a tourist's usual choice is a button or a bottle", she said; and I agree.
Extraordinarily, the sixths and twelfths were all of it."""


@pytest.fixture(scope="module")
def rules():
    return prosynth.Rules("ljspeech")


def timed(rules, text, **options):
    return prosynth.run(prosynth.build(text, **options), rules)


def durations(tree):
    return [float(each) for each in tree.xpath("//NUC/@MS | //CNS/@MS")]


def test_it_keeps_within_its_count_of_constants(rules):
    assert len(rules.program.parameters) <= 2500


@pytest.mark.parametrize("language", ["en-GB", "en-US"])
def test_prose_has_lifelike_durations_and_a_second_run_changes_nothing(rules, language):
    tree = timed(rules, PROSE, language=language)
    once, lengths = etree.tostring(tree), durations(tree)
    assert 20 < min(lengths) < max(lengths) < 450
    assert 70 < sum(lengths) / len(lengths) < 115
    assert etree.tostring(prosynth.run(tree, rules)) == once


def test_every_phone_is_timed_as_a_sound_that_the_tables_know(rules):
    words = [f"'bA:t{nucleus}" for nucleus in NUCLEI] + [f"'A:{each}@" for each in CONSONANTS]
    tree = timed(rules, " ".join(sorted(words)), form="sampa")
    known = {each.key[0] for each in rules.program.parameters if each.name == "inherent"}
    assert set(tree.xpath("//@SOUND")) <= known
    assert all(phone.get("KIND") for phone in tree.xpath("//*[@SOUND]"))


@pytest.mark.parametrize("language", ["en-GB", "en-US"])
@pytest.mark.parametrize(
    ("longer", "shorter"),
    [
        ("It's a bead.", "It's a beat."),  # a voiced coda
        ("It's a prize.", "It's a price."),
        ("It's a bead.", "It's a bid."),  # a long vowel
        ("It's a stick.", "It's a sticker."),  # a longer foot
        ("It's a seat.", "It's a seat for me."),  # the end of a phrase
    ],
)
def test_the_textbook_effects_on_a_vowel_hold(rules, language, longer, shorter):
    def vowel(text):
        tree = timed(rules, text, language=language)
        return float(tree.xpath("//SYL[@WREF='WORD3']//NUC/@MS")[0])

    assert vowel(longer) > 1.1 * vowel(shorter)


@pytest.mark.parametrize("order", [1, -1])
def test_a_users_factor_joins_its_own(rules, tmp_path, order):
    (tmp_path / "mine.prx").write_text("NUC { :DUR *= 2; }")
    merged = prosynth.Rules(*["ljspeech", tmp_path / "mine.prx"][::order])
    plain, doubled = (durations(timed(each, "I")) for each in (rules, merged))
    assert doubled == pytest.approx([2 * plain[0]])


def test_nothing_measured_is_read(rules, root):
    corpus = etree.parse(root / "corpora" / "phrases.xml").getroot()
    del corpus[20:]
    bare = etree.fromstring(etree.tostring(corpus))
    for node in bare.iter("*"):
        for name in [name for name in node.attrib if name.startswith(("OBS_", "LABEL"))]:
            del node.attrib[name]
    assert durations(prosynth.run(bare, rules)) == durations(prosynth.run(corpus, rules)) != []


@pytest.mark.parametrize("with_texts", [True, False])
def test_it_meets_its_target_on_speech_that_it_was_not_fitted_to(cli, unseen, with_texts):
    texts = ["--texts", unseen / "metadata.csv"] if with_texts else []
    corpus = cli("import", *sorted(unseen.glob("*.TextGrid")), *texts, "--jobs", "1").data
    scored = cli("eval", "-r", "ljspeech", "--to", "json", "--jobs", "1", stdin=corpus)
    assert json.loads(scored.stdout)["overall"][0]["rmse"] < 27.5


@pytest.fixture(scope="module")
def unseen(shared, tmp_path_factory):
    """Every twentieth utterance of the test chapters."""
    folder = tmp_path_factory.mktemp("unseen")
    with tarfile.open(shared / "data" / "ljspeech.tar.xz") as archive:
        for member in archive:
            path = folder / member.name.rpartition("/")[2]
            if path.match("LJ0?9-??[02468]0.TextGrid") or path.name == "metadata.csv":
                path.write_bytes(archive.extractfile(member).read())
    return folder
