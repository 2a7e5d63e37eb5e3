"""The nodes of a corpus that match an expression, as a table."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from copy import deepcopy
from functools import partial
from itertools import islice
from typing import Any, TypeVar

from lxml import etree

from prosynth.corpus.querying.columns import Column, attribute_cell, cell_of, parse_columns
from prosynth.corpus.querying.grouping import grouped
from prosynth.corpus.querying.reach import depth_of_matches
from prosynth.corpus.querying.spooling import spooled
from prosynth.corpus.querying.xpath import Attribute, Expression, Item, Scope, untyped
from prosynth.corpus.selection import Selection, map_selected, several
from prosynth.corpus.tables import Cell, Row, Table
from prosynth.support.decoding import PathLike
from prosynth.support.errors import ProsynthError, warn
from prosynth.support.parallel import HERE, Workers
from prosynth.support.xml import Element

Found = TypeVar("Found")

_AGGREGATE = re.compile(r"\s*(count|sum|avg|min|max|distinct-values)\s*\((.*)\)\s*", re.DOTALL)
_MANY_UTTERANCES = 1000


def query(
    xpath: str,
    corpus: Element | PathLike,
    *,
    columns: Sequence[str] = (),
    by: Sequence[str] = (),
    only: Sequence[str] = (),
    skip: Sequence[str] = (),
    per_utterance: bool = False,
    jobs: int | None = 1,
) -> Table:
    """A row for each match of `xpath`, or with `by` for each group of matches.

    `columns` and `by` are as `-c` and `--by` take them. The corpus is not changed.
    """
    search = Search(corpus, Selection(only, skip), Workers(jobs), per_utterance)
    table = search.table(xpath, several(columns), several(by))
    return Table(table.columns, list(table.rows))


class Search:
    """Looks through a corpus an utterance at a time, unless the expression needs it whole."""

    def __init__(
        self,
        corpus: Element | PathLike,
        selection: Selection,
        workers: Workers = HERE,
        per_utterance: bool = False,
    ) -> None:
        self._per_utterance = per_utterance
        self._corpus = corpus
        self._selection = selection
        self._workers = workers

    def table(
        self, xpath: str, columns: Sequence[str], by: Sequence[str], limit: int | None = None
    ) -> Table:
        """The result, whose rows may be found only as they are read."""
        expression = Expression(xpath)
        parsed = parse_columns([*by, *columns])
        if not parsed:
            return spooled(islice(_or_warning(self._records(expression)), limit))
        names = [column.name for column in parsed]
        rows = self._find(expression, partial(_row, parsed), parsed)
        rows = _warning_of_gaps(_or_warning(rows), names)
        table = grouped(rows, names[: len(by)], names[len(by) :]) if by else Table(names, rows)
        return Table(table.columns, islice(table.rows, limit))

    def _records(self, expression: Expression) -> Iterator[dict[str, Cell]]:
        aggregate = _AGGREGATE.fullmatch(expression.source)
        syntax = expression.syntax
        is_call = aggregate and syntax.symbol == aggregate[1] and len(syntax) == 1
        if self._per_utterance or not (aggregate and is_call and depth_of_matches(syntax[0])):
            return self._find(expression, _record)
        path = Expression(aggregate[2])
        if aggregate[1] == "count":
            return iter([{"value": sum(self._find(path, _one))}])
        results = Expression(f"{aggregate[1]}($values)").over(list(self._find(path, _atom)))
        return ({"value": cell_of(result)} for result in results)

    def _find(
        self,
        expression: Expression,
        describe: Callable[[Scope, Item], Found],
        columns: Sequence[Column] = (),
    ) -> Iterator[Found]:
        depth = depth_of_matches(expression.syntax)
        local = depth and all(column.stays_in_utterance(depth) for column in columns)
        if not (local or self._per_utterance):
            scope = Scope(self._whole())
            return (describe(scope, item) for item in expression.items(scope, scope.root))
        search = partial(_search_utterance, expression, describe)
        results = map_selected(search, self._corpus, self._selection, self._workers, "searching")
        return _joined(results)

    def _whole(self) -> Element:
        if self._workers.scheduler:
            warn("this query looks across utterances, so it runs here and not on the cluster")
        root = etree.Element("CORPUS")
        copies = map_selected(_with_parent, self._corpus, self._selection, HERE, "reading")
        for count, (utterance, corpus) in enumerate(copies):
            if corpus is None:
                return utterance
            root.attrib.update(corpus)
            root.append(utterance)
            if count == _MANY_UTTERANCES:
                warn(
                    "this query looks across utterances, so the whole corpus is held in memory; "
                    "--per-utterance searches each one alone"
                )
        return root


def _with_parent(utterance: Element) -> tuple[Element, dict[str, str] | None]:
    parent = utterance.getparent()
    return deepcopy(utterance), None if parent is None else dict(parent.attrib)


def _search_utterance(
    expression: Expression, describe: Callable[[Scope, Item], Found], utterance: Element
) -> tuple[list[Found], list[Found]]:
    scope = Scope.around(utterance)
    of_root: list[Found] = []
    of_utterance: list[Found] = []
    try:
        for item in expression.items(scope, scope.root):
            node = item.owner if isinstance(item, Attribute) else item
            is_root = node is scope.root and scope.root.tag == "CORPUS"
            (of_root if is_root else of_utterance).append(describe(scope, item))
    except ProsynthError as error:
        raise ProsynthError(f"utterance {utterance.get('ID')}: {error}") from None
    return of_root, of_utterance


def _joined(results: Iterable[tuple[list[Found], list[Found]]]) -> Iterator[Found]:
    """Every utterance brings its own copy of the CORPUS element, which may match but once."""
    root_seen = False
    for of_root, of_utterance in results:
        yield from () if root_seen else of_root
        yield from of_utterance
        root_seen = root_seen or bool(of_root)


def _or_warning(matches: Iterable[Found]) -> Iterator[Found]:
    found = False
    for match in matches:
        found = True
        yield match
    if not found:
        warn("nothing matches (names are in capitals, and `//NUC` finds a NUC at any depth)")


def _warning_of_gaps(rows: Iterable[Row], names: list[str]) -> Iterator[Row]:
    empty, found = list(range(len(names))), False
    for row in rows:
        empty, found = [index for index in empty if row[index] is None], True
        yield row
    for index in empty if found else ():
        warn(f"column {names[index]!r} is empty in every row (attributes start with @)")


def _one(scope: Scope, item: Item) -> int:
    return 1


def _atom(scope: Scope, item: Item) -> Any:
    return untyped(item)


def _row(columns: list[Column], scope: Scope, item: Item) -> Row:
    return tuple(column.cell(scope, item) for column in columns)


def _record(scope: Scope, item: Item) -> dict[str, Cell]:
    """What is shown when no columns are asked for: where a node is, and all that it says."""
    node = item.owner if isinstance(item, Attribute) else item
    if not isinstance(node, Element):
        return {"value": cell_of(item)}
    contexts = scope.contexts(node)
    record: dict[str, Cell] = {
        "utterance": contexts.utterance(node),
        "word": contexts.word(node),
        "node": str(node.tag),
        "text": cell_of(node),
    }
    attributes = [(item.name, item.value)] if isinstance(item, Attribute) else node.items()
    for name, value in attributes:
        record[f"@{name}" if name in record else name] = attribute_cell(name, value)
    return record
