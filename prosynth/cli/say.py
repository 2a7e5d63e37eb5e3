"""`prosynth say`."""

from collections.abc import Iterable, Iterator

import click

from prosynth.cli import options
from prosynth.cli.destination import chosen_format, destination_options
from prosynth.cli.source import Source, source_options
from prosynth.cli.sweeping import sweep_destination, sweep_option
from prosynth.interpret.rules import Rules
from prosynth.render.delivery import deliver
from prosynth.render.formats import Rendering
from prosynth.render.production import Output, Part, speak
from prosynth.render.stimuli import Sweep, write_continuum
from prosynth.structure.drafts import Draft
from prosynth.support.parallel import Workers


@click.command("say")
@source_options
@destination_options
@options.rules_option()
@options.settings_option
@sweep_option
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
    else:
        destination = sweep_destination(output)
        drafts = list(source.drafts())
        write_continuum(
            sweeps,
            lambda values: parts(drafts, rules.extended(settings=values)),
            wanted.format,
            destination,
            each_utterance=source.reading.lines,
        )
