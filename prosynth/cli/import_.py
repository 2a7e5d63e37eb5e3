"""`prosynth import`"""

import click

from prosynth.cli.labelling import layout_options
from prosynth.cli.options import jobs_option, output_option, scheduler_option
from prosynth.corpus.importing.importer import Tally, import_sources
from prosynth.corpus.importing.sources import find_sources
from prosynth.corpus.importing.utterances import Layout
from prosynth.structure.documents import write_document
from prosynth.support.output import writing
from prosynth.support.parallel import Workers


@click.command("import")
@click.argument("paths", metavar="PATH...", nargs=-1)
@output_option("The corpus to write.  [default: standard output]")
@click.option("--texts", metavar="FILE", help="A table of IDs and texts, for their punctuation.")
@click.option(
    "--audio", metavar="FILE-OR-FOLDER", help="The audio, if it is not beside the TextGrids."
)
@click.option("--no-pitch", is_flag=True, help="Pass over the audio.")
@layout_options
@jobs_option
@scheduler_option
def command(
    paths: tuple[str, ...],
    output: str | None,
    texts: str | None,
    audio: str | None,
    no_pitch: bool,
    layout: Layout,
    jobs: int | None,
    scheduler: str | None,
) -> None:
    """Turn aligned TextGrids, or folders of them, into a corpus.

    Audio of the same stem adds pitch, and a .txt or .lab file adds punctuation.
    """
    sources = find_sources(paths or ["-"], audio)
    tally = Tally()
    with writing(output) as stream:
        parts = import_sources(
            sources, layout, texts, not no_pitch, tally, Workers(jobs, scheduler)
        )
        write_document(parts, stream, corpus=True)
    click.echo(tally, err=True)
