"""An utterance's words, classed, phrased, accented and pronounced."""

from prosynth.phonology.pronunciation import Pronunciation
from prosynth.text.analysis import class_attributes
from prosynth.text.grammar.accents import is_marked, place_accents, weak_words
from prosynth.text.grammar.classes import assign_classes
from prosynth.text.grammar.phrase_types import phrase_types
from prosynth.text.grammar.phrasing import divide
from prosynth.text.pronouncing import citation_form, connected_form
from prosynth.text.spoken import GROUP, MARKED, Draft, Spoken, phrases_of
from prosynth.text.tokens import PLAIN, Boundary, Event, Level, Reading, Sentence, Word
from prosynth.text.wording import language_of


def make_sentence(draft: Draft, options: Reading, phrased: bool = False) -> Sentence:
    """The sentence, as yet without its ID. If `phrased`, only boundary tokens end its phrases."""
    words = draft.words
    usual = language_of(PLAIN, options)
    languages = [
        usual if word.style is PLAIN else language_of(word.style, options) for word in words
    ]
    sentence = Sentence("", [*draft.leading], {"LANG": languages[0] if words else usual})
    if not words:
        return sentence
    assign_classes(words)
    if phrased:
        for word in words:
            word.level = _marked_level(word)
    elif not is_marked(words) and not any(_marked_level(word) for word in words[:-1]):
        divide(words)
    phrases = phrases_of(words)
    types = phrase_types(phrases)
    place_accents(phrases, types)

    spoken = iter(_pronounced(phrases, languages))
    for phrase, kind in zip(phrases, types, strict=True):
        for word in phrase:
            sentence.items.append(next(spoken))
            if word is phrase[-1]:
                ending = {"TYPE": kind, "PAUSE": "Y" if word.pause else "N"}
                sentence.items.append(Boundary(Level.PHRASE, ending))
            sentence.items += (item for item in word.following if _is_kept(item))
    return sentence


def _marked_level(word: Spoken) -> Level:
    if not word.following:
        return Level.NONE
    levels = (item.level for item in word.following if isinstance(item, Boundary))
    return max(levels, default=Level.NONE)


def _is_kept(item: Boundary | Event) -> bool:
    return isinstance(item, Event) or item.level is not Level.NONE


def _pronounced(phrases: list[list[Spoken]], languages: list[str]) -> list[Word]:
    words = [word for phrase in phrases for word in phrase]
    weak = [flag for phrase in phrases for flag in weak_words(phrase)]
    pronounced: list[Word] = []
    following: Pronunciation | None = None
    # Backwards, since a word's form depends on how the next one begins.
    for index in reversed(range(len(words))):
        word, language = words[index], languages[index]
        full, guessed = citation_form(words, index, language)
        following = connected_form(word, full, weak[index], following, language)
        attributes = _attributes(word)
        if guessed:
            attributes["GUESSED"] = "Y"
        if language != languages[0]:
            attributes["LANG"] = language
        pronounced.append(Word(word.spelling, following, word.accented, attributes))
    return pronounced[::-1]


def _attributes(word: Spoken) -> dict[str, str]:
    attributes = class_attributes(word)
    attributes["FROM"], attributes["TO"] = map(str, word.span)
    if word.style is not PLAIN:
        private = (MARKED, GROUP) if word.accented else (MARKED, GROUP, "ACCENT")
        attributes |= {
            name: value for name, value in word.style.attributes.items() if name not in private
        }
    return attributes
