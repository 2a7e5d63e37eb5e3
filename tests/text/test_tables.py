"""The tables in rules/english hold only what the front end can use."""

import pytest
from speaking import GB, US, sampa, words

from prosynth.lexicon.builtin.notation import transcribed
from prosynth.phonology.inventory import PHONES
from prosynth.phonology.pronunciation import PRIMARY
from prosynth.support.shipped import read_rows
from prosynth.text.grammar.vocabulary import homographs
from prosynth.text.tables import table

NOT_IN = {GB: {"@`", "3`"}, US: {"Q", "3:", "I@", "e@", "U@"}}


def transcriptions(language):
    for readings in homographs().values():
        yield from (each.british if language == GB else each.american for each in readings)
    for _, british, american in read_rows("english/dictionary/exceptions.tsv"):
        yield british if language == GB else american
    for section in ("both", language):
        yield from (
            form for word in table("weak_forms", section).values() for form in word.values()
        )


@pytest.mark.parametrize("language", [GB, US])
def test_every_transcription_is_in_its_accent(language):
    for text in set(transcriptions(language)) - {"-"}:
        word = transcribed(text)
        assert set(word.phones) <= set(PHONES) - NOT_IN[language], text
        assert word.stresses.count(PRIMARY) <= 1, text


def test_every_reading_of_a_homograph_can_be_asked_for():
    for word, readings in homographs().items():
        for reading in readings if len(readings) > 1 else ():
            (found,) = words(f"{word}{{{reading.names[0]}}}")
            assert sampa(found.pronunciation).replace("l=", "@l").replace("n=", "@n") == (
                reading.british.replace(" ", "")
            ), word
