"""`prosynth run`."""

import click

from prosynth.cli import options
from prosynth.interpret.rules import Rules
from prosynth.interpret.running import run_file
from prosynth.support.output import writing
from prosynth.support.parallel import Workers


@click.command("run")
@click.argument("document", metavar="[IN.xml]", default="-")
@options.rules_option(default=None)
@options.output_option()
@options.settings_option
@options.limits_option
@options.jobs_option
@options.scheduler_option
def command(
    document: str,
    rule_names: tuple[str, ...],
    output: str | None,
    settings: dict[str, float],
    limits: dict[str, int],
    jobs: int | None,
    scheduler: str | None,
) -> None:
    """Interpret XML with rules.

    What a script prints goes to standard output with -o, and to standard error without.
    """
    rules = Rules(*rule_names, settings=settings, limits=limits)
    with writing(output) as stream:
        run_file(document, rules, stream, Workers(jobs, scheduler), options.print_sink(output))
