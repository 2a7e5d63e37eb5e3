"""From a speaker's words to the sentence that the tree is built from."""

import re
from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import pairwise

from prosynth.corpus.importing.spoken import Speech, SpokenWord, bare, listed
from prosynth.corpus.importing.stress import pronunciation_of
from prosynth.support.shipped import read_table
from prosynth.text.analysis import Written, analyse_phrases, spoken_words
from prosynth.text.normalisation.punctuation import level_of
from prosynth.text.tokens import Boundary, Level, Sentence, Word

_CLOSING_PUNCTUATION = re.compile(r"[.,;:!?]+$")
_LEAST_AGREEMENT = 0.5


def add_text(speech: Speech, text: str, name: str) -> None:
    """Take punctuation, and the spelling of unknown words, from the text that was read."""
    written = spoken_words(text, speech.language, name)
    said, read = ([bare(word.spelling) for word in words] for words in (speech.words, written))
    matcher = SequenceMatcher(None, said, read)
    known = sum(word.spelling.lower() not in listed("unknown_words") for word in speech.words)
    if sum(block.size for block in matcher.get_matching_blocks()) < _LEAST_AGREEMENT * known:
        speech.oddities.append("its text does not match the word tier, and is not used")
        return
    for _, start, stop, first, last in matcher.get_opcodes():
        if stop - start == last - first:
            for word, source in zip(speech.words[start:stop], written[first:last], strict=True):
                word.punctuation = source.punctuation
                if word.spelling.lower() in listed("unknown_words"):
                    word.spelling = source.spelling
        elif stop and last > first and written[last - 1].punctuation:
            speech.words[stop - 1].punctuation = written[last - 1].punctuation


def sentence_of(speech: Speech, identifier: str) -> Sentence:
    """Phrases end at pauses and at punctuation. Classes and accents are those that text gets."""
    phrases = list(_phrases(speech.words))
    analyses = analyse_phrases([list(map(_written, words)) for words, _ in phrases])
    sentence = Sentence(identifier, [], {"LANG": speech.language})
    for (words, pause), analysis in zip(phrases, analyses, strict=True):
        for word, analysed in zip(words, analysis.words, strict=True):
            unknown = {"UNKNOWN": "Y"} if any(phone.unknown for phone in word.phones) else {}
            pronunciation = pronunciation_of(word, analysed, speech)
            attributes = analysed.attributes | unknown
            sentence.items.append(Word(word.spelling, pronunciation, analysed.accented, attributes))
        ending = {"TYPE": analysis.type, "PAUSE": "Y" if pause else "N"}
        sentence.items.append(Boundary(Level.PHRASE, ending))
    return sentence


def _written(word: SpokenWord) -> Written:
    """Some word tiers keep their punctuation."""
    closing = _CLOSING_PUNCTUATION.search(word.spelling[-8:])
    own = closing[0] if closing else ""
    plain = word.spelling.removesuffix(own).replace("’", "'").lower()
    return Written(plain or "?", word.punctuation or own)


def _phrases(words: list[SpokenWord]) -> Iterator[tuple[list[SpokenWord], bool]]:
    """The words of each phrase, and whether a pause follows."""
    shortest = read_table("english/aligners.toml")["shortest_pause_ms"]
    start = 0
    for end, (word, following) in enumerate(pairwise(words), 1):
        pause = round((following.start - word.stop) * 1000) >= shortest
        if pause or any(level_of(mark) >= Level.PHRASE for mark in word.punctuation):
            yield words[start:end], pause
            start = end
    yield words[start:], True
