"""The output formats, and the two steps that each is made in.

A format's module has `render(utterance, rendering)`, which runs in any process and returns a
part that pickles, and `write(parts, stream)`, which joins the parts of one file in order.
"""

import importlib
from collections.abc import Iterable
from enum import IntEnum
from pathlib import PurePath
from typing import Any, BinaryIO, NamedTuple, Protocol, cast

from prosynth.support.errors import ProsynthError
from prosynth.support.xml import Element
from prosynth.text.tokens import Reading


class Rendering(NamedTuple):
    """The user's choices about output."""

    voice: str | None = None
    """None leaves it to the document, and then to the format."""
    allow_files: bool = True
    allow_network: bool = False

    @classmethod
    def like(cls, reading: Reading) -> "Rendering":
        return cls(reading.voice, reading.allow_files, reading.allow_network)


class Renderer(Protocol):
    def render(self, utterance: Element, rendering: Rendering, /) -> Any: ...

    def write(self, parts: Iterable[Any], stream: BinaryIO, /) -> None: ...


class Needs(IntEnum):
    """How far an utterance must have been interpreted for a format."""

    STRUCTURE = 0
    TIMES = 1
    """Predicted or measured."""
    PROSODY = 2
    TRACKS = 3


class Format(NamedTuple):
    name: str
    extension: str
    module: str
    needs: Needs

    @property
    def renderer(self) -> Renderer:
        return cast(Renderer, importlib.import_module(f"prosynth.render.{self.module}"))


FORMATS = {
    each.name: each
    for each in (
        Format("pho", ".pho", "pho", Needs.PROSODY),
        Format("xml", ".xml", "xml", Needs.STRUCTURE),
        Format("words", ".txt", "words", Needs.STRUCTURE),
        Format("wav", ".wav", "sound.wav", Needs.PROSODY),
        Format("textgrid", ".TextGrid", "textgrid", Needs.TIMES),
        Format("json", ".json", "timings", Needs.TIMES),
        Format("csv", ".csv", "frames", Needs.TRACKS),
        Format("hl", ".hl", "hlsyn", Needs.TRACKS),
        Format("klattgrid", ".KlattGrid", "klattgrid", Needs.TRACKS),
    )
}


def format_named(name: str) -> Format:
    if name.lower() not in FORMATS:
        raise ProsynthError(f"unknown format {name!r}; the formats are {', '.join(FORMATS)}")
    return FORMATS[name.lower()]


def format_of_file(path: str) -> Format | None:
    """The format that a file's extension stands for."""
    suffix = PurePath(path).suffix.lower()
    for each in FORMATS.values():
        if suffix in (each.extension.lower(), f".{each.name}"):
            return each
    return None
