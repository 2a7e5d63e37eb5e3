"""Every track as CSV, in frames 5 ms apart."""

import math
import pickle
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from typing import BinaryIO, NamedTuple

import numpy as np

from prosynth.render.formats import Rendering
from prosynth.render.tracks import Frames, Tracks, Values
from prosynth.structure.phones import phones, symbol
from prosynth.structure.values import span
from prosynth.support.tables import csv_bytes
from prosynth.support.xml import Element

FRAME_SECONDS = 0.005


class Table(NamedTuple):
    """One utterance's frames, from its start to just past its end."""

    utterance: str
    length: float
    phones: list[str]
    frames: Frames


def render(utterance: Element, rendering: Rendering) -> Table:
    tracks = Tracks(utterance)
    return tabulate(utterance, tracks, tracks.names)


def write(parts: Iterable[Table], stream: BinaryIO) -> None:
    # The header must name the tracks of every utterance, so the tables wait on disk for it.
    with tempfile.TemporaryFile() as waiting:
        names: dict[str, None] = {}
        count = 0
        for table in parts:
            names |= dict.fromkeys(table.frames)
            pickle.dump(table, waiting)
            count += 1
        waiting.seek(0)
        stream.write(csv_bytes([["utterance", "phone", "time", *names]]))
        for table, times in on_one_clock(pickle.load(waiting) for _ in range(count)):
            labels = {each: csv_bytes([[table.utterance, each]])[:-1] for each in {*table.phones}}
            for phone, row in zip(table.phones, rows(table, times, [*names], b","), strict=False):
                stream.write(b"%b,%b" % (labels[phone], row))


def tabulate(utterance: Element, tracks: Tracks, names: Iterable[str]) -> Table:
    length = tracks.stop - tracks.start
    times = tracks.start + FRAME_SECONDS * np.arange(math.ceil(length / FRAME_SECONDS) + 1)
    labels, rounded = [""] * len(times), times.round(6)
    for phone in phones(utterance):
        first, last = rounded.searchsorted(span(phone)).tolist()
        labels[first:last] = [symbol(phone)] * (last - first)
    return Table(utterance.get("ID", ""), length, labels, tracks.sample(times, names))


def on_one_clock(tables: Iterable[Table]) -> Iterator[tuple[Table, Values]]:
    """Each table with the times of its frames. It begins at the frame nearest its true start."""
    elapsed, written = 0.0, 0
    for table in tables:
        elapsed += table.length
        total = round(elapsed / FRAME_SECONDS)
        yield table, FRAME_SECONDS * np.arange(written, total, dtype=np.float64)
        written = total


def rows(table: Table, times: Values, names: Sequence[str], separator: bytes) -> Iterator[bytes]:
    """A line for each time, with an empty cell for a track that the utterance lacks."""
    cells = (b"%.6g" if name in table.frames else b"" for name in names)
    line = separator.join([b"%.3f", *cells]) + b"\n"
    columns = [table.frames[name][: len(times)] for name in names if name in table.frames]
    for values in np.column_stack([times, *columns]):
        yield line % tuple(values.tolist())
