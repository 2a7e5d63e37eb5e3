"""The parts of an output, written to one file or to a folder of them."""

import os
import re
from collections.abc import Iterable
from pathlib import Path
from typing import BinaryIO

from prosynth.render.formats import Format
from prosynth.render.production import Part
from prosynth.support.errors import warn
from prosynth.support.output import writing, writing_folder

_LONGEST_STEM = 60


def is_folder(destination: str | None) -> bool:
    return bool(destination and (destination.endswith(("/", os.sep)) or Path(destination).is_dir()))


def deliver(parts: Iterable[Part], form: Format, destination: str | None) -> None:
    """Write to a file, to standard output, or to a folder with a file for each utterance."""
    if destination and is_folder(destination):
        with writing_folder(destination) as folder:
            write_each(parts, form, folder)
    else:
        with writing(destination) as stream:
            write_joined(parts, form, stream)


def write_joined(parts: Iterable[Part], form: Format, stream: BinaryIO) -> None:
    form.renderer.write((part.content for part in parts), stream)


def write_each(
    parts: Iterable[Part], form: Format, folder: Path, suffix: str = ""
) -> list[tuple[str, str]]:
    """A file for each utterance, named by its ID. Returns each file's name and utterance."""
    written = []
    uses: dict[str, int] = {}
    for part in parts:
        name = file_stem(part.identifier, uses) + suffix + form.extension
        with (folder / name).open("xb") as stream:
            write_joined([part], form, stream)
        written.append((name, part.identifier))
    return written


def file_stem(identifier: str, uses: dict[str, int]) -> str:
    """An ID is the user's text: it must not leave the folder, or replace another's file."""
    wanted = re.sub(r'[\x00-\x1f/\\:*?"<>|]|^\.', "_", identifier)[:_LONGEST_STEM] or "UTT"
    stem = wanted
    while stem.casefold() in uses:
        uses[wanted.casefold()] += 1
        stem = f"{wanted}-{uses[wanted.casefold()]}"
    uses[stem.casefold()] = 1
    if stem != identifier:
        warn(f"utterance {identifier!r} is written as {stem!r}")
    return stem
