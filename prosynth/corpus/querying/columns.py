"""A column of a table: a named context, or an XPath expression from the matching node."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from prosynth.corpus.contexts import NAMED, transcription
from prosynth.corpus.querying.reach import stays_in_utterance
from prosynth.corpus.querying.xpath import Attribute, Expression, Item, Scope
from prosynth.corpus.tables import Cell
from prosynth.support.errors import ProsynthError
from prosynth.support.xml import Element

_NAMED_COLUMN = re.compile(r"([^\W\d][\w.]*)=(.+)", re.DOTALL)
_ATTRIBUTE_PATH = re.compile(r"[\w./:()-]*@([\w.]+)")
_NUMBER = re.compile(r"-?(?:0|[1-9][0-9]{0,14})(\.[0-9]+)?([eE][-+]?[0-9]{1,2})?")
# The flap is written 4, and an ID may be all digits.
_ALWAYS_TEXT = {"ID", "LABEL", "SYMBOL"}


class Column(NamedTuple):
    name: str
    source: str | Expression
    """The name of a context, or an expression."""

    def cell(self, scope: Scope, item: Item) -> Cell:
        if isinstance(self.source, str):
            node = item.owner if isinstance(item, Attribute) else item
            if not isinstance(node, Element):
                return None
            return NAMED[self.source](scope.contexts(node), node)
        cells = list(map(cell_of, self.source.items(scope, item)))
        if len(cells) > 1:
            return " ".join(map(str, cells))
        return cells[0] if cells else None

    def stays_in_utterance(self, depth: int) -> bool:
        return isinstance(self.source, str) or stays_in_utterance(self.source.syntax, depth)


def parse_columns(specifications: Sequence[str]) -> list[Column]:
    """Columns from `EXPRESSION` or `NAME=EXPRESSION`, each with a name of its own."""
    columns = list(map(_parse_column, specifications))
    uses = Counter(column.name for column in columns)
    columns = [
        column if uses[column.name] == 1 else column._replace(name=given.partition("=")[0])
        for column, given in zip(columns, specifications, strict=True)
    ]
    check_distinct([column.name for column in columns])
    return columns


def check_distinct(names: Sequence[str]) -> None:
    for name, count in Counter(names).items():
        if count > 1:
            raise ProsynthError(f"two columns are called {name!r}; name one with NAME=EXPRESSION")


def _parse_column(specification: str) -> Column:
    named = _NAMED_COLUMN.fullmatch(specification)
    source = (named[2] if named else specification).strip()
    attribute = _ATTRIBUTE_PATH.fullmatch(source)
    name = named[1] if named else attribute[1] if attribute else source
    if source in NAMED:
        return Column(name, source)
    if re.fullmatch(r"[a-z_]+", source):
        raise ProsynthError(f"{source!r} is neither a path nor a context: {', '.join(NAMED)}")
    return Column(name, Expression(source))


def cell_of(item: Item) -> Cell:
    if isinstance(item, Attribute):
        return attribute_cell(item.name, item.value)
    if isinstance(item, Element):
        return transcription(item)
    return None if item != item else item


def attribute_cell(name: str, value: str) -> Cell:
    """An attribute is a number if it is written as one."""
    number = None if name in _ALWAYS_TEXT else _NUMBER.fullmatch(value)
    if number is None:
        return value
    return float(value) if number[1] or number[2] else int(value)
