"""Writing scripts again with only their numbers changed."""

import json
import os
from collections.abc import Iterable, Mapping, Sequence
from contextlib import ExitStack
from itertools import chain, count
from pathlib import Path

from prosynth.corpus.fitting.resaving import saved_like
from prosynth.corpus.fitting.scripts import Scripts, is_shipped, shipped_name
from prosynth.proxml.compiled import Include
from prosynth.proxml.finding import EXTENSION, candidates, real_file
from prosynth.proxml.source import Source, Span
from prosynth.support.errors import Place, ProsynthError
from prosynth.support.output import writing
from prosynth.support.shipped import rules_folder

Edit = tuple[Span, str]


class FittedScripts:
    """The scripts with `values` for their parameters."""

    def __init__(self, scripts: Scripts, values: Sequence[float], free: Iterable[int]) -> None:
        self._scripts = scripts
        self._numbers: dict[Source, list[Edit]] = {}
        for parameter, value in zip(scripts.parameters, values, strict=True):
            if value != written_value(parameter.span):
                edits = self._numbers.setdefault(parameter.span.source, [])
                edits.append((parameter.span, f"{value:.15g}"))
        fitted = {scripts.parameters[index].span.source for index in free}
        roots = [root for root in scripts.roots if fitted & scripts.reached_from([root])]
        self._main = max(reversed(roots), key=lambda root: not is_shipped(root))
        self._changed = [
            source
            for source in scripts.sources
            if source is self._main or self._numbers.keys() & scripts.reached_from([source])
        ]

    def text(self) -> str:
        """One script for the current folder, with any changed includes set into it."""
        done: set[Source] = set()
        roots = [root for root in self._scripts.roots if root in self._changed]
        return "".join(self._whole(root, done) for root in roots)

    def write(self, path: str | os.PathLike[str]) -> list[str]:
        """Write the script, and beside it copies of the includes that changed.

        Returns the names that now stand for the rules.
        """
        targets = self._targets(Path(path))
        _write_all({path: self._moved(source, targets) for source, path in targets.items()})
        return [
            os.fspath(targets[root]) if root in targets else _name(root, Path(), {})
            for root in self._scripts.roots
        ]

    def write_in_place(self) -> None:
        """Overwrite each file in which a number changed."""
        _write_all(
            {
                source.path: _encoded(source, _edited(source, edits))
                for source, edits in self._numbers.items()
            }
        )

    def _targets(self, output: Path) -> dict[Source, Path]:
        targets = {self._main: output}
        taken = {source.path for source in self._scripts.sources if source is not self._main}
        if output.resolve() in taken:
            message = "the rules use this file: choose another, or give --in-place"
            raise ProsynthError(message, Place(os.fspath(output)))
        taken |= {self._main.path, output.resolve()}
        for source in self._changed:
            if source is not self._main:
                places = self._places(source, output)
                targets[source] = next(path for path in places if path.resolve() not in taken)
                taken.add(targets[source].resolve())
        return targets

    def _places(self, source: Source, output: Path) -> Iterable[Path]:
        """Its own name if that is vacant, so that no `include` need change; else the output's."""
        stem, home = f"{output.stem}.{source.path.stem}", self._main.path.parent
        own = []
        if source.path.is_relative_to(home) and not is_shipped(source):
            own = [output.parent / source.path.relative_to(home)]
        return chain(
            (path for path in own if not os.path.lexists(path)),
            [output.with_name(stem + EXTENSION)],
            (output.with_name(f"{stem}{number}{EXTENSION}") for number in count(2)),
        )

    def _moved(self, source: Source, targets: Mapping[Source, Path]) -> bytes:
        edits = [
            _redirected(include, targets[source], targets)
            for include in self._scripts.includes_of(source)
        ]
        return _encoded(source, _edited(source, edits + self._numbers.get(source, [])))

    def _whole(self, source: Source, done: set[Source]) -> str:
        if source in done:
            return ""
        done.add(source)
        edits = [
            (_statement(include), self._whole(include.source, done))
            if include.source in self._changed
            else _redirected(include, Path("-"), {})
            for include in self._scripts.includes_of(source)
        ]
        return _edited(source, edits + self._numbers.get(source, [])).removesuffix("\n") + "\n"


def written_value(span: Span) -> float:
    return float("".join(span.text.split()))


def _edited(source: Source, edits: Iterable[Edit]) -> str:
    parts, position = [], 0
    for span, text in sorted(edits, key=lambda edit: edit[0].start):
        parts += [source.text[position : span.start], text]
        position = span.end
    return "".join(parts) + source.text[position:]


def _statement(include: Include) -> Span:
    source, start, end = include.span
    return Span(source, source.text.rindex("include", 0, start), source.text.index(";", end) + 1)


def _redirected(include: Include, script: Path, targets: Mapping[Source, Path]) -> Edit:
    """The name as it stands if, from the script's new place, it still finds the right file."""
    wanted = targets.get(include.source, include.source.path).resolve()
    coming = {path.resolve() for path in targets.values()}
    names = (include.span.text[1:-1], _name(include.source, script.parent, targets))
    for name in names:
        paths = (path.resolve() for path in candidates(name, [script.parent, rules_folder()]))
        found = (path for path in paths if path in coming or real_file(path))
        if next((path for path in found if path != script.resolve()), None) == wanted:
            break
    else:
        name = wanted.as_posix()
    return include.span, include.span.text if name == names[0] else json.dumps(
        name, ensure_ascii=False
    )


def _name(source: Source, folder: Path, targets: Mapping[Source, Path]) -> str:
    if is_shipped(source) and source not in targets:
        return shipped_name(source)
    path = targets.get(source, source.path).resolve()
    return Path(os.path.relpath(path, folder.resolve())).as_posix()


def _encoded(source: Source, text: str) -> bytes:
    return saved_like(source.path.read_bytes() if source.path.is_file() else b"", text)


def _write_all(files: Mapping[Path, bytes]) -> None:
    """No file takes its name until all are written. The first one's folder must exist."""
    with ExitStack() as stack:
        for number, (path, data) in enumerate(files.items()):
            if number:
                path.parent.mkdir(parents=True, exist_ok=True)
            stack.enter_context(writing(path)).write(data)
