"""One model of a lexicon, wide enough for every format that is read."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from typing import TypeAlias

from prosynth.lexicon.index import Index
from prosynth.phonology.alphabets import Pause, SymbolMap, Transcription
from prosynth.phonology.pronunciation import Pronunciation, Syllable
from prosynth.support.errors import Place

UNDETERMINED = "und"
"""The language of a lexicon that names none, but is plainly not English."""
UNKNOWN_ALPHABET = "x-unknown"
"""For PLS, which must name one."""


class Scope(StrEnum):
    """Whether an entry applies to the input (external), inside aliases (internal), or both."""

    GLOBAL = "global"
    INTERNAL = "internal"
    EXTERNAL = "external"


@dataclass(slots=True)
class Phonemes:
    """A pronunciation as it was written, so that one in any language can be kept."""

    text: str
    alphabet: str | None
    """As the file names it. None when the symbols are of no alphabet that we know."""
    line: int | None = None
    prefer: bool = False
    weight: float | None = None
    score: float | None = None
    """The negative logarithm of a weight, which Bliss can give instead."""
    silences: tuple[float, ...] = ()
    """The Montreal Forced Aligner's figures for silence around the word."""
    units: str | None = None
    """Voxygen's choice of acoustic units."""
    syllables: tuple[tuple[Syllable, ...] | Pause, ...] = ()
    """The user's own, word by word, which are spoken in place of `text`."""

    @property
    def syllabified(self) -> Transcription:
        return tuple(
            part if isinstance(part, Pause) else Pronunciation.of_syllables(part)
            for part in self.syllables
        )

    @property
    def likelihood(self) -> float:
        """The weight, however it was given, and 1 if it was not."""
        if self.score is not None:
            return math.exp(-self.score)
        return 1 if self.weight is None else self.weight


@dataclass(slots=True)
class Alias:
    text: str
    line: int | None = None
    prefer: bool = False
    language: str | None = None


@dataclass(slots=True)
class Audio:
    source: str
    line: int | None = None
    prefer: bool = False
    gain_db: float = 0
    speed: float = 1
    tempo: float = 1


Reading: TypeAlias = Phonemes | Alias | Audio


@dataclass(slots=True)
class Entry:
    """Spellings that share their readings: a lexeme of PLS, a lemma of Bliss."""

    graphemes: tuple[str, ...]
    readings: tuple[Reading, ...]
    line: int | None = None
    ignore_case: bool = False
    ignore_diacritics: bool = False
    roles: tuple[str, ...] = ()
    say_as: str | None = None
    scope: Scope = Scope.GLOBAL
    identifier: str | None = None
    lemmas: tuple[str, ...] = ()
    examples: tuple[str, ...] = ()
    comments: tuple[str, ...] = ()
    special: str | None = None
    """Bliss's name for a lemma that is no word, such as "silence"."""
    syntactic_tokens: tuple[str, ...] | None = None
    evaluation_tokens: tuple[str, ...] | None = None
    """For both, Bliss tells an empty sequence from none at all."""

    def probabilities(self) -> list[float]:
        """Each reading's weight, which is 1 if not given, as a share of their sum."""
        weights = [_weight(reading) for reading in self.readings]
        total = sum(weights)
        return [weight / total if total else 1 / len(weights) for weight in weights]

    def by_preference(self) -> Sequence[Reading]:
        """The readings marked as preferred, then the likelier, then in the file's order."""
        if len(self.readings) < 2:
            return self.readings
        return sorted(self.readings, key=lambda reading: (not reading.prefer, -_weight(reading)))


def _weight(reading: Reading) -> float:
    return reading.likelihood if isinstance(reading, Phonemes) else 1


@dataclass(eq=False, repr=False)
class Lexicon:
    name: str
    """Its path or URI."""
    entries: list[Entry] = field(default_factory=list)
    language: str | None = None
    symbols: SymbolMap | None = None
    base: str | None = None
    """Where the sources of audio start, if not beside the file."""
    inventory: dict[str, str | None] = field(default_factory=dict)
    """Bliss's phoneme symbols, each with its variation."""
    meta: list[dict[str, str]] = field(default_factory=list)
    metadata: list[str] = field(default_factory=list)
    """PLS's `metadata` elements, as XML."""
    namespaces: dict[str, str] = field(default_factory=dict)
    """What the prefixes of roles stand for."""
    comments: list[str] = field(default_factory=list)
    """Those that belong to no entry."""

    def __repr__(self) -> str:
        return f"<Lexicon {self.name}: {len(self.entries)} entries>"

    @property
    def is_english(self) -> bool:
        return is_english(self.language)

    @cached_property
    def index(self) -> Index[Entry]:
        return Index((each, entry) for entry in self.entries for each in entry.graphemes)

    def place(self, line: int | None) -> Place:
        return Place(self.name, line)


def is_english(language: str | None) -> bool:
    """With no language named, English is assumed."""
    return not language or language.lower().replace("_", "-").split("-")[0] in ("en", "eng")
