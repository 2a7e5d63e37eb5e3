"""The options of the commands that write speech in some format."""

import sys
from collections.abc import Callable
from pathlib import PurePath
from typing import Any

import click

from prosynth.cli.options import output_option, together
from prosynth.render.delivery import is_folder
from prosynth.render.formats import FORMATS, Format, format_of_file

destination_options: Callable[[Any], Any] = together(
    output_option(
        "The file to write; its extension picks the format. Ending in /, a folder with a file"
        " for each utterance.  [default: standard output]"
    ),
    click.option(
        "--to",
        type=click.Choice(list(FORMATS), case_sensitive=False),
        help="The format of the output.  [default: pho]",
    ),
)


def chosen_format(to: str | None, output: str | None) -> Format:
    """`--to`, else the output's extension, else .pho."""
    named = output and not is_folder(output) and PurePath(output).suffix
    form = FORMATS[to] if to else format_of_file(output or "") if named else FORMATS["pho"]
    if form is None:
        raise click.UsageError(f"{named} is no format of ours: choose one with --to")
    if form.name == "wav" and output in (None, "-") and sys.stdout.isatty():
        raise click.UsageError("sound cannot go to a terminal: name a file with -o")
    return form
