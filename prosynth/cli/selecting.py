"""The options that pick utterances from a corpus."""

import click

from prosynth.cli.options import together

selection_options = together(
    click.option(
        "--only",
        metavar="PATTERN",
        multiple=True,
        help="Use only these utterances: IDs, chapters or wildcards, as in 'LJ004,LJ0?9'.",
    ),
    click.option("--skip", metavar="PATTERN", multiple=True, help="Leave these utterances out."),
)
