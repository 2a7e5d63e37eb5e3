"""Users' lexicons applied to running text, by the rules of Voxygen's manual."""

import re
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from prosynth.lexicon.index import TOKEN, folded
from prosynth.lexicon.model import Entry, Lexicon, Phonemes, Reading, Scope
from prosynth.lexicon.speaking import Part, Recording, spoken, with_clitic
from prosynth.support.errors import ProsynthError, warn

# An apostrophe is a token, but these endings are never words of their own.
_CLITIC = re.compile(r"(?<=[\w.])['’](s|d|ll|ve|re|m|t)(?!\w)", re.IGNORECASE)


class Match(NamedTuple):
    """`text[start:end]` is said as `parts`, unless `recording` can be played."""

    start: int
    end: int
    parts: tuple[Part, ...]
    entry: Entry
    recording: Recording | None = None


class _Search(NamedTuple):
    lexicons: Sequence[Lexicon]
    language: str
    roles: Sequence[str] = ()
    say_as: str | None = None
    ignore_diacritics: bool = False
    in_alias: bool = False


class _Candidate(NamedTuple):
    end: int
    precedence: int
    lexicon: Lexicon
    entry: Entry


def check_speakable(lexicon: Lexicon) -> None:
    if not lexicon.is_english:
        raise ProsynthError(
            f"this lexicon is not for English (its language is {lexicon.language!r}), and only"
            " English is spoken; `prosynth lexicon` can still look up and convert it",
            lexicon.place(None),
        )


def find_matches(
    text: str,
    lexicons: Sequence[Lexicon],
    language: str,
    role: str | None = None,
    say_as: str | None = None,
    ignore_diacritics: bool = False,
) -> Iterator[Match]:
    """The stretches of text that entries cover, from left to right. The last lexicon is first."""
    for lexicon in lexicons:
        check_speakable(lexicon)
    search = _Search(lexicons, language, (role or "").split(), say_as, ignore_diacritics)
    return _matches(text, search) if lexicons else iter(())


def spells(text: str, grapheme: str, entry: Entry, ignore_diacritics: bool = False) -> bool:
    """Whether text is a grapheme, but for the differences that its entry ignores."""
    ignored = entry.ignore_case, entry.ignore_diacritics or ignore_diacritics
    return text == grapheme or folded(text, *ignored) == folded(grapheme, *ignored)


def _matches(text: str, search: _Search) -> Iterator[Match]:
    tokens = TOKEN.findall(text)
    offsets = [0, *accumulate(map(len, tokens))]
    keys = [folded(token) for token in tokens]
    covered = 0
    for first, start in enumerate(offsets[:-1]):
        if start < covered or keys[first] == " ":
            continue
        if clitic := _CLITIC.match(text, start):
            covered = clitic.end()
            continue
        candidates = [
            _Candidate(offsets[after], precedence, lexicon, entry)
            for precedence, lexicon in enumerate(search.lexicons)
            for after, found in lexicon.index.starting_at(keys, first)
            for grapheme, entry in found
            if _applies(entry, search)
            and spells(text[start : offsets[after]], grapheme, entry, search.ignore_diacritics)
        ]
        if candidates and (match := _best(text, start, candidates, search)):
            covered = match.end
            yield match


def _applies(entry: Entry, search: _Search) -> bool:
    barred = Scope.EXTERNAL if search.in_alias else Scope.INTERNAL
    return entry.scope is not barred and entry.say_as in (None, search.say_as) and not entry.special


def _best(text: str, start: int, candidates: list[_Candidate], search: _Search) -> Match | None:
    """The first reading that can be said. Sorting is stable, so the file's order settles ties."""
    choices = [
        (candidate, reading)
        for candidate in candidates
        for reading in candidate.entry.by_preference()
        if isinstance(reading, Phonemes) or not search.in_alias
    ]
    choices.sort(key=lambda choice: _rank(choice[0], choice[1], search), reverse=True)
    for candidate, reading in choices:
        try:
            if match := _match(text, start, candidate, reading, search):
                return match
        except ProsynthError as error:
            warn(error.message, error.place)
    return None


def _rank(candidate: _Candidate, reading: Reading, search: _Search) -> tuple[int, ...]:
    entry = candidate.entry
    return (
        entry.say_as is not None,
        any(role in entry.roles for role in search.roles),
        any(_local(role) == _local(other) for role in search.roles for other in entry.roles),
        candidate.end,
        candidate.precedence,
        reading.prefer,
    )


def _local(role: str) -> str:
    """A role without its prefix, which two documents may choose differently."""
    return role.rpartition(":")[2]


def _match(
    text: str, start: int, candidate: _Candidate, reading: Reading, search: _Search
) -> Match | None:
    end, entry = candidate.end, candidate.entry
    parts, recording = spoken(text[start:end], reading, entry, candidate.lexicon, search.language)
    clitic = _CLITIC.match(text, end)
    if clitic:
        if (extended := with_clitic(parts, clitic[0])) is None:
            return None
        parts, end = extended, clitic.end()
    if not isinstance(reading, Phonemes):
        parts = tuple(_within_aliases(parts, search))
    return Match(start, end, parts, entry, recording)


def _within_aliases(parts: Sequence[Part], search: _Search) -> Iterator[Part]:
    """As PLS requires, an alias's words take phonemes from the lexicons but no further aliases."""
    for part in parts:
        if not isinstance(part, str):
            yield part
            continue
        done = 0
        for match in _matches(part, _Search(search.lexicons, search.language, in_alias=True)):
            if part[done : match.start].strip():
                yield part[done : match.start]
            yield from match.parts
            done = match.end
        if part[done:].strip():
            yield part[done:]
