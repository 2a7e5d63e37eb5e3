"""Output that appears whole or not at all."""

import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from prosynth.support.decoding import PathLike
from prosynth.support.errors import Place, ProsynthError


@contextmanager
def writing(path: PathLike | None) -> Iterator[BinaryIO]:
    """A stream to `path`, or to standard output for None or `-`.

    The file takes its name only when the block ends without an error.
    """
    if path is None or path == "-":
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
        return
    with _reporting(path):
        if Path(path).exists() and not Path(path).is_file():
            # A device or a pipe cannot be replaced; a folder gives the right error.
            with Path(path).open("wb") as stream:
                yield stream
            return
        target = Path(path).resolve()
        draft = _draft_name(target.parent)
        try:
            with draft.open("xb") as stream:
                yield stream
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)


@contextmanager
def writing_folder(path: PathLike) -> Iterator[Path]:
    """A folder to fill, whose files move into `path` when the block ends without an error."""
    target = Path(path)
    with _reporting(path):
        nearest = next(folder for folder in (target, *target.absolute().parents) if folder.exists())
        draft = _draft_name(nearest)
        draft.mkdir()
        try:
            yield draft
            target.mkdir(parents=True, exist_ok=True)
            for file in sorted(draft.iterdir()):
                file.replace(target / file.name)
        finally:
            shutil.rmtree(draft, ignore_errors=True)


def _draft_name(folder: Path) -> Path:
    return folder / f".prosynth-{os.urandom(6).hex()}.part"


@contextmanager
def _reporting(path: PathLike) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        cause = error.strerror or error
        raise ProsynthError(f"cannot write: {cause}", Place(os.fspath(path))) from None
