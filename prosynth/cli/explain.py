"""`prosynth explain`."""

import json
from collections.abc import Iterable, Iterator
from itertools import chain
from pathlib import Path

import click

from prosynth.cli import options
from prosynth.cli.source import Source, source_options
from prosynth.corpus.explaining import Choice
from prosynth.interpret.coverage import coverage
from prosynth.interpret.explanation.data import DEPTH
from prosynth.interpret.rules import Rules
from prosynth.interpret.shares import is_foreign, shares
from prosynth.proxml.finding import real_file
from prosynth.support.output import writing
from prosynth.support.parallel import Workers
from prosynth.support.progress import progress


@click.command("explain")
@source_options
@options.rules_option()
@click.option(
    "--select",
    metavar="XPATH-OR-WORD",
    help="The nodes or attributes to explain.  [default: all]",
)
@click.option(
    "-w", "--word", "words", metavar="WORD", multiple=True, help="Only the nodes of this word."
)
@click.option(
    "-a",
    "--attribute",
    "attributes",
    metavar="NAME",
    multiple=True,
    help="Can be repeated.  [default: MS, or else all that the rules compute]",
)
@click.option(
    "--depth",
    type=click.IntRange(0, 50),
    metavar="N",
    default=DEPTH,
    show_default=True,
    help="How many times to follow a value back to those that it was made from.",
)
@click.option("--brief", is_flag=True, help="Leave out the statements and their names' values.")
@click.option(
    "--coverage", "counting", is_flag=True, help="Count how often each rule and branch fires."
)
@click.option(
    "--to",
    type=click.Choice(["text", "json"], case_sensitive=False),
    help="The format of the output.  [default: text]",
)
@options.output_option()
@options.settings_option
@options.limits_option
@options.jobs_option
def command(
    source: Source,
    rule_names: tuple[str, ...],
    select: str | None,
    words: tuple[str, ...],
    attributes: tuple[str, ...],
    depth: int,
    brief: bool,
    counting: bool,
    to: str | None,
    output: str | None,
    settings: dict[str, float],
    limits: dict[str, int],
    jobs: int | None,
) -> None:
    """Show where each value came from, or which rules fired.

    The input is text, mark-up, a document, a corpus or any other XML.
    """
    if counting and (select or words or attributes):
        raise click.UsageError("--coverage is of the whole input: leave out the choice of nodes")
    text = source.data if isinstance(source.data, str) else ""
    if text.lower().endswith(".xml") and real_file(Path(text)):
        raise click.UsageError(f"TEXT is spoken as it stands; for the file, write -f {text}")
    is_json = to == "json" if to else (output or "").lower().endswith(".json")
    rules = Rules(*rule_names, settings=settings, limits=limits)
    rules.show_warnings(against_schema=not is_foreign(source))
    texts: Iterable[str]
    if counting:
        counted = coverage(progress(shares(source), "counting", "batches"), rules, Workers(jobs))
        texts = [_json(counted.as_data()) + "\n" if is_json else counted.as_text()]
    else:
        choice = Choice(select, words, attributes)
        work = progress(shares(source, choice.needs_whole), "explaining", "batches")
        found = choice.explanations(work, rules)
        if is_json:
            records = (_json(each.as_data(depth)) for each in found)
            texts = chain(_between("[\n", ",\n", records), ["\n]\n"])
        else:
            texts = _between("", "\n", (each.as_text(depth, brief) + "\n" for each in found))
    with writing(output) as stream:
        stream.writelines(text.encode(errors="replace") for text in texts)


def _json(data: object) -> str:
    return json.dumps(data, ensure_ascii=False, indent=1)


def _between(opening: str, separator: str, texts: Iterable[str]) -> Iterator[str]:
    for number, text in enumerate(texts):
        yield (separator if number else opening) + text
