"""HLsyn's 13 parameters as a table with tabs, in frames 5 ms apart."""

from collections.abc import Iterable
from typing import BinaryIO

from prosynth.render.formats import Rendering
from prosynth.render.frames import Table, on_one_clock, rows, tabulate
from prosynth.render.tracks import Tracks
from prosynth.support.xml import Element

TRACK_OF_PARAMETER = {
    **{name: f"HL_{name.upper()}" for name in ("ag", "al", "ab", "an", "ue")},
    **{name: name.upper() for name in ("f0", "f1", "f2", "f3", "f4")},
    **{name: f"HL_{name.upper()}" for name in ("ps", "dc", "ap")},
}


def render(utterance: Element, rendering: Rendering) -> Table:
    names = TRACK_OF_PARAMETER.values()
    return tabulate(utterance, Tracks(utterance, needed=names), names)


def write(parts: Iterable[Table], stream: BinaryIO) -> None:
    stream.write("\t".join(["time", *TRACK_OF_PARAMETER]).encode() + b"\n")
    for table, times in on_one_clock(parts):
        stream.writelines(rows(table, times, [*TRACK_OF_PARAMETER.values()], b"\t"))
