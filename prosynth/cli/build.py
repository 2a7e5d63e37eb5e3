"""`prosynth build`."""

import click

from prosynth.cli import options
from prosynth.cli.source import Source, source_options
from prosynth.render.delivery import deliver
from prosynth.render.formats import FORMATS, Rendering
from prosynth.render.production import Output
from prosynth.support.progress import progress


@click.command("build")
@source_options
@options.output_option()
def command(source: Source, output: str | None) -> None:
    """Build the prosodic tree, without interpreting it.

    With no TEXT and no -f, read standard input.
    """
    wanted = Output(FORMATS["xml"], Rendering())
    deliver(map(wanted.part, progress(source.utterances(), "building")), wanted.format, output)
