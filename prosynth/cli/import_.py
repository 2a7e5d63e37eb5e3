"""`prosynth import`"""

import click

from prosynth.cli.options import jobs_option, output_option, scheduler_option
from prosynth.corpus.importing.importer import Tally, import_sources
from prosynth.corpus.importing.sources import find_sources
from prosynth.corpus.importing.utterances import Layout
from prosynth.phonology.alphabets import alphabet_named
from prosynth.structure.documents import write_document
from prosynth.support.output import writing
from prosynth.support.parallel import Workers
from prosynth.text.tokens import LANGUAGES


@click.command("import")
@click.argument("paths", metavar="PATH...", nargs=-1)
@output_option("The corpus to write.  [default: standard output]")
@click.option("--texts", metavar="FILE", help="A table of IDs and texts, for their punctuation.")
@click.option("--audio", metavar="FOLDER", help="Where the audio is, if not beside the TextGrids.")
@click.option("--no-pitch", is_flag=True, help="Pass over the audio.")
@click.option("--word-tier", metavar="NAME-OR-NUMBER", help="[default: found by its name]")
@click.option("--phone-tier", metavar="NAME-OR-NUMBER", help="[default: found by its name]")
@click.option(
    "--alphabet",
    type=click.Choice(["arpabet", "sampa", "x-sampa", "ipa"], case_sensitive=False),
    help="That of the phone labels.  [default: detected]",
)
@click.option(
    "--lang",
    "language",
    type=click.Choice(LANGUAGES, case_sensitive=False),
    metavar="en-GB|en-US",
    help="[default: en-US for ARPAbet or rhotic speech, else en-GB]",
)
@jobs_option
@scheduler_option
def command(
    paths: tuple[str, ...],
    output: str | None,
    texts: str | None,
    audio: str | None,
    no_pitch: bool,
    word_tier: str | None,
    phone_tier: str | None,
    alphabet: str | None,
    language: str | None,
    jobs: int | None,
    scheduler: str | None,
) -> None:
    """Turn aligned TextGrids, or folders of them, into a corpus.

    Audio of the same stem adds pitch, and a .txt or .lab file adds punctuation.
    """
    layout = Layout(word_tier, phone_tier, alphabet_named(alphabet) if alphabet else None, language)
    sources = find_sources(paths or ["-"], audio)
    tally = Tally()
    with writing(output) as stream:
        parts = import_sources(
            sources, layout, texts, not no_pitch, tally, Workers(jobs, scheduler)
        )
        write_document(parts, stream, corpus=True)
    click.echo(tally, err=True)
