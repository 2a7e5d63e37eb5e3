"""What the compiler hands to the run time, and what the cache keeps."""

from enum import Enum
from pathlib import Path
from typing import NamedTuple

from prosynth.proxml.source import Diagnostic, Source, Span

GENERATED_FILE = "<compiled ProXML>"
DEFAULT_KEY = ("default",)


class Mode(Enum):
    PLAIN = "plain"
    COUNTED = "counted"
    """Count how often each rule and branch fires."""
    TRACED = "traced"
    """Record every write, and the reads that it depended on."""


class Parameter(NamedTuple):
    """One number that may be set or fitted: a `param`, or a number in a `param table`."""

    name: str
    key: tuple[float | str | bool, ...]
    label: str
    """As a script would read it: `slope`, `pair["t", "WEAK"]`, `formants["i:"][2]`."""
    value: float
    low: float
    high: float
    span: Span


class Include(NamedTuple):
    span: Span
    """The quoted name."""
    source: Source


class Rule(NamedTuple):
    function: str
    subjects: tuple[str, ...]
    """The element types and selectors that it may fire on; none for `begin` and `end`."""
    label: str | None
    span: Span


class Pass(NamedTuple):
    name: str
    ordered: bool
    rules: list[Rule]
    writes: dict[str | None, Span]
    """A statement that writes each attribute; under None, one that computes the name."""
    patterns: frozenset[tuple[str, str]]
    """How each computed name is known to start and to end."""

    def may_write(self, attribute: str) -> bool:
        return attribute in self.writes or any(
            attribute.startswith(start) and attribute.endswith(end) for start, end in self.patterns
        )


class Branch(NamedTuple):
    """Something whose firings can be counted."""

    kind: str
    span: Span
    owner: str
    """The label or selector of its rule, or the name of its function."""


class Compiled(NamedTuple):
    code: bytes
    line_sites: list[int]
    """For each line of the code, its index in `sites`."""
    sites: list[Span]
    passes: list[Pass]
    branches: list[Branch]
    parameters: list[Parameter]
    decimals: dict[str, int]
    selector_reads: frozenset[str | None]
    """The attributes on which named selectors depend; None stands for any."""
    independent: bool
    warnings: list[Diagnostic]
    suits_vocabulary: bool
    """Whether most of the element names in the user's scripts are known, or nearly."""
    sources: list[Source]
    includes: list[Include]

    def span_of_line(self, line: int) -> Span:
        return self.sites[self.line_sites[line - 1]]


class Dependencies(NamedTuple):
    """The state of the disk on which a compilation rested."""

    contents: dict[Path, bytes]
    found: dict[Path, Path | None]
    """For each place where an include was sought, the real file there, if any."""
