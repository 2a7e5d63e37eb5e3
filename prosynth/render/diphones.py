"""An utterance in the symbols of one MBROLA voice, using only pairs that the voice has."""

from functools import cache
from itertools import pairwise, product
from math import ceil
from typing import TypeAlias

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


Sound: TypeAlias = tuple[str, int, int]
"""A symbol, and its start and stop in whole milliseconds, so that sums cannot drift."""


def segments(utterance: Element) -> list[Sound]:
    """Phones and silences from end to end. An allophone is named as in voices.toml: `DARK l`."""
    clock = Clock(utterance)
    spoken = [(phone, *clock.span(phone)) for phone in phones(utterance)]
    return segments_between(spoken, clock.length)


def segments_between(spoken: list[tuple[Element, float, float]], length: float) -> list[Sound]:
    """The same, given each phone's times and the utterance's length, in seconds."""
    found = []
    now = 0
    for phone, start, stop in spoken:
        start, stop = max(now, round(1000 * start)), round(1000 * stop)
        if stop > start:
            if start > now:
                found.append((SILENCE, now, start))
            found.append((_allophone(phone), start, stop))
            now = stop
    if (end := round(1000 * length)) > now:
        found.append((SILENCE, now, end))
    return found


def _allophone(phone: Element) -> str:
    name = symbol(phone)
    if name not in PHONES:
        raise ProsynthError(f"{describe(phone)}: unknown symbol {name!r}")
    for attribute in allophone_attributes().get(name, ()):
        if phone.get(attribute) == "Y":
            return f"{attribute} {name}"
    return name


@cache
def allophone_attributes() -> dict[str, list[str]]:
    """For each phone, the attributes that make a difference to some voice."""
    attributes: dict[str, list[str]] = {}
    for symbols in read_table("voices.toml")["symbols"].values():
        for attribute, _, phone in (key.rpartition(" ") for key in symbols if " " in key):
            attributes.setdefault(phone, []).append(attribute)
    return attributes


def in_voice(spoken: list[Sound], voice: str) -> list[Sound]:
    """Segments as sounds that a voice can play one after another."""
    sounds = []
    for name, start, stop in spoken:
        symbols = _symbols(voice, name)
        longest = _LONGEST_SILENCE_MS if name == SILENCE else _LONGEST_PHONE_MS
        if len(symbols) == 1 and stop - start <= longest:
            sounds.append((symbols[0], start, stop))
        else:
            repeats = ceil((stop - start) / len(symbols) / longest)
            sounds += _shared_out([each for each in symbols for _ in range(repeats)], start, stop)
    bridges = _bridges(voice)
    return _bridged(sounds, bridges) if bridges and sounds else sounds


@cache
def _symbols(voice: str, name: str) -> list[str]:
    table = read_table("voices.toml")
    entry = table["voices"][voice]
    listed = table["symbols"][entry["symbols"]] | table["symbols"].get(entry.get("allophones"), {})
    phone = name.rpartition(" ")[2]
    return str(listed.get(name) or listed.get(phone, phone)).split()


@cache
def _bridges(voice: str) -> dict[tuple[str, str], str]:
    table = read_table("voices.toml")
    bridges: dict[tuple[str, str], str] = {}
    for gap in table["gaps"].get(table["voices"][voice].get("gaps"), ()):
        for pair in product(_members(gap["first"]), _members(gap["second"])):
            bridges.setdefault(pair, gap["bridge"])
    return bridges


def _members(listed: str) -> list[str]:
    return [each for name in listed.split() for each in (CONSONANTS if name == "C" else [name])]


def _shared_out(symbols: list[str], start: int, stop: int) -> list[Sound]:
    edges = [start + (stop - start) * index // len(symbols) for index in range(len(symbols) + 1)]
    return [part for part in zip(symbols, edges, edges[1:], strict=False) if part[2] > part[1]]


def _bridged(sounds: list[Sound], bridges: dict[tuple[str, str], str]) -> list[Sound]:
    """Each bridge takes its time from the sound before it. MBROLA puts silence at both ends."""
    length = read_table("voices.toml")["gaps"]["bridge_ms"]
    opening = bridges.get((SILENCE, sounds[0][0]))
    joined = [(opening, 0, 0)] if opening else []
    for (name, start, stop), (following, _, _) in pairwise([*sounds, (SILENCE, 0, 0)]):
        if bridge := bridges.get((name, following)):
            edge = stop - min(length, (stop - start) // 2)
            joined += ((name, start, edge), (bridge, edge, stop))
        else:
            joined.append((name, start, stop))
    return joined
