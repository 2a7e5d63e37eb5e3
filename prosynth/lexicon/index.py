"""Spellings, found by whole tokens in a time that does not depend on how many there are."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from typing import Generic, TypeVar

Value = TypeVar("Value")

_MARKS = "\u0300-\u036f"
TOKEN = re.compile(rf"\s+|[^\W_](?:[^\W_]|[{_MARKS}])*|.[{_MARKS}]*", re.DOTALL)
"""White space, or letters and digits, or any other one character."""

_DIACRITICS = re.compile(f"[{_MARKS}]")
_SPACE = re.compile(r"\s+")
_TYPOGRAPHY = str.maketrans("’‘‐‑", "''--")
_STROKES = str.maketrans("øłđØŁĐ", "oldOLD")


def folded(text: str, case: bool = True, diacritics: bool = True) -> str:
    """Text without the differences that never count, nor those of case and diacritics if asked."""
    if not text.isalnum():
        text = _SPACE.sub(" ", text)
    if text.isascii():
        return text.lower() if case else text
    text = unicodedata.normalize("NFD", text.casefold() if case else text).translate(_TYPOGRAPHY)
    return _DIACRITICS.sub("", text).translate(_STROKES) if diacritics else text


class Index(Generic[Value]):
    """Values by their spellings, whatever the case and diacritics."""

    def __init__(self, spellings: Iterable[tuple[str, Value]]) -> None:
        self._values: dict[str, list[tuple[str, Value]]] = {}
        # Hashes, because all the beginnings of a long spelling would fill the memory.
        self._beginnings: set[int] = set()
        for pair in spellings:
            spelling = pair[0]
            key = (
                spelling.lower() if spelling.isascii() and spelling.isalnum() else folded(spelling)
            )
            self._values.setdefault(key, []).append(pair)
            if not key.isalnum():
                beginning = 0
                for token in TOKEN.findall(key)[:-1]:
                    beginning = hash((beginning, token))
                    self._beginnings.add(beginning)

    def __reduce__(self) -> tuple[object, ...]:
        # Another process hashes differently.
        return Index, ([pair for pairs in self._values.values() for pair in pairs],)

    def find(self, spelling: str) -> Sequence[tuple[str, Value]]:
        return self._values.get(folded(spelling), ())

    def starting_at(
        self, tokens: Sequence[str], first: int
    ) -> Iterator[tuple[int, Sequence[tuple[str, Value]]]]:
        """What the folded tokens from `first` on spell, each with the index after its last."""
        key, beginning = "", 0
        for position in range(first, len(tokens)):
            key += tokens[position]
            if key in self._values:
                yield position + 1, self._values[key]
            beginning = hash((beginning, tokens[position]))
            if beginning not in self._beginnings:
                return
