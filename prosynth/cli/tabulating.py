"""The options of commands whose result is a table."""

from pathlib import PurePath

import click

from prosynth.cli.options import output_option, together
from prosynth.corpus.contexts import NAMED
from prosynth.corpus.tables import TABLE_FORMATS

table_options = together(
    click.option(
        "--by",
        metavar="[NAME=]EXPRESSION",
        multiple=True,
        help=f"Group by an XPath expression, or by {', '.join(NAMED)}. Can be repeated.",
    ),
    click.option(
        "--to",
        "form",
        type=click.Choice(TABLE_FORMATS, case_sensitive=False),
        help="[default: by the extension of -o, else table]",
    ),
    output_option(),
)


def table_format(form: str | None, output: str | None) -> str:
    extension = PurePath(output or "").suffix.lower().removeprefix(".")
    if form is None and extension not in ("", "txt", *TABLE_FORMATS):
        raise click.UsageError(f"{output} is not .txt, .csv or .json: give its format with --to")
    return form or (extension if extension in TABLE_FORMATS else "table")
