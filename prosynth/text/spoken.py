"""A word on its way from the text to a sentence. Each stage fills in a little more."""

from dataclasses import dataclass, field
from enum import Enum, auto

from prosynth.phonology.pronunciation import Pronunciation
from prosynth.text.tokens import PLAIN, Boundary, Event, Level, Style

MARKED = "MARKED"
"""A style attribute that no WORD keeps: the author has put an accent on the word."""
GROUP = "GROUP"
"""Likewise: the number of the AG element that the word stands in."""


class Tag(Enum):
    """A word's class, told apart more finely than a WORD's CLASS is."""

    ARTICLE = auto()
    POSSESSIVE = auto()
    DEMONSTRATIVE = auto()
    QUANTIFIER = auto()
    SUBJECT = auto()
    PRONOUN = auto()
    OBJECT = auto()
    FULL_PRONOUN = auto()
    EXISTENTIAL = auto()
    WITH_MODAL = auto()
    WITH_BE = auto()
    WITH_HAVE = auto()
    MODAL = auto()
    BE = auto()
    HAVE = auto()
    DO = auto()
    TO = auto()
    NEGATIVE = auto()
    PARTICLE = auto()
    PREPOSITION = auto()
    COORDINATOR = auto()
    SUBORDINATOR = auto()
    WH = auto()
    INTERJECTION = auto()
    NUMERAL = auto()
    NOUN = auto()
    NAME = auto()
    VERB = auto()
    ADJECTIVE = auto()
    ADVERB = auto()

    # Enum hashes its name in Python, and tags are looked up in sets many times a word.
    __hash__ = object.__hash__


@dataclass(slots=True)
class Spoken:
    """One spoken word, from characters `start` to `end` of its passage."""

    spelling: str
    start: int = 0
    end: int = 0
    pronunciation: Pronunciation | None = None
    """Set when mark-up or a user's lexicon gives it."""
    letter: bool = False
    """It is the name of a letter."""
    added_s: bool = False
    """An -s is to be added to the letter's name, or to the given pronunciation."""
    hyphenated: bool = False
    """A hyphen joins it to the next word."""

    punctuation: str = ""
    reach: int = 0
    """Where that punctuation ends."""
    level: Level = Level.NONE
    """The constituent that ends with this word."""
    pause: bool = True
    following: tuple[Boundary | Event, ...] = ()
    """What mark-up puts between this word and the next."""
    detached: int = 0
    """How many of those, counting from the last, have space between them and this word."""

    style: Style = PLAIN
    span: tuple[int, int] = (0, 0)
    """Its characters in the source."""
    tag: Tag = Tag.NOUN
    accented: bool = False
    key: str = field(init=False)
    """The spelling, as word lists have it."""

    def __post_init__(self) -> None:
        self.key = self.spelling.lower()

    @property
    def joined(self) -> bool:
        """Whether mark-up forbids a boundary after it."""
        return any(
            isinstance(item, Boundary) and item.level is Level.NONE for item in self.following
        )


@dataclass(slots=True)
class Draft:
    """The words of one utterance, and the events before the first of them."""

    words: list[Spoken] = field(default_factory=list)
    leading: list[Event] = field(default_factory=list)


def phrases_of(words: list[Spoken]) -> list[list[Spoken]]:
    phrases: list[list[Spoken]] = []
    start = 0
    for end, word in enumerate(words, 1):
        if word.level >= Level.PHRASE or end == len(words):
            phrases.append(words[start:end])
            start = end
    return phrases
