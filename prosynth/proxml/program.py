"""Loading scripts, and what can be done with them once they are loaded."""

import marshal
import math
import re
import sys
import threading
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from prosynth.proxml import caching
from prosynth.proxml.compiled import Compiled, Mode, Parameter
from prosynth.proxml.finding import find_script
from prosynth.proxml.limits import Limits
from prosynth.proxml.runtime.library import Sink
from prosynth.proxml.runtime.session import Session
from prosynth.proxml.runtime.values import Number
from prosynth.proxml.source import ScriptError, suggestion
from prosynth.proxml.vocabulary import Vocabulary
from prosynth.support.decoding import PathLike
from prosynth.support.errors import ProsynthError
from prosynth.support.xml import Element

if TYPE_CHECKING:
    from prosynth.proxml.runtime.tracing import TracedSession


class Program:
    """Compiled scripts, with values for their parameters."""

    def __init__(self, compiled: Compiled, parameters: list[Parameter], limits: Limits) -> None:
        self.parameters = parameters
        self.limits = limits
        self.independent = compiled.independent
        """Whether units may be run apart: nothing is printed or carried from one to the next."""
        self.passes = [each.name for each in compiled.passes]
        self.warnings = compiled.warnings
        self.suits_vocabulary = compiled.suits_vocabulary
        self.sources = compiled.sources
        self.includes = compiled.includes
        self.rules = [rule for each in compiled.passes for rule in each.rules]
        self.rules_by_pass = {each.name: each.rules for each in compiled.passes}
        self.ordered_passes = {each.name for each in compiled.passes if each.ordered}
        self.branches = compiled.branches
        """What a session counts, if the mode is COUNTED."""
        self._compiled = compiled
        self._code = marshal.loads(compiled.code)
        self._per_thread = threading.local()

    def __reduce__(self) -> tuple[Any, ...]:
        return Program, (self._compiled, self.parameters, self.limits)

    def session(
        self, sink: Sink | None = None, parameters: Sequence[Number] | None = None
    ) -> Session:
        """A new run. `sink` takes what is printed; `parameters` replace `self.parameters`."""
        values = [each.value for each in self.parameters] if parameters is None else parameters
        return Session(self._compiled, self._code, values, self.limits, sink or _standard_output)

    def traced_session(self, sink: Sink | None = None) -> "TracedSession":
        """A new run of a program whose mode is TRACED. After each unit, see its `trace`."""
        from prosynth.proxml.runtime.tracing import TracedSession

        values = [each.value for each in self.parameters]
        sink = sink or _standard_output
        return TracedSession(self._compiled, self._code, values, self.limits, sink)

    def lasting_session(self) -> Session:
        """For an independent program: one session that serves this thread for any unit."""
        if not hasattr(self._per_thread, "session"):
            self._per_thread.session = self.session()
        session: Session = self._per_thread.session
        return session

    def apply(self, unit: Element, sink: Sink | None = None) -> None:
        """Run the scripts with `unit` as the whole of their input, and change it in place."""
        if self.independent:
            self.lasting_session().apply(unit)
            return
        session = self.session(sink)
        session.begin()
        session.apply(unit)
        session.end()


def load(
    paths: Sequence[PathLike],
    *,
    search: Sequence[Path] = (),
    settings: Mapping[str, float] | None = None,
    limits: Limits | None = None,
    links: Mapping[str, str] | None = None,
    vocabulary: Vocabulary | None = None,
    mode: Mode = Mode.PLAIN,
) -> Program:
    """Check and compile scripts that are to run together.

    `search` holds the folders of scripts that may be called by name. `settings` overrides
    parameters. `links` adds a function for each linking attribute: with {"word": "WREF"},
    `word(n)` is the node whose ID is the WREF of `n`, or of the nearest node above that has one.
    """
    files = [find_script(path, search) for path in paths]
    limits, links = limits or Limits(), links or {}
    identities = [(path, path.resolve()) for path in files]
    fingerprint = vocabulary and vocabulary.fingerprint()
    request = repr(
        (identities, search, limits.script_size, limits.nesting, links, fingerprint, mode)
    )
    compiled = caching.recall(request)
    if compiled is None:
        from prosynth.proxml.compiling.compiler import compile_scripts

        compiled, dependencies = compile_scripts(files, search, limits, links, vocabulary, mode)
        caching.keep(request, compiled, dependencies)
    return Program(compiled, _with_settings(compiled.parameters, settings or {}), limits)


def _with_settings(declared: list[Parameter], settings: Mapping[str, float]) -> list[Parameter]:
    parameters = list(declared)
    numbers = {_unquoted(each.label): n for n, each in enumerate(declared)} if settings else {}
    for label, value in settings.items():
        number = numbers.get(_unquoted(label))
        if number is None:
            raise ProsynthError(_unknown_parameter(label, declared))
        old = declared[number]
        if not math.isfinite(value) or not old.low <= value <= old.high:
            bounds = f"its bounds are [{old.low:g}, {old.high:g}]"
            cause = bounds if math.isfinite(value) else "it must be a finite number"
            raise ScriptError(f"{old.label} cannot be set to {value:g}: {cause}", old.span)
        parameters[number] = old._replace(value=float(value))
    return parameters


def _unquoted(label: str) -> str:
    """A shell takes the quotes out of `pair["t", "WEAK"]`, so they do not count."""
    return re.sub(r"""["'\s]""", "", label)


def _unknown_parameter(label: str, declared: list[Parameter]) -> str:
    if cell := next((each for each in declared if each.name == label), None):
        return f"{label} is a table: set one of its cells, such as {cell.label}"
    hint = suggestion(label, (each.label for each in declared))
    return f"the rules have no parameter {label}{hint}"


def _standard_output(text: str) -> None:
    sys.stdout.write(text)
