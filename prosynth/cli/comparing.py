"""The options of commands that set rule sets side by side."""

from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any

import click

from prosynth.cli.options import limits_option, rules_option, settings_option, together
from prosynth.interpret.rules import Rules
from prosynth.support.errors import ProsynthError

_MERGED = "Repeating -r merges rule sets; --compare sets them side by side."

_options: Callable[[Callable[..., None]], Callable[..., None]] = together(
    rules_option(),
    settings_option,
    limits_option,
    click.option(
        "--compare",
        metavar="RULES",
        multiple=True,
        help="Another rule set, to go beside -r. Can be repeated. 'klatt+mine.prx' merges two.",
    ),
)


def comparison_options(command: Callable[..., None]) -> Callable[..., None]:
    """`-r`, `--set`, `--limit` and `--compare`, giving `rule_sets: list[Rules]`, `-r` first."""

    @wraps(command)
    def with_rule_sets(
        rule_names: tuple[str, ...],
        settings: dict[str, float],
        limits: dict[str, int],
        compare: tuple[str, ...],
        **rest: Any,
    ) -> None:
        first = Rules(*rule_names, settings=settings, limits=limits)
        rivals = [Rules(*_merged(name), limits=limits) for name in compare]
        try:
            command(rule_sets=[first, *rivals], **rest)
        except ProsynthError as error:
            if len(rule_names) > 1 and "in the same pass" in error.message:
                raise ProsynthError(f"{error}\n{_MERGED}") from None
            raise

    return _options(with_rule_sets)


def _merged(name: str) -> list[str]:
    return [name] if Path(name).is_file() else name.split("+")
