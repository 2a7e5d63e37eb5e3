"""An utterance in the symbols of one MBROLA voice, using only pairs that the voice has."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from prosynth.phonology.inventory import CONSONANTS, PHONES
from prosynth.render.clock import Clock
from prosynth.structure.phones import phones, symbol
from prosynth.structure.values import describe
from prosynth.support.errors import ProsynthError
from prosynth.support.shipped import read_table
from prosynth.support.xml import Element

SILENCE = "_"

# MBROLA fails on a diphone of 2,000 pitch periods, so long sounds are given in parts.
_LONGEST_SILENCE_MS = 5000
_LONGEST_PHONE_MS = 1500


class Sound(NamedTuple):
    """Times are whole milliseconds from the utterance's start, so that sums cannot drift."""

    symbol: str
    start: int
    stop: int


class _Spelling(NamedTuple):
    plain: dict[str, list[str]]
    allophones: dict[str, list[tuple[str, list[str]]]]
    bridges: dict[tuple[str, str], str]


def sounds(utterance: Element, voice: str) -> list[Sound]:
    """Sounds that cover the utterance from end to end."""
    spelling = _spelling(voice)
    whole = list(_split_long(_spelt(utterance, spelling)))
    return _bridged(whole, spelling.bridges) if spelling.bridges and whole else whole


@cache
def _spelling(voice: str) -> _Spelling:
    table = read_table("voices.toml")
    entry = table["voices"][voice]
    spelling = _Spelling({phone: [phone] for phone in PHONES}, {}, {})
    listed = table["symbols"][entry["symbols"]] | table["symbols"].get(entry.get("allophones"), {})
    for key, symbols in listed.items():
        attribute, _, phone = key.rpartition(" ")
        if attribute:
            spelling.allophones.setdefault(phone, []).append((attribute, symbols.split()))
        else:
            spelling.plain[phone] = symbols.split()
    for gap in table["gaps"].get(entry.get("gaps"), ()):
        for first in _members(gap["first"]):
            for second in _members(gap["second"]):
                spelling.bridges.setdefault((first, second), gap["bridge"])
    return spelling


def _members(listed: str) -> list[str]:
    return [each for name in listed.split() for each in (CONSONANTS if name == "C" else [name])]


def _spelt(utterance: Element, spelling: _Spelling) -> Iterator[Sound]:
    clock = Clock(utterance)
    now = 0
    for phone in phones(utterance):
        start, stop = clock.span(phone)
        start, stop = max(now, round(1000 * start)), round(1000 * stop)
        if stop <= start:
            continue
        if start > now:
            yield Sound(SILENCE, now, start)
        yield from _shared_out(_symbols(phone, spelling), start, stop)
        now = stop
    if (end := round(1000 * clock.length)) > now:
        yield Sound(SILENCE, now, end)


def _symbols(phone: Element, spelling: _Spelling) -> list[str]:
    name = symbol(phone)
    for attribute, symbols in spelling.allophones.get(name, ()):
        if phone.get(attribute) == "Y":
            return symbols
    if name not in spelling.plain:
        raise ProsynthError(f"{describe(phone)}: unknown symbol {name!r}")
    return spelling.plain[name]


def _shared_out(symbols: list[str], start: int, stop: int) -> list[Sound]:
    if len(symbols) == 1:
        return [Sound(symbols[0], start, stop)]
    edges = [start + (stop - start) * index // len(symbols) for index in range(len(symbols) + 1)]
    return [part for part in map(Sound, symbols, edges, edges[1:]) if part.stop > part.start]


def _split_long(whole: Iterator[Sound]) -> Iterator[Sound]:
    for sound in whole:
        longest = _LONGEST_SILENCE_MS if sound.symbol == SILENCE else _LONGEST_PHONE_MS
        if sound.stop - sound.start <= longest:
            yield sound
        else:
            parts = -((sound.start - sound.stop) // longest)
            yield from _shared_out([sound.symbol] * parts, sound.start, sound.stop)


def _bridged(whole: list[Sound], bridges: dict[tuple[str, str], str]) -> list[Sound]:
    """Each bridge takes its time from the sound before it. MBROLA puts silence at both ends."""
    length = read_table("voices.toml")["gaps"]["bridge_ms"]
    opening = bridges.get((SILENCE, whole[0].symbol))
    joined = [Sound(opening, 0, 0)] if opening else []
    for sound, following in zip(
        whole, [*(each.symbol for each in whole[1:]), SILENCE], strict=True
    ):
        if bridge := bridges.get((sound.symbol, following)):
            edge = sound.stop - min(length, (sound.stop - sound.start) // 2)
            joined += (sound._replace(stop=edge), Sound(bridge, edge, sound.stop))
        else:
            joined.append(sound)
    return joined
