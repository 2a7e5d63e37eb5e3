"""XML in, interpreted XML out."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from itertools import chain
from typing import BinaryIO, TypeAlias

from lxml import etree

from prosynth.interpret.rules import Rules
from prosynth.interpret.timeline import FOLLOWS_MARK, Timeline
from prosynth.structure.documents import check_format, is_ours, read_pieces
from prosynth.structure.pieces import Piece
from prosynth.support.decoding import PathLike
from prosynth.support.errors import warn
from prosynth.support.parallel import HERE, Workers, ordered_map
from prosynth.support.xml import Element

Apply: TypeAlias = Callable[[Element], object]
Sink: TypeAlias = Callable[[str], object]


@contextmanager
def interpreting(
    rules: Rules, workers: Workers = HERE, sink: Sink | None = None
) -> Iterator[tuple[Apply, Workers]]:
    """What to call on each unit of one input, and where it may be called.

    Scripts that print or keep running totals need the units one after another, in this process.
    """
    if rules.program.independent:
        yield rules.apply, workers
        return
    if workers.scheduler:
        warn("these rules print or keep running totals, so they run here and not on the cluster")
    session = rules.program.session(sink=sink)
    session.begin()
    yield session.apply, HERE
    session.end()


def run_tree(root: Element, rules: Rules, sink: Sink | None = None) -> None:
    """Interpret a document in place."""
    check_format(root, "<document>")
    rules.show_warnings(against_schema=is_ours(root))
    timeline = Timeline()
    with interpreting(rules, sink=sink) as (apply, _):
        for unit in units_of(root):
            apply(unit)
            if unit.tag == "UTT":
                timeline.place(unit)


def run_file(
    path: PathLike,
    rules: Rules,
    stream: BinaryIO,
    workers: Workers = HERE,
    sink: Sink | None = None,
) -> None:
    """Interpret a file of any size, a piece at a time."""
    pieces = read_pieces(path, "interpreting")
    first = next(pieces)
    rules.show_warnings(against_schema=not rules.program.warnings or is_ours(first.parse()))
    with interpreting(rules, workers, sink) as (apply, workers):
        done = ordered_map(partial(_run_piece, apply), chain([first], pieces), workers)
        stream.writelines(piece.share for piece in _on_one_timeline(done))


def units_of(root: Element, whole: bool = True) -> list[Element]:
    """What goes through the passes, one after another: a CORPUS's UTTs, or else the root."""
    members = list(root.iter("{*}UTT")) if etree.QName(root).localname == "CORPUS" else []
    return [root] if whole and not members else members


def _run_piece(apply: Apply, piece: Piece) -> Piece:
    root = piece.parse()
    check_format(root, piece.name)
    for unit in units_of(root, piece.first and piece.last):
        apply(unit)
    return piece.holding(root)


def _on_one_timeline(pieces: Iterable[Piece]) -> Iterator[Piece]:
    timeline = Timeline()
    for piece in pieces:
        if FOLLOWS_MARK in piece.body and b" STOP=" in piece.body:
            root = piece.parse()
            for utterance in root.iter("UTT"):
                timeline.place(utterance)
            yield piece.holding(root)
        else:
            timeline.pass_over(piece.body)
            yield piece
