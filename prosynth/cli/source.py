"""The options of every command that reads text or mark-up."""

import os
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any

import click

from prosynth.cli.options import together
from prosynth.pipeline import make_source
from prosynth.structure.documents import locate
from prosynth.structure.drafts import Source
from prosynth.support.decoding import STANDARD_INPUT, display_name, read_bytes
from prosynth.text.tokens import FORMS, LANGUAGES

__all__ = ["Source", "access_options", "source_options", "voice_option"]

voice_option = click.option(
    "--voice",
    metavar="NAME",
    help="formant, formant-female, or MBROLA's en1, us1, us2 or us3."
    "  [default: formant; for .pho, en1 or us2]",
)

access_options: Callable[[Any], Any] = together(
    click.option("--allow-network", is_flag=True, help="Fetch the addresses that the input names."),
    click.option("--no-files", is_flag=True, help="Refuse to open files that the input names."),
)

_options: Callable[[Any], Any] = together(
    click.argument("text", required=False),
    click.option("-f", "--file", metavar="FILE", help="Read this file instead of TEXT."),
    click.option(
        "--from",
        "form",
        type=click.Choice(FORMS, case_sensitive=False),
        help="The form of the input.  [default: detected]",
    ),
    click.option(
        "--lang",
        "language",
        type=click.Choice(LANGUAGES, case_sensitive=False),
        metavar="|".join(LANGUAGES),
        help="The accent.  [default: en-GB, or the voice's]",
    ),
    voice_option,
    click.option(
        "--lexicon",
        "lexicons",
        metavar="FILE",
        multiple=True,
        help="A lexicon of your own. Can be repeated; the last comes first.",
    ),
    click.option("--symbols", metavar="FILE", help="A map from the lexicons' symbols to SAMPA."),
    click.option("--lines", is_flag=True, help="Make each line one utterance."),
    click.option(
        "--parse", metavar="PARSE-OR-FILE", help="A bracketed syntactic parse for each utterance."
    ),
    click.option("--guessed", is_flag=True, help="List the words whose pronunciation was guessed."),
    access_options,
)
_PASSED_ON = ("form", "language", "voice", "lexicons", "symbols", "lines", "allow_network")


def source_options(command: Callable[..., None]) -> Callable[..., None]:
    """[TEXT] [-f FILE] and the choices about reading it, giving `source: Source`."""

    @wraps(command)
    def with_source(text: str | None, file: str | None, parse: str | None, **rest: Any) -> None:
        if text is not None and file is not None:
            raise click.UsageError("give TEXT or -f FILE, not both")
        path = file or (STANDARD_INPUT if text in (None, STANDARD_INPUT) else None)
        is_parse_file = parse is not None and not parse.lstrip().startswith(("(", "["))
        source = make_source(
            read_bytes(locate(path)) if path else _argument(text or ""),
            name=display_name(path) if path else "<text>",
            folder=Path(file).parent if file else Path(),
            parse=Path(parse) if parse and is_parse_file else parse,
            allow_files=not rest.pop("no_files"),
            **{name: rest.pop(name) for name in _PASSED_ON},
        )
        source = source._replace(list_guessed=rest.pop("guessed"))
        command(source=source, **rest)

    decorated: Callable[..., None] = _options(with_source)
    return decorated


def _argument(text: str) -> str | bytes:
    """An argument that is not valid in the terminal's encoding is decoded as a file would be."""
    return os.fsencode(text) if any("\udc80" <= each <= "\udcff" for each in text) else text
