"""The output formats, and the two steps that each is made in.

A format's module has `render(utterance, rendering)`, which runs in any process and returns a
part that pickles, and `write(parts, stream)`, which joins the parts of one file in order.
"""

import importlib
from collections.abc import Iterable
from pathlib import PurePath
from typing import Any, BinaryIO, NamedTuple, Protocol, cast

from prosynth.support.errors import ProsynthError
from prosynth.support.xml import Element


class Rendering(NamedTuple):
    """The user's choices about output."""

    voice: str | None = None
    """None leaves it to the document, and then to the format."""
    allow_files: bool = True
    allow_network: bool = False


class Renderer(Protocol):
    def render(self, utterance: Element, rendering: Rendering, /) -> Any: ...

    def write(self, parts: Iterable[Any], stream: BinaryIO, /) -> None: ...


class Format(NamedTuple):
    name: str
    extension: str
    module: str
    needs_tracks: bool = False
    """It always reads the tracks that the `formant` rules make."""

    @property
    def renderer(self) -> Renderer:
        return cast(Renderer, importlib.import_module(f"prosynth.render.{self.module}"))


FORMATS = {
    each.name: each
    for each in (
        Format("pho", ".pho", "pho"),
        Format("xml", ".xml", "xml"),
        Format("words", ".txt", "words"),
        Format("wav", ".wav", "sound.wave"),
        Format("textgrid", ".TextGrid", "textgrid"),
        Format("json", ".json", "timings"),
        Format("csv", ".csv", "frames", needs_tracks=True),
        Format("hl", ".hl", "hlsyn", needs_tracks=True),
        Format("klattgrid", ".KlattGrid", "klattgrid", needs_tracks=True),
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
