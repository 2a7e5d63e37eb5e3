"""Bounds that stop a runaway script quickly."""

from typing import NamedTuple


class Limits(NamedTuple):
    """Each lies well above real use."""

    script_size: int = 4_000_000
    """Bytes in all the scripts together."""
    nesting: int = 60
    """Statements, expressions, lists or includes inside one another."""
    steps: int = 2_000_000
    """Turns of loops and calls of functions in one firing of a rule."""
    recursion: int = 250
    """Calls of functions inside one another."""
    string_length: int = 10_000_000
    """Characters in a string."""
    list_length: int = 1_000_000
    """Items in a list, with those of the lists inside it."""

    def passed(self, name: str, what: str) -> str:
        """The message for going past the limit called `name`."""
        return f"{what}: the {name} limit is {getattr(self, name):,} (--limit {name}=N changes it)"
