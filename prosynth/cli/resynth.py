"""`prosynth resynth`."""

from pathlib import Path

import click
from click.core import ParameterSource

from prosynth.cli import options
from prosynth.corpus.resynthesis.imposing import COPY_RULES, Prosody, resynthesise
from prosynth.interpret.rules import Rules
from prosynth.support.output import writing


@click.command("resynth")
@click.argument("audio")
@click.argument("textgrid")
@options.rules_option()
@options.settings_option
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
@click.option("--text", help="The words with their punctuation, which chooses phrases and tunes.")
@click.option("--word-tier", metavar="NAME-OR-NUMBER", help="[default: found by its name]")
@click.option("--phone-tier", metavar="NAME-OR-NUMBER", help="[default: found by its name]")
@options.limits_option
@options.output_option("The WAV file to write.  [default: standard output]")
def command(
    audio: str,
    textgrid: str,
    rule_names: tuple[str, ...],
    settings: dict[str, float],
    impose: str,
    like: tuple[str, str] | None,
    text: str | None,
    word_tier: str | None,
    phone_tier: str | None,
    limits: dict[str, int],
    output: str | None,
) -> None:
    """Impose the rules' timing and pitch on a recording."""
    if output and Path(output).suffix.lower() not in ("", ".wav"):
        raise click.UsageError("resynth writes WAV: give -o a name that ends in .wav")
    given = click.get_current_context().get_parameter_source("rule_names")
    if like and given is ParameterSource.DEFAULT:
        rule_names = (COPY_RULES,)
    sound = resynthesise(
        audio,
        textgrid,
        Rules(*rule_names, settings=settings, limits=limits),
        impose=impose,
        like=like,
        text=text,
        word_tier=word_tier,
        phone_tier=phone_tier,
        sink=options.print_sink(output),
    )
    with writing(output) as stream:
        stream.write(sound)
