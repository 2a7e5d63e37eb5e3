"""Options that several commands share."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

import click

Command = TypeVar("Command", bound=Callable[..., Any])


def together(*decorators: Callable[[Any], Any]) -> Callable[[Command], Command]:
    """Several options as one decorator, listed in `--help` in the order given."""

    def decorate(command: Command) -> Command:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return decorate


def finite_number(text: str) -> float:
    number = float(text)
    if not math.isfinite(number):
        raise ValueError(text)
    return number


def _settings(_: click.Context, __: click.Parameter, given: tuple[str, ...]) -> dict[str, float]:
    settings = {}
    for setting in given:
        name, _equals, value = setting.rpartition("=")
        try:
            settings[name.strip()] = finite_number(value)
        except ValueError:
            name = ""
        if not name:
            raise click.BadParameter(f"{setting!r} is not NAME=NUMBER")
    return settings


def rules_option(default: str | None = "klatt") -> Callable[[Command], Command]:
    """`-r`, giving `rule_names: tuple[str, ...]`. Without a default it is required."""
    choice: dict[str, Any] = {"default": [default]} if default else {"required": True}
    return click.option(
        "-r",
        "--rules",
        "rule_names",
        metavar="NAME-OR-FILE",
        multiple=True,
        show_default=True,
        help="A shipped rule set or a ProXML script. Repeat to merge several.",
        **choice,
    )


settings_option = click.option(
    "--set",
    "settings",
    metavar="NAME=VALUE",
    multiple=True,
    callback=_settings,
    help="Override a param of the rules. Can be repeated.",
)

jobs_option = click.option(
    "--jobs",
    type=click.IntRange(1, 512),
    metavar="N",
    help="Worker processes.  [default: every core, for a large input]",
)

scheduler_option = click.option(
    "--scheduler", metavar="ADDRESS", help="Hand the work to this Dask scheduler."
)


def output_option(
    description: str = "The file to write.  [default: standard output]", required: bool = False
) -> Callable[[Command], Command]:
    """`-o`, giving `output: str | None`."""
    return click.option("-o", "--output", metavar="PATH", required=required, help=description)


def _limits(
    context: click.Context, option: click.Parameter, given: tuple[str, ...]
) -> dict[str, int]:
    limits = {name: int(value) for name, value in _settings(context, option, given).items()}
    if any(value < 1 for value in limits.values()):
        raise click.BadParameter("a limit must be at least 1")
    return limits


limits_option = click.option(
    "--limit",
    "limits",
    metavar="NAME=N",
    multiple=True,
    callback=_limits,
    help="Change one of ProXML's limits. Can be repeated.",
)


def print_sink(output: str | None) -> Callable[[str], None]:
    """Where a script's `print` goes: standard output, unless the result is going there."""
    return partial(click.echo, nl=False, err=output in (None, "-"))
