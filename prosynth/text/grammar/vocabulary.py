"""What a word can be, taken out of context."""

from enum import Enum, auto
from functools import cache, lru_cache
from typing import NamedTuple

from prosynth.support.shipped import read_rows
from prosynth.text.spoken import Tag
from prosynth.text.tables import table, word_list

DETERMINERS = frozenset({Tag.ARTICLE, Tag.POSSESSIVE, Tag.DEMONSTRATIVE, Tag.QUANTIFIER})
AUXILIARIES = frozenset({Tag.MODAL, Tag.BE, Tag.HAVE, Tag.DO})
CONTRACTIONS = frozenset({Tag.WITH_MODAL, Tag.WITH_BE, Tag.WITH_HAVE})
SUBJECTS = frozenset({Tag.SUBJECT, Tag.PRONOUN, Tag.EXISTENTIAL})
PRONOUNS = SUBJECTS | {Tag.OBJECT, Tag.FULL_PRONOUN}
NOUNS = frozenset({Tag.NOUN, Tag.NAME})
MODIFIERS = frozenset({Tag.ARTICLE, Tag.POSSESSIVE})
NOMINAL = NOUNS | {Tag.ADJECTIVE, Tag.NUMERAL}
VERBS = AUXILIARIES | CONTRACTIONS | {Tag.VERB}
CONTENT = NOUNS | {Tag.VERB, Tag.ADJECTIVE, Tag.ADVERB, Tag.NUMERAL, Tag.INTERJECTION}

TAG_OF_CLASS = {
    "NOUN": Tag.NOUN,
    "VERB": Tag.VERB,
    "ADJ": Tag.ADJECTIVE,
    "ADV": Tag.ADVERB,
    "NUM": Tag.NUMERAL,
    "INTJ": Tag.INTERJECTION,
    "DET": Tag.ARTICLE,
    "PRON": Tag.PRONOUN,
    "PREP": Tag.PREPOSITION,
    "CONJ": Tag.SUBORDINATOR,
    "AUX": Tag.MODAL,
    "PART": Tag.PARTICLE,
    "WH": Tag.WH,
}
CLASS_OF_TAG = (
    {tag: name for name, tag in TAG_OF_CLASS.items()}
    | dict.fromkeys(DETERMINERS, "DET")
    | dict.fromkeys(PRONOUNS | CONTRACTIONS, "PRON")
    | dict.fromkeys(AUXILIARIES, "AUX")
    | {Tag.NAME: "NOUN", Tag.TO: "PART", Tag.NEGATIVE: "PART", Tag.COORDINATOR: "CONJ"}
)


class Form(Enum):
    BASE = auto()
    S = auto()
    PAST = auto()
    ING = auto()


class Profile(NamedTuple):
    """A word's possible classes, the usual one first. They are a guess unless it is `listed`."""

    tags: tuple[Tag, ...]
    form: Form = Form.BASE
    listed: bool = True


class Homograph(NamedTuple):
    """One reading of a word that has several."""

    names: tuple[str, ...]
    british: str
    american: str
    cues: tuple[str, ...]


def uses(name: str) -> frozenset[str]:
    return word_list("word_classes", "uses", name)


@cache
def closed_words() -> dict[str, Tag]:
    lists = table("word_classes", "closed")
    return {word: Tag[name.upper()] for name in reversed(lists) for word in lists[name].split()}


@cache
def homographs() -> dict[str, list[Homograph]]:
    readings: dict[str, list[Homograph]] = {}
    for row in read_rows("english/text/homographs.tsv")[1:]:
        word, names, british, american, cues = (*row, "", "")[:5]
        reading = Homograph(tuple(names.split()), british, american or british, tuple(cues.split()))
        readings.setdefault(word, []).append(reading)
    return readings


@cache
def _open_words() -> dict[str, tuple[Tag, ...]]:
    found = {
        word: [
            TAG_OF_CLASS[name] for each in readings for name in each.names if name in TAG_OF_CLASS
        ]
        for word, readings in homographs().items()
    }
    for name, words in table("word_classes", "open").items():
        if name not in ("past", "noun"):
            tags = [Tag[part.upper()] for part in name.split("_or_")]
            for word in words.split():
                found.setdefault(word, []).extend(tags)
    found |= {word: [Tag.NOUN] for word in word_list("word_classes", "open", "noun")}
    return {word: tuple(dict.fromkeys(tags)) for word, tags in found.items()}


def stems(word: str) -> tuple[Form, list[str]]:
    """The inflection that a word seems to have, and the base forms that would give it."""
    if word.endswith("s") and not word.endswith(("ss", "us", "is", "'s")):
        return Form.S, [word[:-1], word.removesuffix("es"), word.removesuffix("ies") + "y"]
    for ending, form in (("ed", Form.PAST), ("ing", Form.ING)):
        if word.endswith(ending) and len(word) > len(ending) + 1:
            return form, _before_vowel(word.removesuffix(ending))
    return Form.BASE, []


def _before_vowel(stem: str) -> list[str]:
    undoubled = stem[:-1] if stem[-1] == stem[-2] else stem
    return [stem + "e", stem, undoubled, stem.removesuffix("i") + "y"]


@lru_cache(maxsize=1 << 16)
def profile(word: str) -> Profile:
    """`word` is in lower case."""
    if word in closed_words():
        return Profile((closed_words()[word],))
    known = _open_words()
    if word in word_list("word_classes", "open", "past"):
        return Profile((Tag.VERB,), Form.PAST)
    form, bases = stems(word)
    if word in known:
        return Profile(
            known[word], form if Tag.VERB in known[word] and word in homographs() else Form.BASE
        )
    if form in (Form.PAST, Form.ING):
        return Profile((Tag.VERB,), form)
    if form is Form.S:
        base = next((known[base] for base in bases if base in known), ())
        tags = tuple(tag for tag in base if tag in (Tag.NOUN, Tag.VERB))
        return Profile(tags or (Tag.NOUN,), form, bool(tags))
    return _by_ending(word)


def _by_ending(word: str) -> Profile:
    for ending in ("er", "est"):
        stem = word.removesuffix(ending)
        if 2 < len(stem) < len(word) and any(
            _open_words().get(base, (Tag.NOUN,))[0] is Tag.ADJECTIVE for base in _before_vowel(stem)
        ):
            return Profile((Tag.ADJECTIVE,))
    if word.endswith("th") and word[:-2] in closed_words():
        return Profile((Tag.ADJECTIVE,))
    endings = _endings()
    for start in range(max(3, len(word) - 6), len(word) - 1):
        if tag := endings.get(word[start:]):
            return Profile((tag,), listed=tag is not Tag.NOUN)
    return Profile((Tag.NOUN,), listed=False)


@cache
def _endings() -> dict[str, Tag]:
    lists = table("word_classes", "endings")
    return {ending: Tag[name.upper()] for name in lists for ending in lists[name].split()}
