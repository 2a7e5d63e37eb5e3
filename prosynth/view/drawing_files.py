"""Utterances to SVG files of their trees."""

from collections.abc import Iterable
from copy import deepcopy
from itertools import islice

from prosynth.interpret.rules import Rules
from prosynth.interpret.running import Sink, run_tree
from prosynth.render.delivery import file_stem, is_folder
from prosynth.support.errors import ProsynthError
from prosynth.support.output import writing, writing_folder
from prosynth.support.progress import progress
from prosynth.support.xml import Element
from prosynth.view.drawing import tree_svg


def write_drawings(chosen: Iterable[Element], rules: Rules, output: str | None, sink: Sink) -> None:
    """A folder gets a drawing of each utterance. Any other output takes only one."""

    def drawing(utterance: Element) -> bytes:
        alone = deepcopy(utterance)
        run_tree(alone, rules, sink)
        return tree_svg(alone).encode()

    if output and is_folder(output):
        uses: dict[str, int] = {}
        with writing_folder(output) as folder:
            for utterance in progress(chosen, "drawing"):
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
