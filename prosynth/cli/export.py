"""`prosynth export`."""

import click

from prosynth.cli import options
from prosynth.cli.destination import chosen_format, destination_options
from prosynth.cli.source import access_options, voice_option
from prosynth.render.delivery import deliver
from prosynth.render.formats import Rendering
from prosynth.render.production import Output
from prosynth.render.voices import voice_named
from prosynth.structure.documents import map_utterances
from prosynth.support.parallel import Workers


@click.command("export")
@click.argument("document", metavar="[IN.xml]", default="-")
@destination_options
@voice_option
@access_options
@options.jobs_option
def command(
    document: str,
    output: str | None,
    to: str | None,
    voice: str | None,
    allow_network: bool,
    no_files: bool,
    jobs: int | None,
) -> None:
    """Write interpreted XML in any format of `say`.

    An imported corpus that no rules have timed is written with its measured prosody.
    """
    rendering = Rendering(voice and voice_named(voice).name, not no_files, allow_network)
    wanted = Output(chosen_format(to, output), rendering)
    parts = map_utterances(wanted.part, document, Workers(jobs), "exporting")
    deliver(parts, wanted.format, output)
