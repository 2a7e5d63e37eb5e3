"""What one lexicon says that another does not: the cost of a conversion."""

from collections import defaultdict
from collections.abc import Hashable, Iterator
from typing import NamedTuple

from prosynth.lexicon.model import (
    UNDETERMINED,
    Alias,
    Audio,
    Entry,
    Lexicon,
    Phonemes,
    Reading,
    Scope,
)
from prosynth.lexicon.respelling import Respeller
from prosynth.phonology.alphabets import (
    Transcription,
    find_alphabet,
    has_near_sounds,
    transliterated,
)
from prosynth.phonology.pronunciation import Pronunciation
from prosynth.phonology.syllables import syllabify
from prosynth.support.progress import progress

_MOST_NAMED = 5


class Loss(NamedTuple):
    """One kind of thing that was not kept, and the spellings and lines of the entries with it."""

    what: str
    entries: tuple[tuple[str, int | None], ...] = ()

    def __str__(self) -> str:
        named = [
            f"{word!r} (line {line})" if line else repr(word)
            for word, line in self.entries[:_MOST_NAMED]
        ]
        more = len(self.entries) - len(named)
        where = ", ".join(named) + (f" and {more} more" if more else "")
        return f"{self.what}: {where}" if where else self.what


def find_losses(source: Lexicon, copy: Lexicon) -> list[Loss]:
    """Compare a lexicon with what was read back from its conversion."""
    copies: defaultdict[str, list[Entry]] = defaultdict(list)
    for entry in copy.entries:
        for grapheme in entry.graphemes or ("",):
            copies[grapheme].append(entry)
    comparison = _Comparison(source, copy)
    lost: defaultdict[str, dict[tuple[str, int | None], None]] = defaultdict(dict)
    for entry in progress(source.entries, "comparing", "entries"):
        for grapheme in entry.graphemes or ("",):
            for what in comparison.lost(entry, grapheme, copies[grapheme]):
                lost[what][grapheme or entry.special or "", entry.line] = None
    whole = [Loss(what) for what in _lost_from_heading(source, copy)]
    return whole + [Loss(what, tuple(entries)) for what, entries in lost.items()]


def _lost_from_heading(source: Lexicon, copy: Lexicon) -> Iterator[str]:
    # A lexicon that names no language is English.
    if source.language not in (None, UNDETERMINED, copy.language or "en"):
        yield f"the language ({source.language})"
    if source.base != copy.base:
        yield "the base URI"
    if source.meta != copy.meta or len(source.metadata) != len(copy.metadata):
        yield "the meta data"
    if not source.inventory.items() <= copy.inventory.items():
        yield "the phoneme inventory"
    if len(source.comments) > len(copy.comments):
        yield "the comments outside entries"


class _Comparison:
    def __init__(self, source: Lexicon, copy: Lexicon) -> None:
        self._source, self._copy = Respeller(source), Respeller(copy)

    def lost(self, entry: Entry, grapheme: str, copies: list[Entry]) -> Iterator[str]:
        if not copies:
            yield f"{_kind_of(entry)}, left out whole"
            return
        kept = {fact for copy in copies for fact in _entry_facts(copy, grapheme)}
        for fact in _entry_facts(entry, grapheme):
            # An entry with several spellings has its comments beside the first only.
            if fact not in kept and (fact[0] != "comments" or grapheme in entry.graphemes[:1]):
                yield fact[0]
        for reading in entry.readings:
            changes = (
                self._changes(reading, entry, other, copy)
                for copy in copies
                for other in copy.readings
                if type(other) is type(reading)
            )
            yield from min(
                (each for each in changes if each is not None),
                key=_gravity,
                default=[_KINDS[type(reading)]],
            )

    def _changes(
        self, reading: Reading, entry: Entry, other: Reading, copy: Entry
    ) -> list[str] | None:
        """What `other` lacks of `reading`, or None if it is another reading altogether."""
        kept = set(_reading_facts(other))
        changes = [fact[0] for fact in _reading_facts(reading) if fact not in kept]
        if isinstance(reading, Phonemes) and isinstance(other, Phonemes):
            return changes + self._sound_changes(reading, entry, other, copy)
        return None if _KINDS[type(reading)] in changes else changes

    def _sound_changes(self, old: Phonemes, entry: Entry, new: Phonemes, copy: Entry) -> list[str]:
        alphabet = find_alphabet(old.alphabet or "")
        if old.text and _bare(old.text) == _bare(new.text) and not old.syllables:
            same = alphabet == find_alphabet(new.alphabet or "")
            if same and (old.text == new.text or not self._source.parts(old)):
                return []
        if new.text == transliterated(old.text, alphabet, find_alphabet(new.alphabet or "")):
            return []
        before, after = self._source.parts(old, entry), self._copy.parts(new, copy)
        if before is None or after is None:
            return [] if old.text and _bare(old.text) == _bare(new.text) else [_KINDS[Phonemes]]
        near = (
            alphabet and has_near_sounds(old.text, alphabet) and _bare(old.text) != _bare(new.text)
        )
        if near or _phones(before) != _phones(after):
            return [_NEAREST]
        if _shapes(before) != _shapes(after):
            return ["stress, pauses or word breaks"]
        return ["syllable boundaries"] if _syllables(before) != _syllables(after) else []


