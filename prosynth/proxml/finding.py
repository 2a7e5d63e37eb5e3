"""From the name of a script to its file."""

import os
from collections.abc import Iterator, Sequence
from pathlib import Path

from prosynth.proxml.source import suggestion
from prosynth.support.decoding import PathLike
from prosynth.support.errors import Place, ProsynthError

EXTENSION = ".prx"


def candidates(name: str, folders: Sequence[Path]) -> Iterator[Path]:
    for folder in folders:
        if not name.lower().endswith(EXTENSION):
            yield folder / (name + EXTENSION)
        yield folder / name


def real_file(path: Path) -> Path | None:
    try:
        return path.resolve() if path.is_file() else None
    except (OSError, ValueError):
        return None


def find_script(name: PathLike, search: Sequence[Path]) -> Path:
    """The file of that name or, failing that, the script of that name in a `search` folder."""
    text = os.fspath(name)
    for path in (Path(text), *candidates(text, [*search, Path()])):
        if real_file(path):
            return path
    # A pipe, as from a shell's <(...), is no regular file but can be read.
    if os.path.exists(text) and not os.path.isdir(text):  # noqa: PTH110, PTH112 (these never raise)
        return Path(text)
    raise ProsynthError(f"no such script{nearest_script(text, [*search, Path()])}", Place(text))


def nearest_script(name: str, folders: Sequence[Path]) -> str:
    known = (path.stem for folder in folders for path in folder.glob("*" + EXTENSION))
    return suggestion(name.removesuffix(EXTENSION), known)
