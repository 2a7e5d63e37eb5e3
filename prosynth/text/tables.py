"""The word lists and readings in rules/english/text/."""

from functools import cache
from typing import Any

from prosynth.support.shipped import read_table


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
