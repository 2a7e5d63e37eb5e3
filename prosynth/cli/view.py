"""`prosynth view`."""

import copy
from collections.abc import Iterator
from itertools import islice
from pathlib import Path, PurePath

import click

from prosynth.cli import options
from prosynth.cli.selecting import selection_options
from prosynth.cli.source import Source, source_options
from prosynth.corpus.selection import Selection
from prosynth.interpret.rules import Rules
from prosynth.interpret.running import run_tree
from prosynth.render.delivery import file_stem, is_folder
from prosynth.render.formats import Rendering
from prosynth.structure.documents import utterances
from prosynth.support.errors import ProsynthError
from prosynth.support.output import writing, writing_folder
from prosynth.support.parallel import Workers
from prosynth.support.xml import Element
from prosynth.view.drawing import tree_svg
from prosynth.view.inspection import page_parts
from prosynth.view.recordings import Recordings


@click.command("view")
@source_options
@options.rules_option()
@options.compare_option("Another rule set, shown beside -r.")
@click.option(
    "--audio",
    metavar="FILE-OR-FOLDER",
    help="The recordings of an imported corpus.  [default: those beside it]",
)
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
@options.settings_option
@options.limits_option
@options.jobs_option
def command(
    source: Source,
    rule_names: tuple[str, ...],
    compare: list[list[str]],
    audio: str | None,
    only: tuple[str, ...],
    skip: tuple[str, ...],
    output: str | None,
    to: str | None,
    settings: dict[str, float],
    limits: dict[str, int],
    jobs: int | None,
) -> None:
    """Write a page that shows the rules at work, or draw the tree.

    The input is text, mark-up, a document or a TextGrid. An imported utterance is shown beside its
    recording.
    """
    is_drawing = _is_drawing(to, output)
    if is_drawing and compare:
        raise click.UsageError("a drawing shows one rule set: --compare needs a page")
    rule_sets = [Rules(*rule_names, settings=settings, limits=limits)]
    rule_sets += [Rules(*names, limits=limits) for names in compare]
    for rules in rule_sets:
        rules.show_warnings()
    chosen = _chosen(source, audio, Selection(only, skip))
    if is_drawing:
        _draw(chosen, rule_sets[0], output)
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


def _chosen(source: Source, audio: str | None, selection: Selection) -> Iterator[Element]:
    members = source.utterances()
    if source.name.lower().endswith(".textgrid"):
        from prosynth.corpus.importing.importer import import_corpus

        folder = audio if audio is None or Path(audio).is_dir() else Path(audio).parent
        members = iter(utterances(import_corpus([source.name], audio=folder)))
    is_found = False
    for utterance in members:
        if selection.admits(utterance.get("ID", "")):
            is_found = True
            yield utterance
    if not is_found:
        cause = "--only and --skip leave" if selection.only or selection.skip else "the input has"
        raise ProsynthError(f"{cause} no utterance")


def _draw(chosen: Iterator[Element], rules: Rules, output: str | None) -> None:
    def drawing(utterance: Element) -> bytes:
        alone = copy.deepcopy(utterance)
        run_tree(alone, rules, options.print_sink(output))
        return tree_svg(alone).encode()

    if output and is_folder(output):
        uses: dict[str, int] = {}
        with writing_folder(output) as folder:
            for utterance in chosen:
                stem = file_stem(utterance.get("ID", "UTT"), uses)
                (folder / f"{stem}.svg").write_bytes(drawing(utterance))
        return
    first, *others = islice(chosen, 2)
    if others:
        raise ProsynthError(
            f"a drawing is of one utterance: choose it, as in --only {first.get('ID')}, or draw"
            " them all with -o FOLDER/"
        )
    with writing(output) as stream:
        stream.write(drawing(first))
