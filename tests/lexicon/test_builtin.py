"""Built-in pronunciations. Expected values are the usual dictionary forms of each accent."""

import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import espeakng_loader
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from speaking import GB, US, sampa

from prosynth.lexicon.builtin import is_known, letter, pronounce, variants
from prosynth.lexicon.builtin.cmu import dictionary, dictionary_path
from prosynth.lexicon.builtin.espeak_phones import read_spelling
from prosynth.lexicon.builtin.notation import from_cmudict
from prosynth.phonology.alphabets import Alphabet, read_transcription
from prosynth.phonology.inventory import PHONES
from prosynth.phonology.pronunciation import PRIMARY
from prosynth.phonology.syllables import syllabify
from prosynth.support.errors import ProsynthError

WORDS = """
lie l'aI l'aI
car k'A: k'A:r
nurse n'3:s n'3`s
letter l'et@ l'et@`
lot l'Qt l'A:t
square skw'e@ skw'er
happy h'{pi h'{pi
new nj'u: n'u:
bottle b'Qtl= b'A:tl=
button b'Vtn= b'Vtn=
London l'Vnd@n l'Vnd@n
bath b'A:T b'{T
dance d'A:ns d'{ns
advance @dv'A:ns @dv'{ns
sample s'A:mpl= s'{mpl=
plastic pl'{stIk pl'{stIk
pants p'{nts p'{nts
passage p'{sIdZ p'{s@dZ
husband h'Vzb@nd h'Vzb@nd
faced f'eIst f'eIst
column k'Ql@m k'A:l@m
obtain @bt'eIn @bt'eIn
unknown Vnn'@Un Vnn'@Un
one w'Vn w'Vn
thirteen T,3:t'i:n T,3`t'i:n
colour k'Vl@ k'Vl@`
café k'{feI k@f'eI
cat's k'{ts k'{ts
Zog's z'Qgz z'A:gz
James's dZ'eImzIz dZ'eImzIz
coups k'u:z k'u:z
selfies s'elfiz s'elfiz
"""


@pytest.fixture(scope="module")
def entries():
    lines = dictionary_path().read_text(encoding="utf-8").splitlines()
    return [line.partition("#")[0].strip().split(" ", 1) for line in lines]


@pytest.mark.parametrize("row", WORDS.strip().splitlines())
def test_a_word_in_each_accent(row):
    word, *expected = row.split()
    assert [sampa(pronounce(word, each).pronunciation) for each in (GB, US)] == expected


def test_the_last_letter_has_two_names():
    assert [sampa(letter("Z", each)) for each in (GB, US)] == ["z'ed", "z'i:"]


@pytest.mark.parametrize(
    ("word", "source", "ending"),
    [
        ("odourless", "CMUdict (odorless)", "l@s"),
        ("hedgehogged", "CMUdict (hedgehog)", "gd"),
    ],
)
def test_an_inflection_is_traced_to_its_stem(word, source, ending):
    found = pronounce(word, US)
    assert (found.source, found.guessed) == (source, False)
    assert sampa(found.pronunciation).endswith(ending)


@pytest.mark.parametrize("language", [GB, US])
def test_an_unknown_word_is_a_guess(language):
    found = pronounce("blicket", language)
    assert (found.source, found.guessed, is_known("blicket")) == ("eSpeak NG", True, False)
    assert found.pronunciation.phones[:4] == ("b", "l", "I", "k")


def test_variants_begin_with_the_one_that_is_spoken():
    assert [sampa(each.pronunciation) for each in variants("either", US)] == ["'i:D@`", "'aID@`"]


@pytest.mark.parametrize(("word", "cause"), [("東京", "not in Latin letters"), ("'", "no letters")])
def test_what_is_no_word_is_refused(word, cause):
    with pytest.raises(ProsynthError, match=cause):
        pronounce(word, GB)


def test_every_word_of_cmudict_is_found(entries):
    """The search counts on the file's being nearly in order."""
    assert [word for word, _ in entries if not dictionary().transcriptions(word)] == []
    assert dictionary().line(entries[999][0]) == 1000


def test_the_quick_reading_of_arpabet_agrees_with_the_general_one(entries):
    for _, arpabet in entries[::100]:
        assert from_cmudict(arpabet) == read_transcription(arpabet, Alphabet.ARPABET)[0]


@pytest.mark.parametrize("language", [GB, US])
def test_all_that_espeak_says_is_in_our_phones(entries, language):
    for word in (word for word, _ in entries[::25] if word.isalpha()):
        assert set(read_spelling(word, language).phones) <= set(PHONES), word


@settings(max_examples=200)
@given(st.from_regex("[a-zé]{1,14}('s)?", fullmatch=True), st.sampled_from([GB, US]))
def test_any_spelling_gives_syllables_with_one_main_stress(word, language):
    found = pronounce(word, language).pronunciation
    assert found.stresses.count(PRIMARY) == 1
    assert len(syllabify(found)) == len(found.stresses)


def test_threads_that_mix_accents_each_get_their_own():
    with ThreadPoolExecutor(4) as pool:
        found = pool.map(read_spelling, ["zark"] * 20, [GB, US] * 10)
    assert [sampa(each) for each in found] == ["z'A:k", "z'A:rk"] * 10


def test_espeak_survives_a_long_data_path(tmp_path):
    deep = tmp_path / ("long" * 30) / ("path" * 30) / "espeak-ng-data"
    others = shutil.ignore_patterns("[!e]*_dict", "voices")
    shutil.copytree(espeakng_loader.get_data_path(), deep, ignore=others)
    program = f"""
import espeakng_loader
espeakng_loader.get_data_path = lambda: {str(deep)!r}
from prosynth.lexicon.builtin import pronounce
print(*(pronounce("zark", each).pronunciation.phones for each in ("en-GB", "en-US")))
"""
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert done.stdout == "('z', 'A:', 'k') ('z', 'A:', 'r', 'k')\n", done.stderr
