"""`prosynth say`."""

from collections.abc import Iterable, Iterator

import click

from prosynth.cli import options
from prosynth.cli.destination import chosen_format, destination_options
from prosynth.cli.source import Source, source_options
from prosynth.interpret.rules import Rules
from prosynth.render.delivery import deliver
from prosynth.render.formats import Rendering
from prosynth.render.production import Output, Part, speak
from prosynth.render.stimuli import Sweep, write_continuum
from prosynth.structure.drafts import Draft
from prosynth.support.parallel import Workers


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


@click.command("say")
@source_options
@destination_options
@options.rules_option()
@options.settings_option
@click.option(
    "--sweep",
    "sweeps",
    metavar="NAME=FROM:TO:STEPS",
    multiple=True,
    callback=_sweeps,
    help="Write a file for each step of a param, and a CSV that lists them. Repeat for a grid.",
)
@options.limits_option
@options.jobs_option
def command(
    source: Source,
    output: str | None,
    to: str | None,
    rule_names: tuple[str, ...],
    settings: dict[str, float],
    sweeps: list[Sweep],
    limits: dict[str, int],
    jobs: int | None,
) -> None:
    """Turn text or mark-up into sound, a .pho or another output.

    With no TEXT and no -f, read standard input.
    """
    wanted = Output(chosen_format(to, output), Rendering.like(source.reading))
    rules = Rules(*rule_names, *wanted.track_rules, settings=settings, limits=limits)
    rules.show_warnings()

    def parts(drafts: Iterable[Draft], rules: Rules) -> Iterator[Part]:
        return speak(drafts, rules, wanted, Workers(jobs), options.print_sink(output))

    if not sweeps:
        deliver(parts(source.drafts(), rules), wanted.format, output)
    elif output in (None, "-"):
        raise click.UsageError("--sweep writes several files: name a folder with -o FOLDER/")
    else:
        drafts = list(source.drafts())
        write_continuum(
            sweeps,
            lambda values: parts(drafts, rules.extended(settings=values)),
            wanted.format,
            str(output),
            each_utterance=source.reading.lines,
        )
