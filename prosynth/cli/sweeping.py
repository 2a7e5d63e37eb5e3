"""`--sweep`, for the commands that make stimuli."""

import click

from prosynth.cli import options
from prosynth.render.stimuli import Sweep


def _sweeps(_: click.Context, __: click.Parameter, given: tuple[str, ...]) -> list[Sweep]:
    sweeps = []
    for text in given:
        name, _equals, span = text.rpartition("=")
        try:
            first, last, steps = span.split(":")
            ends = options.finite_number(first), options.finite_number(last)
            sweeps.append(Sweep(name.strip(), *ends, int(steps)))
        except ValueError:
            name = ""
        if not name or sweeps[-1].steps < 1:
            raise click.BadParameter(f"{text!r} is not NAME=FROM:TO:STEPS, with 1 step or more")
    if len({sweep.name for sweep in sweeps}) < len(sweeps):
        raise click.BadParameter("a param can be swept only once")
    return sweeps


sweep_option = click.option(
    "--sweep",
    "sweeps",
    metavar="NAME=FROM:TO:STEPS",
    multiple=True,
    callback=_sweeps,
    help="Write a file for each step of a param, and a CSV that lists them. Repeat for a grid.",
)


def sweep_destination(output: str | None) -> str:
    if output is None or output == "-":
        raise click.UsageError("--sweep writes several files: name a folder with -o FOLDER/")
    return output
