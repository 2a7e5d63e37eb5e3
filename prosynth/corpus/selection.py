"""Picking utterances by ID or chapter."""

import fnmatch
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import chain
from pathlib import Path
from typing import TypeVar, cast

from prosynth.structure.documents import locate, map_utterances, utterances
from prosynth.support.decoding import PathLike
from prosynth.support.errors import Place, ProsynthError
from prosynth.support.parallel import Workers
from prosynth.support.xml import Element

Choice = TypeVar("Choice")
Result = TypeVar("Result")

_NONE_LEFT = "--only and --skip leave no utterance"


def several(given: Sequence[Choice]) -> Sequence[Choice]:
    """A lone string is one choice, and not one for each of its letters."""
    return cast(Sequence[Choice], [given]) if given and isinstance(given, str) else given


@dataclass(frozen=True)
class IdPatterns:
    """Shell wildcards for utterance IDs. Each string may hold several, between commas.

    A pattern may also match the part of an ID before a `-`, `_` or `.`, so `LJ004` is a chapter.
    """

    patterns: Sequence[str] = ()

    def matches(self, identifier: str) -> bool:
        cuts = [mark.start() for mark in re.finditer(r"[-_.]", identifier)] + [len(identifier)]
        return any(
            expression.match(identifier[:cut]) for expression in self._expressions for cut in cuts
        )

    @cached_property
    def _expressions(self) -> list[re.Pattern[str]]:
        wildcards = (part.strip() for part in ",".join(several(self.patterns)).split(","))
        return [re.compile(fnmatch.translate(wildcard)) for wildcard in wildcards if wildcard]


@dataclass(frozen=True)
class Selection:
    """The utterances that match `only` (all, if it is empty) and do not match `skip`."""

    only: Sequence[str] = ()
    skip: Sequence[str] = ()

    def admits(self, identifier: str) -> bool:
        only, skip = self._patterns
        return (not self.only or only.matches(identifier)) and not skip.matches(identifier)

    def among(self, members: Iterable[Element]) -> Iterator[Element]:
        """Those that it admits, of which there must be one."""
        admitted = (each for each in members if self.admits(each.get("ID", "")))
        first = next(admitted, None)
        if first is None:
            raise ProsynthError(_NONE_LEFT if self.only or self.skip else "there is no utterance")
        return chain([first], admitted)

    @cached_property
    def _patterns(self) -> tuple[IdPatterns, IdPatterns]:
        return IdPatterns(self.only), IdPatterns(self.skip)


def map_selected(
    function: Callable[[Element], Result],
    corpus: Element | PathLike,
    selection: Selection,
    workers: Workers,
    description: str,
) -> Iterator[Result]:
    """`function` of each selected UTT of a tree or a file. It must leave the UTT as it is."""
    work = partial(_if_selected, function, selection)
    if isinstance(corpus, Element):
        results: Iterable[list[Result]] = map(work, utterances(corpus))
    else:
        _check_is_imported(corpus)
        results = map_utterances(work, corpus, workers, description)
    found = False
    for result in chain.from_iterable(results):
        found = True
        yield result
    if not found and (selection.only or selection.skip):
        raise ProsynthError(_NONE_LEFT)


def _check_is_imported(corpus: PathLike) -> None:
    path = Path(locate(corpus))
    if path.is_dir() or path.suffix.lower() == ".textgrid":
        raise ProsynthError(
            "this is not a corpus: `prosynth import` makes one from TextGrids", Place(str(corpus))
        )


def _if_selected(
    function: Callable[[Element], Result], selection: Selection, utterance: Element
) -> list[Result]:
    return [function(utterance)] if selection.admits(utterance.get("ID", "")) else []
