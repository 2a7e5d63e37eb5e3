"""Each alphabet's symbols, as the files in rules/english/alphabets give them."""

import re
import unicodedata
from collections.abc import Mapping
from enum import StrEnum
from functools import cache, cached_property, lru_cache
from typing import Any, NamedTuple, TypeAlias

from prosynth.phonology.inventory import PHONES
from prosynth.support.errors import Place, ProsynthError
from prosynth.support.shipped import read_table

SymbolMap: TypeAlias = frozenset[tuple[str, str]]
"""A user's own symbols, each with its phones in SAMPA."""

PAUSE = r"\((?:\.{1,3}|\d+(?:\.\d*)?|\.\d+)\)"
_SECTIONS = ("phones", "stressed", "weak", "near", "alone", "written")
_ENCLOSED = re.compile(r"/(.*)/|\[(.*)\]")


class Alphabet(StrEnum):
    IPA = "ipa"
    X_SAMPA = "x-sampa"
    SAMPA = "sampa"
    ARPABET = "arpabet"
    VOXYGEN = "x-voxygen"


class Mark(StrEnum):
    PRIMARY = "primary"
    SECONDARY = "secondary"
    UNSTRESSED_DIGIT = "unstressed_digit"
    PRIMARY_DIGIT = "primary_digit"
    SECONDARY_DIGIT = "secondary_digit"
    SYLLABLE = "syllable"
    WORD = "word"
    PAUSE = "pause"
    SPACE = "space"
    IGNORED = "ignored"


class Sound(NamedTuple):
    """What a symbol stands for: where stress is not known, where it falls, and where not."""

    phones: tuple[str, ...]
    stressed: tuple[str, ...]
    weak: tuple[str, ...]
    exact: bool = True


def common_table() -> dict[str, Any]:
    return read_table("english/alphabets/common.toml")


@lru_cache(maxsize=64)
def find_alphabet(name: str) -> Alphabet | None:
    """The alphabet that goes by a name, in any letter case."""
    name = name.strip().lower()
    others = common_table()["names"]
    return next((each for each in Alphabet if name == each or name in others[each]), None)


def alphabet_named(name: str, place: Place | None = None) -> Alphabet:
    alphabet = find_alphabet(name)
    if alphabet is None:
        raise ProsynthError(f"unknown alphabet {name!r}: use {', '.join(Alphabet)}", place)
    return alphabet


def unenclosed(text: str) -> str:
    """A transcription without its slashes or brackets, and evenly spaced."""
    text = " ".join(text.split())
    enclosed = _ENCLOSED.fullmatch(text)
    return (enclosed[1] or enclosed[2] or "").strip() if enclosed else text


class SymbolTable:
    """One alphabet, as it is used for one accent."""

    def __init__(self, alphabet: Alphabet, american: bool, symbols: SymbolMap) -> None:
        # SAMPA is read as X-SAMPA, which contains it. They differ only in what is written.
        self._table = _file(Alphabet.X_SAMPA if alphabet is Alphabet.SAMPA else alphabet)
        self._sections = _sections(self._table, american)
        if alphabet is Alphabet.SAMPA:
            self._sections["written"] = {phone: phone for phone in PHONES}
        self._rewrites = [(re.compile(old), new) for old, new in self._table.get("rewrites", ())]
        self.spaced: bool = self._table.get("spaced", False)
        self.marks: dict[Mark, str] = {
            Mark(kind): marks[0] for kind, marks in self._table["marks"].items()
        }
        self._own = {self.clean(symbol): phones for symbol, phones in symbols}
        self.meanings: dict[str, Sound | Mark] = {
            **{mark: Mark(kind) for kind, marks in self._table["marks"].items() for mark in marks},
            **{symbol: self._sound(symbol, each, False) for symbol, each in self._in("near")},
            **{symbol: self._sound(symbol, each) for symbol, each in self._in("phones")},
            **{symbol: _plain(phones) for symbol, phones in self._own.items()},
        }
        self.alone = {
            symbol: _plain(phones)
            for symbol, phones in self._in("alone")
            if symbol not in self._own
        }

    def _in(self, section: str) -> list[tuple[str, str]]:
        rows = self._sections[section].items()
        return [(unicodedata.normalize("NFD", symbol), phones) for symbol, phones in rows]

    def _sound(self, symbol: str, phones: str, exact: bool = True) -> Sound:
        stressed, weak = (self._sections[kind].get(symbol, phones) for kind in ("stressed", "weak"))
        return Sound(tuple(phones.split()), tuple(stressed.split()), tuple(weak.split()), exact)

    def clean(self, text: str) -> str:
        """A transcription without its slashes or brackets, spelt as the table spells."""
        text = unicodedata.normalize("NFD", unenclosed(text))
        for pattern, replacement in self._rewrites:
            text = pattern.sub(replacement, text)
        return text.upper() if self._table.get("caseless") else text

    @cached_property
    def token(self) -> re.Pattern[str]:
        """Matches the longest symbol, mark or pause."""
        whole = self.spaced and not self._table.get("joinable")
        longer = [
            re.escape(symbol) + ("(?![A-Z])" if whole and symbol[-1].isalpha() else "")
            for symbol in sorted(self.meanings, key=len, reverse=True)
        ]
        return re.compile("|".join([PAUSE, *longer]))

    @cached_property
    def readable(self) -> re.Pattern[str]:
        """Matches as much of a clean transcription as can be read."""
        return re.compile(f"(?:{self.token.pattern})*+")

    @cached_property
    def spellings(self) -> dict[str, str]:
        """The symbols that each phone is written with."""
        first = {phones: symbol for symbol, phones in reversed(self._sections["phones"].items())}
        own = {phones: symbol for symbol, phones in sorted(self._own.items(), reverse=True)}
        return first | self._sections["written"] | own


def symbol_table(
    alphabet: Alphabet, language: str | None, symbols: SymbolMap | None = None
) -> SymbolTable:
    return _symbol_table(alphabet, language == "en-US", symbols or frozenset())


_symbol_table = lru_cache(maxsize=64)(SymbolTable)


def _plain(phones: str) -> Sound:
    parts = tuple(phones.split())
    return Sound(parts, parts, parts)


@cache
def _file(name: str) -> dict[str, Any]:
    return read_table(f"english/alphabets/{name}.toml")


def _sections(table: Mapping[str, Any], american: bool) -> dict[str, dict[str, str]]:
    inherited = _sections(_file(table["respells"]), american) if "respells" in table else {}
    accent = table.get("american", {}) if american else {}
    sections = {}
    for name in _SECTIONS:
        rows = _respelt(inherited.get(name, {}), table.get("letters", {})) | table.get(name, {})
        # An accent's own symbols come first, so that they are the ones written.
        sections[name] = accent.get(name, {}) | rows | accent.get(name, {})
    return sections


def _respelt(rows: Mapping[str, str], letters: Mapping[str, str]) -> dict[str, str]:
    spellings = ("".join(letters.get(letter, letter) for letter in symbol) for symbol in rows)
    pairs = zip(spellings, rows.values(), strict=True)
    return {spelling: phones for spelling, phones in pairs if spelling.isascii()}
