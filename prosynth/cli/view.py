"""`prosynth view`."""

from pathlib import PurePath

import click

from prosynth.cli import options
from prosynth.cli.comparing import comparison_options
from prosynth.cli.labelling import tier_options
from prosynth.cli.selecting import selection_options
from prosynth.cli.source import Source, source_options
from prosynth.corpus.selection import Selection
from prosynth.interpret.rules import Rules
from prosynth.render.delivery import is_folder
from prosynth.render.formats import Rendering
from prosynth.structure.documents import utterances
from prosynth.support.output import writing
from prosynth.support.parallel import Workers
from prosynth.support.xml import Element
from prosynth.view.drawing_files import write_drawings
from prosynth.view.inspection import page_parts
from prosynth.view.recordings import Recordings


@click.command("view")
@source_options
@comparison_options
@click.option(
    "--audio",
    metavar="FILE-OR-FOLDER",
    help="The recordings of an imported corpus.  [default: those beside it]",
)
@tier_options
@selection_options
@options.output_option(
    "The page, or with .svg the tree alone. Ending in /, a folder with a drawing of each"
    " utterance.  [default: standard output]"
)
@click.option(
    "--to",
    type=click.Choice(["html", "svg"], case_sensitive=False),
    help="The format of the output.  [default: html]",
)
@options.jobs_option
def command(
    source: Source,
    rule_sets: list[Rules],
    audio: str | None,
    word_tier: str | None,
    phone_tier: str | None,
    only: tuple[str, ...],
    skip: tuple[str, ...],
    output: str | None,
    to: str | None,
    jobs: int | None,
) -> None:
    """Write a page that shows the rules at work, or draw the tree.

    The input is text, mark-up, a document or a TextGrid. An imported utterance is shown beside its
    recording.
    """
    is_drawing = _is_drawing(to, output)
    if is_drawing and len(rule_sets) > 1:
        raise click.UsageError("a drawing shows one rule set: --compare needs a page")
    for rules in rule_sets:
        rules.show_warnings()
    is_textgrid = source.name.lower().endswith(".textgrid")
    members = (
        _imported(source, audio, word_tier, phone_tier) if is_textgrid else source.utterances()
    )
    chosen = Selection(only, skip).among(members)
    if is_drawing:
        write_drawings(chosen, rule_sets[0], output, options.print_sink(output))
        return
    recordings, rendering = Recordings(audio, source.reading.folder), Rendering.like(source.reading)
    parts = page_parts(chosen, rule_sets, recordings, rendering, Workers(jobs))
    with writing(output) as stream:
        stream.writelines(part.encode() for part in parts)


def _is_drawing(to: str | None, output: str | None) -> bool:
    if is_folder(output):
        if to == "html":
            raise click.UsageError("a page is one file: name it, as in -o page.html")
        return True
    suffix = PurePath(output or "").suffix.lower()
    if to is None and suffix not in ("", ".html", ".htm", ".svg"):
        raise click.UsageError(f"{suffix} is neither .html nor .svg: choose one with --to")
    return to == "svg" if to else suffix == ".svg"


def _imported(
    source: Source, audio: str | None, word_tier: str | None, phone_tier: str | None
) -> list[Element]:
    from prosynth.corpus.importing.importer import import_corpus

    language = source.reading.language
    corpus = import_corpus(
        [source.name], audio=audio, word_tier=word_tier, phone_tier=phone_tier, language=language
    )
    return utterances(corpus)
