"""`prosynth resynth`."""

from functools import partial
from pathlib import Path
from typing import Any

import click
from click.core import ParameterSource

from prosynth.cli import options
from prosynth.cli.labelling import layout_options
from prosynth.cli.sweeping import sweep_destination, sweep_option
from prosynth.corpus.importing.utterances import Layout
from prosynth.corpus.resynthesis.imposing import Prosody, prepare
from prosynth.interpret.rules import Rules
from prosynth.render.production import COPY_RULES
from prosynth.render.stimuli import Sweep, write_wav_continuum
from prosynth.support.output import writing


@click.command("resynth")
@click.argument("audio")
@click.argument("textgrid")
@options.rules_option()
@options.settings_option
@sweep_option
@click.option(
    "--impose",
    type=click.Choice([each.value for each in Prosody]),
    default=Prosody.BOTH.value,
    show_default=True,
    help="What to take from the rules. The rest stays as recorded.",
)
@click.option(
    "--like",
    nargs=2,
    metavar="AUDIO TEXTGRID",
    help="Take the prosody of this reading of the same words. The default rules become `measured`.",
)
@click.option("--keep-level", is_flag=True, help="Transpose the pitch to the speaker's own median.")
@click.option("--text", help="The words with their punctuation, which chooses phrases and tunes.")
@layout_options
@click.option(
    "--trust-textgrid", is_flag=True, help="Go on even if no vowels are heard where it marks them."
)
@options.limits_option
@options.output_option("The WAV file to write.  [default: standard output]")
def command(
    rule_names: tuple[str, ...],
    settings: dict[str, float],
    sweeps: list[Sweep],
    layout: Layout,
    limits: dict[str, int],
    output: str | None,
    **choices: Any,
) -> None:
    """Impose the rules' timing and pitch on a recording.

    \b
    One speaker's voice with another's prosody:
      prosynth resynth her.wav her.TextGrid --like his.wav his.TextGrid --keep-level -o out.wav
    """
    if output and Path(output).suffix.lower() not in ("", ".wav"):
        raise click.UsageError("resynth writes WAV: give -o a name that ends in .wav")
    given = click.get_current_context().get_parameter_source("rule_names")
    if choices["like"] and given is ParameterSource.DEFAULT:
        rule_names = (COPY_RULES,)
    rules = Rules(*rule_names, settings=settings, limits=limits)
    rules.show_warnings()
    wav = partial(prepare(layout=layout, **choices).wav, sink=options.print_sink(output))
    if sweeps:
        destination = sweep_destination(output)
        write_wav_continuum(
            sweeps, lambda values: wav(rules.extended(settings=values)), destination
        )
    else:
        with writing(output) as stream:
            stream.write(wav(rules))
