"""The options that say how a TextGrid is labelled."""

from collections.abc import Callable
from dataclasses import fields
from functools import wraps
from typing import Any

import click

from prosynth.cli.options import together
from prosynth.corpus.importing.utterances import Layout
from prosynth.text.tokens import LANGUAGES

tier_options: Callable[[Any], Any] = together(
    click.option("--word-tier", metavar="NAME-OR-NUMBER", help="[default: found by its name]"),
    click.option("--phone-tier", metavar="NAME-OR-NUMBER", help="[default: found by its name]"),
)
_options: Callable[[Callable[..., None]], Callable[..., None]] = together(
    tier_options,
    click.option(
        "--alphabet",
        type=click.Choice(["arpabet", "sampa", "x-sampa", "ipa"], case_sensitive=False),
        help="That of the phone labels.  [default: detected]",
    ),
    click.option(
        "--lang",
        "language",
        type=click.Choice(LANGUAGES, case_sensitive=False),
        metavar="|".join(LANGUAGES),
        help="[default: en-US for ARPAbet or rhotic speech, else en-GB]",
    ),
)


def layout_options(command: Callable[..., None]) -> Callable[..., None]:
    """The options, giving `layout: Layout`."""

    @wraps(command)
    def with_layout(**given: Any) -> None:
        layout = Layout.of(**{field.name: given.pop(field.name) for field in fields(Layout)})
        command(layout=layout, **given)

    return _options(with_layout)
