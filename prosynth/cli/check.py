"""`prosynth check`."""

import click

from prosynth.cli import options
from prosynth.interpret.checking import check
from prosynth.support.errors import warn


@click.command("check")
@click.argument("scripts", metavar="SCRIPT...", nargs=-1, required=True)
@click.option(
    "-r",
    "--rules",
    "rule_names",
    metavar="NAME-OR-FILE",
    multiple=True,
    help="Rules that the scripts will run with. Can be repeated.",
)
@click.option("--each", is_flag=True, help="Check the scripts one by one, and not as one program.")
@click.option(
    "--schema/--no-schema",
    default=None,
    help="Whether the scripts are for ProSynth documents.  [default: judged by their names]",
)
@click.option("--strict", is_flag=True, help="Exit with status 1 after a warning too.")
@options.limits_option
def command(
    scripts: tuple[str, ...],
    rule_names: tuple[str, ...],
    each: bool,
    schema: bool | None,
    strict: bool,
    limits: dict[str, int],
) -> None:
    """Find errors and likely slips in scripts, without running them.

    Scripts given together are merged, as they are by -r.
    """
    groups = [(script,) for script in scripts] if each else [scripts]
    found = [
        finding
        for group in groups
        for finding in check(*group, beside=rule_names, schema=schema, limits=limits)
    ]
    errors = 0
    for finding in dict.fromkeys(found):
        if finding.is_error:
            errors += 1
            click.echo(f"error: {finding}", err=True)
        else:
            warn(str(finding))
    if errors or (strict and found):
        raise click.exceptions.Exit(1)
