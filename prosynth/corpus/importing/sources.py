"""Finding TextGrids, and the audio and text that go with each."""

import os
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

from prosynth.support.decoding import STANDARD_INPUT, PathLike
from prosynth.support.errors import Place, ProsynthError, warn

AUDIO_SUFFIXES = (".wav", ".flac", ".aiff", ".aif", ".ogg", ".mp3")
TEXT_SUFFIXES = (".txt", ".lab")


class Source(NamedTuple):
    identifier: str
    textgrid: Path
    audio: Path | None = None
    text: Path | None = None


def find_sources(paths: Iterable[PathLike], audio: PathLike | None = None) -> list[Source]:
    """The TextGrids at or under `paths`, each once, with the files of the same stem.

    `audio` is another folder to look in, or the recording of a lone TextGrid.
    """
    found = {os.path.realpath(grid): grid for path in paths for grid in _textgrids(Path(path))}
    grids = list(found.values())
    if audio is not None and Path(audio).is_file():
        if len(grids) != 1:
            message = f"one recording cannot serve {len(grids)} TextGrids: name a folder"
            raise ProsynthError(message, Place(str(audio)))
        return [find_sources(grids)[0]._replace(audio=Path(audio))]
    beside = cache(lambda folder: _by_name(folder.iterdir()))
    elsewhere = _by_name(_walk(Path(audio)) if audio is not None else ())

    def companion(grid: Path, suffixes: tuple[str, ...]) -> Path | None:
        for suffix in suffixes:
            name = grid.stem.lower() + suffix
            if files := elsewhere.get(name) or beside(grid.parent).get(name):
                # Speakers who read the same prompts are told apart by their folders.
                return max(files, key=lambda file: file.parent.name == grid.parent.name)
        return None

    sources = [
        Source(identifier, grid, companion(grid, AUDIO_SUFFIXES), companion(grid, TEXT_SUFFIXES))
        for identifier, grid in zip(_identifiers(grids), grids, strict=True)
    ]
    if audio is not None and not any(source.audio for source in sources):
        warn("no recording here has the stem of a TextGrid", Place(str(audio)))
    return sources


def find_recordings(folder: PathLike) -> list[Path]:
    recordings = [file for file in _walk(Path(folder)) if file.suffix.lower() in AUDIO_SUFFIXES]
    if not recordings:
        raise ProsynthError("there is no audio in this folder", Place(str(folder)))
    return recordings


def find_texts(folder: PathLike, recordings: Iterable[Path]) -> dict[str, Path]:
    """The text file under `folder` for each recording that has one, by lower-case stem."""
    stems = {recording.stem.lower() for recording in recordings}
    texts = (file for file in _walk(Path(folder)) if file.suffix.lower() in TEXT_SUFFIXES)
    return {file.stem.lower(): file for file in texts if file.stem.lower() in stems}


def _textgrids(path: Path) -> list[Path]:
    if str(path) == STANDARD_INPUT or (path.exists() and not path.is_dir()):
        return [path]
    grids = [file for file in _walk(path) if file.suffix.lower() == ".textgrid"]
    if not grids:
        raise ProsynthError("there is no .TextGrid file in this folder", Place(str(path)))
    return grids


def _walk(top: Path) -> Iterator[Path]:
    """Files in the order of their names. Hidden ones, such as macOS leaves, are passed over."""
    if not top.is_dir():
        cause = "this is not a folder" if top.exists() else "there is no such file or folder"
        raise ProsynthError(cause, Place(str(top)))
    for folder, folders, files in os.walk(top):
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        yield from (Path(folder, name) for name in sorted(files) if not name.startswith("."))


def _by_name(files: Iterable[Path]) -> dict[str, list[Path]]:
    named = defaultdict(list)
    for file in files:
        named[file.name.lower()].append(file)
    return named


def _identifiers(grids: list[Path]) -> Iterator[str]:
    """Each file's stem, then its folder's name where files share a stem, then a number."""
    stems = ["stdin" if str(grid) == STANDARD_INPUT else grid.stem for grid in grids]
    counts = Counter(stems)
    used: Counter[str] = Counter()
    for stem, grid in zip(stems, grids, strict=True):
        name = stem if counts[stem] == 1 else f"{stem}-{grid.resolve().parent.name}"
        used[name] += 1
        yield name if used[name] == 1 else f"{name}-{used[name]}"
