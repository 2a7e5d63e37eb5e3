"""Scripts given together, read with all that they include."""

import os
from collections.abc import Sequence
from pathlib import Path

from prosynth.proxml.compiled import Dependencies, Include
from prosynth.proxml.finding import candidates, nearest_script, real_file
from prosynth.proxml.limits import Limits
from prosynth.proxml.parsing import syntax
from prosynth.proxml.parsing.parser import parse
from prosynth.proxml.parsing.syntax import Syntax
from prosynth.proxml.source import ScriptError, Source
from prosynth.support.decoding import decode, reading
from prosynth.support.errors import Place, ProsynthError


class Scripts:
    def __init__(self, paths: Sequence[Path], search: Sequence[Path], limits: Limits) -> None:
        self.items: list[Syntax] = []
        """The top-level items of all scripts, each included one's in place of its `include`."""
        self.sources: dict[Path, Source] = {}
        self.includes: list[Include] = []
        self.dependencies = Dependencies({}, {})
        self._search = search
        self._limits = limits
        self._size = 0
        for path in paths:
            self._read(path, depth=0)

    def _read(self, path: Path, depth: int) -> Source:
        identity = path.resolve()
        if identity in self.sources:
            return self.sources[identity]
        name = self._display_name(path)
        source = self.sources[identity] = Source(name, identity, decode(self._bytes(path), name))
        for item in parse(source):
            if isinstance(item, syntax.Include):
                self._include(item, path.parent, depth + 1)
            else:
                _check_nesting(item, self._limits)
                self.items.append(item)
        return source

    def _display_name(self, path: Path) -> str:
        """Where a shipped script is installed is of no interest in a message."""
        for folder in self._search:
            if path.is_relative_to(folder):
                return path.relative_to(folder.parent).as_posix()
        return os.fspath(path)

    def _bytes(self, path: Path) -> bytes:
        with reading(path) as stream:
            data = stream.read(self._limits.script_size - self._size + 1)
        self._size += len(data)
        if self._size > self._limits.script_size:
            message = self._limits.passed("script_size", "the scripts hold too many bytes")
            raise ProsynthError(message, Place(os.fspath(path), 1, 1))
        self.dependencies.contents[path] = data
        return data

    def _include(self, item: syntax.Include, beside: Path, depth: int) -> None:
        if depth > self._limits.nesting:
            raise ScriptError(self._limits.passed("nesting", "includes go too deep"), item.span)
        folders = [beside, *self._search]
        for path in candidates(item.name, folders):
            found = self.dependencies.found[path] = real_file(path)
            # A person's own klatt.prx may include the shipped one.
            if found and found != item.span.source.path:
                self.includes.append(Include(item.span, self._read(path, depth)))
                return
        if item.span.source.path not in map(real_file, candidates(item.name, folders)):
            hint = nearest_script(item.name, folders)
            raise ScriptError(f"cannot find the script {item.span.text}{hint}", item.span)


def _check_nesting(item: Syntax, limits: Limits) -> None:
    waiting = [(item, 0)]
    while waiting:
        node, depth = waiting.pop()
        if depth > limits.nesting:
            raise ScriptError(limits.passed("nesting", "this is nested too deeply"), node.span)
        waiting.extend((part, depth + (not _is_level(node, part))) for part in node.parts())


def _is_level(whole: Syntax, part: Syntax) -> bool:
    """Whether a reader sees no nesting here, as in `else if` and `a + b + c`."""
    if isinstance(whole, syntax.Binary):
        return part is whole.left
    if isinstance(whole, syntax.If | syntax.Conditional) and part is whole.otherwise:
        return isinstance(part, type(whole) | syntax.Block)
    return isinstance(part, syntax.Block) and not isinstance(whole, syntax.Block)
