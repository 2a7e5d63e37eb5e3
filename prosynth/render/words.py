"""The spoken words, an utterance a line."""

from collections.abc import Iterable
from typing import BinaryIO

from prosynth.render.formats import Rendering
from prosynth.structure.phones import spelling, words
from prosynth.support.xml import Element


def render(utterance: Element, rendering: Rendering) -> bytes:
    return f"{' '.join(map(spelling, words(utterance)))}\n".encode()


def write(parts: Iterable[bytes], stream: BinaryIO) -> None:
    stream.writelines(parts)
