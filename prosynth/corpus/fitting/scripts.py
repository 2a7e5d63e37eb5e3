"""The files of a rule set, and how they include one another."""

from collections.abc import Iterable
from pathlib import Path

from prosynth.interpret.rules import Rules
from prosynth.proxml.compiled import Include
from prosynth.proxml.finding import EXTENSION, find_script
from prosynth.proxml.source import Source
from prosynth.support.shipped import rules_folder


def is_shipped(source: Source) -> bool:
    return source.path.is_relative_to(rules_folder())


def shipped_name(source: Source) -> str:
    """What `include` and `-r` call a shipped script."""
    return source.path.relative_to(rules_folder()).as_posix().removesuffix(EXTENSION)


class Scripts:
    """`roots` are the scripts that were named, and `sources` those with all that they include."""

    def __init__(self, rules: Rules) -> None:
        self.parameters = rules.program.parameters
        self.sources = rules.program.sources
        self._includes = rules.program.includes
        by_path = {source.path: source for source in self.sources}
        paths = (find_script(name, [rules_folder()]).resolve() for name in rules.names)
        self.roots = [by_path[path] for path in dict.fromkeys(paths)]

    def includes_of(self, source: Source) -> list[Include]:
        return [include for include in self._includes if include.span.source is source]

    def reached_from(self, sources: Iterable[Source]) -> set[Source]:
        reached, waiting = set(), list(sources)
        while waiting:
            if (source := waiting.pop()) not in reached:
                reached.add(source)
                waiting += [include.source for include in self.includes_of(source)]
        return reached

    def called(self, name: str) -> set[Source]:
        """A file by its name, or a shipped set with all that it includes."""
        sets = [each for each in self.sources if is_shipped(each) and shipped_name(each) == name]
        files = {
            each
            for each in self.sources
            if name in (each.name, each.path.name) or Path(name).resolve() == each.path
        }
        return files | self.reached_from(sets)
