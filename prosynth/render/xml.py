"""The interpreted tree itself."""

from collections.abc import Iterable, Iterator
from typing import BinaryIO

from prosynth.interpret.timeline import FOLLOWS_MARK, Timeline
from prosynth.render.formats import Rendering
from prosynth.structure.documents import utterance_bytes, write_document
from prosynth.support.xml import Element, parse_xml


def render(utterance: Element, rendering: Rendering) -> bytes:
    return utterance_bytes(utterance)


def write(parts: Iterable[bytes], stream: BinaryIO) -> None:
    write_document(_on_one_timeline(parts), stream)


def _on_one_timeline(parts: Iterable[bytes]) -> Iterator[bytes]:
    timeline = Timeline()
    for part in parts:
        if FOLLOWS_MARK in part:
            utterance = parse_xml(part, "<utterance>")
            timeline.place(utterance)
            yield utterance_bytes(utterance)
        else:
            timeline.pass_over(part)
            yield part
