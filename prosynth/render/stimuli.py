"""A continuum of stimuli: one file for each step of some parameters, and a table of them."""

from collections.abc import Callable, Iterable, Sequence
from itertools import product
from math import prod
from pathlib import Path
from typing import NamedTuple, TypeAlias

from prosynth.render.delivery import is_folder, write_each, write_joined
from prosynth.render.formats import Format
from prosynth.render.production import Part
from prosynth.support.errors import ProsynthError
from prosynth.support.output import writing_folder
from prosynth.support.progress import progress
from prosynth.support.tables import csv_bytes

MOST_STEPS = 10_000
_DEFAULT_STEM = "stimuli"


class Sweep(NamedTuple):
    name: str
    first: float
    last: float
    steps: int

    def values(self) -> list[float]:
        """Evenly spaced, with both ends."""
        stride = (self.last - self.first) / max(1, self.steps - 1)
        return [float(f"{self.first + stride * step:.10g}") for step in range(self.steps)]


Values: TypeAlias = dict[str, float]
_Step: TypeAlias = Callable[[Values, Path, str, str], Iterable[Sequence[str]]]
"""Given a folder, a stem and a suffix, writes one step, and gives each file's name and labels."""


def write_continuum(
    sweeps: Sequence[Sweep],
    parts_with: Callable[[Values], Iterable[Part]],
    form: Format,
    destination: str,
    each_utterance: bool = False,
) -> None:
    """Write every combination of the sweeps' values.

    `out/` gets stimuli_1.wav... and stimuli.csv, and `out/lie.wav` gives lie_1.wav... and lie.csv.
    """

    def step(values: Values, folder: Path, stem: str, suffix: str) -> Iterable[Sequence[str]]:
        if each_utterance:
            return write_each(parts_with(values), form, folder, suffix)
        file = stem + suffix + form.extension
        with (folder / file).open("xb") as stream:
            write_joined(parts_with(values), form, stream)
        return [[file]]

    _write_steps(sweeps, step, destination, ["utterance"] * each_utterance)


def write_wav_continuum(
    sweeps: Sequence[Sweep], wav_with: Callable[[Values], bytes], destination: str
) -> None:
    """As `write_continuum`, for sound that is made whole."""

    def step(values: Values, folder: Path, stem: str, suffix: str) -> Iterable[Sequence[str]]:
        file = f"{stem}{suffix}.wav"
        (folder / file).write_bytes(wav_with(values))
        return [[file]]

    _write_steps(sweeps, step, destination, [])


def _write_steps(sweeps: Sequence[Sweep], step: _Step, destination: str, labels: list[str]) -> None:
    count = prod(sweep.steps for sweep in sweeps)
    if count > MOST_STEPS:
        raise ProsynthError(f"the sweeps make {count:,} steps, over the limit of {MOST_STEPS:,}")
    path = Path(destination)
    target, stem = (path, _DEFAULT_STEM) if is_folder(destination) else (path.parent, path.stem)
    names = [sweep.name for sweep in sweeps]
    rows: list[list[object]] = [["file", "step", *labels, *names]]
    steps = enumerate(product(*(sweep.values() for sweep in sweeps)), 1)
    with writing_folder(target) as folder:
        for number, values in progress(steps, "sweeping", "steps", count):
            suffix = f"_{number:0{len(str(count))}}"
            files = step(dict(zip(names, values, strict=True)), folder, stem, suffix)
            rows += ([file, number, *labelled, *values] for file, *labelled in files)
        (folder / f"{stem}.csv").write_bytes(csv_bytes(rows))
