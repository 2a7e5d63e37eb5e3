"""`prosynth fit`."""

import math
import shlex
from pathlib import Path
from typing import Any

import click

from prosynth.cli.options import (
    jobs_option,
    limits_option,
    output_option,
    rules_option,
    settings_option,
)
from prosynth.cli.selecting import selection_options
from prosynth.support.errors import Place, ProsynthError
from prosynth.support.output import writing


def _share_or_patterns(_: click.Context, __: click.Parameter, given: str) -> float | list[str]:
    try:
        share = float(given.removesuffix("%")) / (100 if given.endswith("%") else 1)
    except ValueError:
        return [given]
    if 0 <= share < 1:
        return share
    if given.isdecimal():  # an ID, or a chapter
        return [given]
    raise click.BadParameter("a share is at least 0 and less than 1, or 100%")


def _bounds(
    _: click.Context, __: click.Parameter, given: tuple[str, ...]
) -> dict[str, tuple[float, float]]:
    bounds = {}
    for text in given:
        name, _equals, pair = text.rpartition("=")
        try:
            low, high = pair.split(",")
            bounds[name] = (float(low or "-inf"), float(high or "inf"))
        except ValueError:
            name = ""
        if not name or not bounds[name][0] <= bounds[name][1]:
            raise click.BadParameter(f"{text!r} is not NAME=LOW,HIGH")
    return bounds


def _finite(_: click.Context, __: click.Parameter, given: float) -> float:
    if not math.isfinite(given):
        raise click.BadParameter(f"{given} is not a count of cases")
    return given


@click.command("fit", short_help="Fit the params of rules to measured speech.")
@click.argument("corpus", default="-")
@rules_option()
@output_option("The fitted script. Includes that change are copied beside it.")
@click.option("--in-place", is_flag=True, help="Overwrite the scripts and their includes instead.")
@click.option(
    "--report", "report_file", metavar="FILE", help="Write the report: .txt, .csv, .json."
)
@click.option(
    "--predict",
    metavar="ATTRIBUTE",
    multiple=True,
    default=["MS"],
    show_default=True,
    help="What the rules set. Repeat to fit several together.",
)
@click.option(
    "--observed",
    metavar="ATTRIBUTE",
    multiple=True,
    help="What was measured.  [default: OBS_ and the predicted name]",
)
@click.option(
    "--scale",
    type=click.Choice(["linear", "log", "semitones"], case_sensitive=False),
    default="linear",
    show_default=True,
    help="The scale on which errors are measured.",
)
@click.option(
    "--free",
    metavar="NAME",
    multiple=True,
    help="Fit only these: a param, wildcard, table cell, file or shipped rule set.",
)
@click.option("--fix", metavar="NAME", multiple=True, help="Leave these as they are.")
@click.option(
    "--bounds",
    metavar="NAME=LOW,HIGH",
    multiple=True,
    callback=_bounds,
    help="Narrow the script's bounds. Either end may be left out.",
)
@click.option(
    "--shrink",
    metavar="CASES",
    type=click.FloatRange(0, 1e12),
    default=0,
    callback=_finite,
    help="Draw each number towards its starting value with the weight of so many cases.",
)
@click.option(
    "--towards-default",
    is_flag=True,
    help="Draw a table's cells towards its default instead, and leave that as it is.",
)
@click.option(
    "--hold-out",
    metavar="SHARE-OR-PATTERN",
    default="0.1",
    show_default=True,
    callback=_share_or_patterns,
    help="The utterances to test on and not fit to: a share (0 for none), or IDs as for --only.",
)
@click.option(
    "--hold-out-by",
    type=click.Choice(["utterance", "chapter"], case_sensitive=False),
    default="utterance",
    show_default=True,
    help="What a share is made up of.",
)
@selection_options
@settings_option
@limits_option
@jobs_option
def command(
    corpus: str,
    rule_names: tuple[str, ...],
    output: str | None,
    in_place: bool,
    report_file: str | None,
    settings: dict[str, float],
    limits: dict[str, int],
    jobs: int | None,
    **options: Any,
) -> None:
    """Fit the params of rules to CORPUS, and write the rules again with the numbers found.

    The report goes to standard output, or to standard error if the script is going there.

    \b
    Klatt's rules, refitted to the corpus that comes with prosynth:
      prosynth fit -r klatt phrases --shrink 10 -o refitted.prx
    """
    from prosynth.corpus.fitting.fitter import fit
    from prosynth.corpus.fitting.report import report
    from prosynth.corpus.fitting.scripts import Scripts
    from prosynth.interpret.rules import Rules

    if output and in_place:
        raise click.UsageError("give -o or --in-place, not both")
    if options["observed"] and len(options["observed"]) != len(options["predict"]):
        raise click.UsageError("give one --observed for each --predict")
    rules = Rules(*rule_names, settings=settings, limits=limits)
    rules.show_warnings()
    # A fit can take minutes, so find out first whether it could be kept.
    scripts = {source.path for source in rules.program.sources}
    named = {source.path for source in Scripts(rules).roots}
    _check_destination(output, corpus, scripts - named, report_file)
    _check_destination(report_file, corpus, scripts)
    result = fit(corpus, rules, jobs=jobs, **options)
    printed = output in (None, "-") and not in_place
    if report_file:
        form = Path(report_file).suffix.lower()[1:]
        with writing(report_file) as stream:
            stream.write(report(result, form if form in ("csv", "json") else "table"))
    click.echo(report(result), nl=False, err=printed)
    if in_place:
        result.scripts.write_in_place()
    elif output and not printed:
        names = " ".join(f"-r {shlex.quote(name)}" for name in result.write(output))
        click.echo(f"the fitted rules are {names}", err=True)
    else:
        click.echo(result.scripts.text().encode(), nl=False)


def _check_destination(
    name: str | None, corpus: str, scripts: set[Path], report_file: str | None = None
) -> None:
    if name in (None, "-"):
        return
    path = Path(name or "").resolve()
    causes = {
        "this is a folder": path.is_dir(),
        "there is no such folder": not path.parent.is_dir(),
        "this is the corpus": path == Path(corpus).resolve(),
        "the rules use this file": path in scripts,
        "the report is going there": report_file and path == Path(report_file).resolve(),
    }
    if cause := next(filter(causes.get, causes), None):
        raise ProsynthError(f"cannot write: {cause}", Place(str(name)))