_KINDS: dict[type, str] = {Phonemes: "pronunciations", Alias: "aliases", Audio: "audio"}
_NEAREST = "exact phones (the nearest are written)"
_GRAVITY = {_KINDS[Phonemes]: 3, _NEAREST: 2}


def _gravity(changes: list[str]) -> int:
    """Of the copy's readings, the one least changed is taken to be the same reading."""
    return sum(_GRAVITY.get(change, 1) for change in changes)


def _kind_of(entry: Entry) -> str:
    if entry.special:
        return "special lemmata"
    kinds = dict.fromkeys(_KINDS[type(reading)] for reading in entry.readings)
    return f"entries with {' and '.join(kinds) or 'no pronunciation'}"


def _entry_facts(entry: Entry, grapheme: str) -> Iterator[tuple[str, Hashable]]:
    if grapheme.lower() != grapheme.upper():
        yield "whether case is ignored", entry.ignore_case
    facts = {
        "the option to ignore diacritics": entry.ignore_diacritics or None,
        "roles": tuple(role.removeprefix("vox:") for role in entry.roles) or None,
        "say-as": entry.say_as,
        "scope": None if entry.scope is Scope.GLOBAL else entry.scope,
        "identifiers": entry.identifier,
        "lemmas": entry.lemmas or None,
        "examples": entry.examples or None,
        "comments": any(entry.comments) or None,
        "special lemmata": entry.special,
        "syntactic tokens (synt)": entry.syntactic_tokens,
        "evaluation tokens (eval)": entry.evaluation_tokens,
    }
    yield from (fact for fact in facts.items() if fact[1] is not None)


def _reading_facts(reading: Reading) -> list[tuple[str, Hashable]]:
    facts: dict[str, Hashable] = {"prefer (but the preferred comes first)": reading.prefer or None}
    if isinstance(reading, Alias):
        facts |= {"aliases": reading.text, "the language of aliases": reading.language}
    elif isinstance(reading, Audio):
        facts["audio"] = (
            reading.source,
            reading.gain_db,
            round(reading.speed, 8),
            round(reading.tempo, 8),
        )
    else:
        facts["weights"] = None if reading.likelihood == 1 else round(reading.likelihood, 8)
        facts["silence probabilities"] = reading.silences or None
        facts["acoustic units (vox:idl)"] = reading.units
    return [fact for fact in facts.items() if fact[1] is not None]


def _bare(text: str) -> str:
    return text.strip("/[]").replace(" ", "")


def _phones(parts: Transcription) -> list[str]:
    return [phone for part in parts if isinstance(part, Pronunciation) for phone in part.phones]


def _shapes(parts: Transcription) -> list[object]:
    return [
        [syllable.stress for syllable in syllabify(part)]
        if isinstance(part, Pronunciation)
        else part
        for part in parts
    ]


def _syllables(parts: Transcription) -> list[object]:
    return [syllabify(part) for part in parts if isinstance(part, Pronunciation)]
