"""What every reader of input gives, and the sentences that the tree is built from."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import IntEnum
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from prosynth.phonology.pronunciation import Pronunciation
from prosynth.support.errors import Place

if TYPE_CHECKING:
    from prosynth.lexicon.model import Lexicon
    from prosynth.phonology.alphabets import SymbolMap

LANGUAGES = ("en-GB", "en-US")
FORMS = ("text", "sampa", "xml", "ssml", "baratinoo")


@dataclass(frozen=True)
class Reading:
    """The user's choices about how input is read."""

    form: str | None = None
    language: str | None = None
    """None when the user chose none: then a document's own language holds, else en-GB."""
    voice: str | None = None
    lexicons: "tuple[Lexicon, ...]" = ()
    """In the order given: the last is consulted first."""
    lines: bool = False
    folder: Path = Path()
    """Where the input's relative references start."""
    allow_files: bool = True
    allow_network: bool = False
    symbols: "SymbolMap | None" = None
    """The user's own phonetic symbols, for transcriptions and lexicons in mark-up."""


@dataclass(frozen=True)
class Style:
    """What mark-up says about a stretch of input."""

    attributes: Mapping[str, str] = field(default_factory=dict)
    """For each WORD in it: RATE, EMPHASIS, FUNCTION and so on. ACCENT goes to the word's AG."""
    language: str | None = None
    lexicons: "tuple[Lexicon, ...]" = ()
    """Lexicons in scope beside the user's. The last is consulted first."""
    say_as: str | None = None
    say_as_format: str | None = None
    say_as_detail: str | None = None
    role: str | None = None
    token: int | None = None
    """Where the tag stands that makes this stretch one token, whatever spaces and tags it holds."""
    ignore_diacritics: bool = False


PLAIN = Style()


@dataclass
class Text:
    """Running text. `offset` and `place` are those of its first character in the source."""

    text: str
    offset: int
    place: Place
    style: Style = PLAIN
    end: int | None = None
    """Set when the text stands in for the source up to here, as an alias does."""


@dataclass
class Phonetic:
    """A word whose pronunciation is given, standing for the source from `offset` to `end`."""

    spelling: str
    pronunciation: Pronunciation
    offset: int
    end: int
    place: Place
    style: Style = PLAIN


class Level(IntEnum):
    NONE = 0
    """Takes away the boundary that punctuation would make here."""
    FOOT = 1
    ACCENT_GROUP = 2
    PHRASE = 3
    UTTERANCE = 4


@dataclass
class Boundary:
    """The end of a constituent. A phrase's `attributes` (TYPE, PAUSE) go to the IP that ends."""

    level: Level
    attributes: dict[str, str] = field(default_factory=dict)


@dataclass
class Event:
    """A node that stands among the words: BREAK, MARK, AUDIO and so on."""

    tag: str
    attributes: dict[str, str] = field(default_factory=dict)
    takes_time: bool = False
    """If so it ends the phrase, and stands in for the pause there."""


def timed_break(milliseconds: float) -> Event:
    return Event("BREAK", {"GIVEN_MS": f"{milliseconds:g}"}, takes_time=True)


Token: TypeAlias = Text | Phonetic | Boundary | Event


@dataclass
class Word:
    """A spoken word. `attributes` go to its WORD, but for ACCENT, which goes to its AG."""

    spelling: str
    pronunciation: Pronunciation
    accented: bool = False
    attributes: dict[str, str] = field(default_factory=dict)


@dataclass
class Sentence:
    """One utterance. `attributes` go to its UTT: LANG, VOICE, FOLLOWS and so on."""

    identifier: str
    items: list[Word | Boundary | Event]
    attributes: dict[str, str] = field(default_factory=dict)
