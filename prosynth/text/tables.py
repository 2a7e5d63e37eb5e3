"""The word lists and readings in rules/english/text/."""

from functools import cache
from typing import Any

from prosynth.phonology.inventory import NUCLEI
from prosynth.phonology.pronunciation import PRIMARY, SECONDARY, UNSTRESSED, Pronunciation
from prosynth.support.shipped import read_table

_STRESSES = {"'": PRIMARY, ",": SECONDARY}


@cache
def table(file: str, *keys: str) -> Any:
    """A value in one of the TOML files."""
    value = read_table(f"english/text/{file}.toml")
    for key in keys:
        value = value[key]
    return value


@cache
def word_list(file: str, *keys: str) -> frozenset[str]:
    return frozenset(table(file, *keys).split())


@cache
def transcribed(sampa: str) -> Pronunciation:
    """A pronunciation as the tables write it: spaced phones, with stress marks on the vowels."""
    marked = sampa.split()
    phones = tuple(symbol.lstrip("',") for symbol in marked)
    stresses = tuple(
        _STRESSES.get(symbol[0], UNSTRESSED)
        for symbol, phone in zip(marked, phones, strict=True)
        if phone in NUCLEI
    )
    return Pronunciation(phones, stresses)
