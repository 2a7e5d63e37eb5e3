"""What is wrong with scripts, or probably so, found without running them."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from prosynth.interpret.rules import Rules
from prosynth.proxml import Diagnostic, ScriptError
from prosynth.proxml.finding import find_script
from prosynth.support.decoding import PathLike
from prosynth.support.errors import Place, ProsynthError
from prosynth.support.shipped import rules_folder


class Finding(NamedTuple):
    is_error: bool
    """An error stops the scripts from running, and a warning does not."""
    message: str
    place: Place | None
    excerpt: str = ""
    """The line of the script, and a caret under it."""

    def __str__(self) -> str:
        return f"{ProsynthError(self.message, self.place)}\n{self.excerpt}".rstrip("\n")


def check(
    *scripts: PathLike,
    beside: Sequence[PathLike] = (),
    schema: bool | None = None,
    limits: Mapping[str, int] | None = None,
) -> list[Finding]:
    """The errors in scripts that are to run together and with those `beside`, or else warnings.

    `schema` says whether they are for ProSynth documents; by default their element names decide.
    """
    try:
        rules = Rules(*beside, *scripts, limits=limits)
    except ScriptError as error:
        return [_finding(True, each) for each in error.diagnostics]
    except ProsynthError as error:
        return [Finding(True, error.message, error.place)]
    program, folder = rules.program, rules_folder().resolve()
    if not (program.suits_vocabulary if schema is None else schema):
        program = rules.load(vocabulary=None)
    named = (find_script(each, [folder]).resolve() for each in scripts)
    with_shipped = all(path.is_relative_to(folder) for path in named)
    return [
        _finding(False, each)
        for each in program.warnings
        if with_shipped or not each.span.source.path.is_relative_to(folder)
    ]


def _finding(is_error: bool, diagnostic: Diagnostic) -> Finding:
    return Finding(is_error, diagnostic.message, diagnostic.span.place, diagnostic.span.excerpt())
