"""`prosynth lexicon`: look words up, and convert between formats."""

import click

from prosynth.lexicon.conversion import FORMATS, convert_lexicon, format_of
from prosynth.lexicon.lookup import look_up
from prosynth.phonology.alphabets import Alphabet
from prosynth.support.decoding import decode
from prosynth.support.errors import warn
from prosynth.support.output import writing
from prosynth.text.tokens import LANGUAGES

_alphabet = click.option(
    "--alphabet",
    type=click.Choice([alphabet.value for alphabet in Alphabet], case_sensitive=False),
    help="Write pronunciations in this alphabet.",
)
_symbols = click.option(
    "--symbols", metavar="FILE", help="A map of the lexicon's own phone symbols to SAMPA."
)


@click.group("lexicon")
def command() -> None:
    """Look up pronunciations, and convert lexicons."""


@command.command()
@click.argument("words", metavar="WORD...", nargs=-1, required=True)
@click.option(
    "--lexicon", "lexicons", metavar="FILE", multiple=True, help="A lexicon. The last comes first."
)
@click.option(
    "--lang",
    "language",
    type=click.Choice(LANGUAGES, case_sensitive=False),
    metavar="|".join(LANGUAGES),
    default=LANGUAGES[0],
    help="The accent of the built-in pronunciations.",
)
@_alphabet
@_symbols
def lookup(
    words: tuple[str, ...],
    lexicons: tuple[str, ...],
    language: str,
    alphabet: str | None,
    symbols: str | None,
) -> None:
    """Show each pronunciation of a word, with its syllables and source.

    The columns are parted by tabs: word, pronunciation, syllables, source, notes.
    """
    spellings = [_decoded(word) for word in words]
    listings = look_up(spellings, lexicons, language=language, alphabet=alphabet, symbols=symbols)
    with writing(None) as stream:
        for *columns, notes in listings:
            line = "\t".join([*columns, ", ".join(notes)]).rstrip("\t")
            stream.write(f"{line}\n".encode(errors="replace"))


def _decoded(word: str) -> str:
    """A word that is not valid in the terminal's encoding is decoded as a file would be."""
    return word if word.isprintable() else decode(word.encode(errors="surrogateescape"), "<word>")


@command.command()
@click.argument("source", metavar="IN", default="-")
@click.option("-o", "--output", metavar="OUT", help="The file to write. Its name picks the format.")
@click.option("--to", type=click.Choice(list(FORMATS), case_sensitive=False), help="The format.")
@click.option("--lang", "language", metavar="TAG", help="The lexicon's language, such as en-US.")
@_alphabet
@_symbols
def convert(
    source: str,
    output: str | None,
    to: str | None,
    language: str | None,
    alphabet: str | None,
    symbols: str | None,
) -> None:
    """Write a lexicon in another format, and list what that cannot hold."""
    to = to or (format_of(output) if output else None)
    if to is None:
        raise click.UsageError(f"name the format with --to: {', '.join(FORMATS)}")
    losses = convert_lexicon(
        source, output, to, alphabet=alphabet, language=language, symbols=symbols
    )
    for loss in losses:
        warn(f"not kept in {to}: {loss}")
