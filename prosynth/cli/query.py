"""`prosynth query`"""

import click

from prosynth.cli.options import jobs_option, scheduler_option
from prosynth.cli.selecting import selection_options
from prosynth.cli.tabulating import table_format, table_options
from prosynth.corpus.querying.search import Search
from prosynth.corpus.selection import Selection
from prosynth.corpus.tables import write_table
from prosynth.support.output import writing
from prosynth.support.parallel import Workers


@click.command("query")
@click.argument("xpath")
@click.argument("corpus", default="-")
@click.option(
    "-c",
    "--column",
    "columns",
    metavar="[NAME=]EXPRESSION",
    multiple=True,
    help="A column, from each match. With --by, its mean and SD. Can be repeated.",
)
@table_options
@click.option("--limit", type=click.IntRange(0, 10**12), metavar="N", help="Stop after N rows.")
@click.option(
    "--per-utterance", is_flag=True, help="Search each utterance as if it were the only one."
)
@selection_options
@jobs_option
@scheduler_option
def command(
    xpath: str,
    corpus: str,
    columns: tuple[str, ...],
    by: tuple[str, ...],
    form: str | None,
    output: str | None,
    limit: int | None,
    per_utterance: bool,
    only: tuple[str, ...],
    skip: tuple[str, ...],
    jobs: int | None,
    scheduler: str | None,
) -> None:
    """Print the nodes that match an XPath 3.1 expression, as a table.

    \b
    Are vowels longer before voiced codas, in the corpus that comes with prosynth?
      prosynth query "//NUC[@STRENGTH='STRONG'][../CODA]" phrases --by @VOI -c @OBS_MS
    """
    form = table_format(form, output)
    search = Search(corpus, Selection(only, skip), Workers(jobs, scheduler), per_utterance)
    with writing(output) as stream:
        write_table(search.table(xpath, columns, by, limit), stream, form)
