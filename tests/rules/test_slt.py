"""`slt`: what it is scored on is what it speaks, and it comes from structure alone."""

import fnmatch
import tarfile

import pytest
from lxml import etree

import prosynth
from prosynth.corpus.evaluation.scoring import evaluate
from prosynth.corpus.importing.importer import import_corpus

# Those of docs/intonation.md, which the fit skips.
LAST_PROMPTS = "*/slt/arctic_a04[5-9]?.*"


@pytest.fixture(scope="module")
def slt():
    return prosynth.Rules("slt")


@pytest.fixture(scope="module")
def unseen(shared, tmp_path_factory):
    pytest.importorskip("parselmouth")
    folder = tmp_path_factory.mktemp("slt")
    with tarfile.open(shared / "data" / "arctic.tar.xz", "r|xz") as packed:
        for member in packed:
            if fnmatch.fnmatch(member.name, LAST_PROMPTS):
                file = folder / member.name.rpartition("/")[2]
                file.write_bytes(packed.extractfile(member).read())
    return import_corpus([folder])


def vowel_pitches(document):
    return [float(each) for each in document.xpath("//NUC/@F0")]


def test_unseen_sentences(unseen, slt):
    errors = evaluate(unseen, slt, predict="F0", biases=0).scores[0].overall
    assert errors.count > 500
    assert errors.rmse < 1.28


def test_no_measurement_or_name_is_read(unseen, slt):
    bare = etree.fromstring(etree.tostring(unseen[0]))
    measured = {name for node in bare.iter() for name in node.attrib if "OBS_" in name}
    etree.strip_attributes(bare, *measured)
    bare.set("ID", "other")
    whole = etree.fromstring(etree.tostring(unseen[0]))
    assert vowel_pitches(prosynth.run(bare, slt)) == vowel_pitches(prosynth.run(whole, slt))


def test_the_pho_has_each_vowels_pitch_at_its_middle(slt):
    text = "She kept the big dog, and sat at his feet."
    wanted = vowel_pitches(etree.fromstring(prosynth.say(text, "xml", rules=slt, voice="us1")))
    lines = map(str.split, prosynth.say(text, rules=slt, voice="us1").decode().splitlines())
    spoken = [
        float(min(zip(line[2::2], line[3::2], strict=True), key=lambda p: abs(int(p[0]) - 50))[1])
        for line in lines
        if line[0] in ("i", "E", "@", "I", "O", "A", "{")
    ]
    assert spoken == pytest.approx(wanted, abs=0.5)


def test_her_questions_rise_and_her_statements_fall(slt):
    question, statement = (
        vowel_pitches(etree.fromstring(prosynth.say(text, "xml", rules=slt)))
        for text in ("Was Anna coming?", "Anna was coming.")
    )
    assert question[-1] > 1.1 * question[-2]
    assert statement[0] > 1.15 * statement[-1]
