"""The options that say how a TextGrid is labelled."""

import click

from prosynth.cli.options import together
from prosynth.corpus.importing.utterances import Layout
from prosynth.phonology.alphabets import alphabet_named
from prosynth.text.tokens import LANGUAGES

layout_options = together(
    click.option("--word-tier", metavar="NAME-OR-NUMBER", help="[default: found by its name]"),
    click.option("--phone-tier", metavar="NAME-OR-NUMBER", help="[default: found by its name]"),
    click.option(
        "--alphabet",
        type=click.Choice(["arpabet", "sampa", "x-sampa", "ipa"], case_sensitive=False),
        help="That of the phone labels.  [default: detected]",
    ),
    click.option(
        "--lang",
        "language",
        type=click.Choice(LANGUAGES, case_sensitive=False),
        metavar="en-GB|en-US",
        help="[default: en-US for ARPAbet or rhotic speech, else en-GB]",
    ),
)


def layout_of(
    word_tier: str | None, phone_tier: str | None, alphabet: str | None, language: str | None
) -> Layout:
    return Layout(word_tier, phone_tier, alphabet_named(alphabet) if alphabet else None, language)
