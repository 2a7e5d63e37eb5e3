"""The front end's view of words that come from elsewhere, such as a recording's transcript."""

from collections.abc import Sequence
from typing import NamedTuple

from prosynth.support.errors import Place
from prosynth.text.grammar.accents import place_accents, weak_words
from prosynth.text.grammar.classes import assign_classes
from prosynth.text.grammar.phrase_types import phrase_types
from prosynth.text.grammar.vocabulary import CLASS_OF_TAG, CONTENT
from prosynth.text.normalisation.punctuation import level_of
from prosynth.text.normalisation.scanner import normalise
from prosynth.text.passage import Passage
from prosynth.text.spoken import Spoken
from prosynth.text.tokens import Level, Text


class Written(NamedTuple):
    """A word, and the punctuation after it."""

    spelling: str
    punctuation: str = ""


class Analysed(NamedTuple):
    attributes: dict[str, str]
    accented: bool
    weak: bool


class Phrase(NamedTuple):
    type: str
    words: list[Analysed]


def spoken_words(text: str, language: str = "en-US", name: str = "<text>") -> list[Written]:
    """The words that a reader would say for some prose."""
    passage = Passage([Text(text, 0, Place(name, 1, 1))])
    words = normalise(text, language, passage.warn)
    return [Written(word.spelling, word.punctuation) for word in words]


def analyse_phrases(phrases: Sequence[Sequence[Written]]) -> list[Phrase]:
    """The classes, accents and phrase types of an utterance whose phrases are known."""
    spoken = [[_spoken(word) for word in phrase] for phrase in phrases if phrase]
    assign_classes([word for phrase in spoken for word in phrase])
    types = phrase_types(spoken)
    place_accents(spoken, types)
    return [
        Phrase(
            kind,
            [
                Analysed(class_attributes(word), word.accented, weak)
                for word, weak in zip(phrase, weak_words(phrase), strict=True)
            ],
        )
        for phrase, kind in zip(spoken, types, strict=True)
    ]


def class_attributes(word: Spoken) -> dict[str, str]:
    attributes = {
        "CLASS": CLASS_OF_TAG[word.tag],
        "FUNCTION_WORD": "N" if word.tag in CONTENT else "Y",
    }
    if word.punctuation:
        attributes["PUNCT"] = word.punctuation
    return attributes


def _spoken(word: Written) -> Spoken:
    spoken = Spoken(word.spelling, punctuation=word.punctuation)
    spoken.letter = len(spoken.key) == 1 and spoken.key not in "aio"
    spoken.level = max(map(level_of, word.punctuation), default=Level.NONE)
    return spoken
