"""A continuum of stimuli: one file for each step of some parameters, and a table of them."""

from collections.abc import Callable, Iterable, Sequence
from itertools import product
from math import prod
from pathlib import Path
from typing import NamedTuple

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


def write_continuum(
    sweeps: Sequence[Sweep],
    parts_with: Callable[[dict[str, float]], Iterable[Part]],
    form: Format,
    destination: str,
    each_utterance: bool = False,
) -> None:
    """Write every combination of the sweeps' values.

    `out/` gets stimuli_1.wav... and stimuli.csv, and `out/lie.wav` gives lie_1.wav... and lie.csv.
    """
    count = prod(sweep.steps for sweep in sweeps)
    if count > MOST_STEPS:
        raise ProsynthError(f"the sweeps make {count:,} steps, over the limit of {MOST_STEPS:,}")
    path = Path(destination)
    target, stem = (path, _DEFAULT_STEM) if is_folder(destination) else (path.parent, path.stem)
    names = [sweep.name for sweep in sweeps]
    rows: list[list[object]] = [["file", "step", *["utterance"] * each_utterance, *names]]
    steps = enumerate(product(*(sweep.values() for sweep in sweeps)), 1)
    with writing_folder(target) as folder:
        for step, values in progress(steps, "sweeping", "steps", count):
            parts = parts_with(dict(zip(names, values, strict=True)))
            suffix = f"_{step:0{len(str(count))}}"
            if each_utterance:
                files = write_each(parts, form, folder, suffix)
                rows += ([file, step, utterance, *values] for file, utterance in files)
            else:
                file = stem + suffix + form.extension
                with (folder / file).open("xb") as stream:
                    write_joined(parts, form, stream)
                rows.append([file, step, *values])
        (folder / f"{stem}.csv").write_bytes(csv_bytes(rows))
