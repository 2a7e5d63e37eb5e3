"""The `prosynth` command: finds a subcommand, and turns errors and warnings into messages."""

import gc
import importlib
import os
import signal
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import click

from prosynth.support.errors import ProsynthError, ProsynthWarning
from prosynth.support.version import __version__

# In the order of `--help`. Each is `command` in a module imported only when it is used.
_MODULES = {
    "say": "say",
    "build": "build",
    "run": "run",
    "export": "export",
    "check": "check",
    "explain": "explain",
    "view": "view",
    "lexicon": "lexicon",
    "import": "import_",
    "align": "align",
    "query": "query",
    "eval": "eval_",
    "fit": "fit",
    "resynth": "resynth",
}
_INTERRUPTED, _PIPE_CLOSED = 130, 141


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_MODULES)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _MODULES:
            return None
        command: click.Command = importlib.import_module(
            f"prosynth.cli.{_MODULES[cmd_name]}"
        ).command
        return command

    def invoke(self, ctx: click.Context) -> Any:
        try:
            with _printed_warnings():
                return super().invoke(ctx)
        except ProsynthError as error:
            message = str(error)
        except BrokenPipeError:
            _abandon_standard_output()
            ctx.exit(_PIPE_CLOSED)
        except KeyboardInterrupt:
            click.echo("\ninterrupted", err=True)
            ctx.exit(_INTERRUPTED)
        except MemoryError:
            message = "out of memory"
        except OSError as error:
            message = f"{error.filename or 'input or output failed'}: {error.strerror or error}"
            _abandon_standard_output()
        click.echo(f"error: {message}", err=True)
        raise click.exceptions.Exit(1)


def _abandon_standard_output() -> None:
    """Python flushes again as it exits, and would complain a second time."""
    if sys.stdout is sys.__stdout__:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)


@contextmanager
def _printed_warnings() -> Iterator[None]:
    seen: set[str] = set()

    def show(message: Warning | str, *_: object, **__: object) -> None:
        if str(message) not in seen:
            seen.add(str(message))
            click.echo(f"warning: {message}", err=True)

    with warnings.catch_warnings():
        warnings.simplefilter("always", ProsynthWarning)
        warnings.showwarning = show
        yield


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="prosynth")
def prosynth() -> None:
    """State, test and hear a theory of speech timing or intonation.

    Try: prosynth say "It's a lie." -o lie.wav
    """


def main() -> None:
    # Being told to stop should tidy up as Ctrl-C does.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    # Our parallelism is by process, and the maths libraries' threads only slow the start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # We make few cycles, and to search a large tree for them again and again is wasted.
    gc.set_threshold(100_000, 20, 20)
    prosynth(prog_name="prosynth")
