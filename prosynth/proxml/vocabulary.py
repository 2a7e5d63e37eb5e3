"""What a kind of document may hold, so that scripts can be checked against it."""

from collections.abc import Mapping
from typing import NamedTuple


class Vocabulary(NamedTuple):
    children: Mapping[str, frozenset[str]]
    """For each element type, those that it may contain."""
    attributes: Mapping[str, Mapping[str, frozenset[str] | None]]
    """For each element type, its attributes and their values; None admits any value."""

    def fingerprint(self) -> str:
        """Text that differs between any two different vocabularies."""
        children = sorted((name, sorted(inside)) for name, inside in self.children.items())
        attributes = sorted(
            (element, name, sorted(values or ()))
            for element, known in self.attributes.items()
            for name, values in known.items()
        )
        return repr((children, attributes))
