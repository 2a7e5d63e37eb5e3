"""The scripts and rules that a page shows, numbered once for all its utterances."""

from bisect import bisect_left
from collections.abc import Iterable
from functools import cache
from itertools import groupby
from pathlib import Path
from typing import Any, TypeAlias

from pygments.token import Comment, Keyword, Name, Number, Punctuation, String

from prosynth.proxml import Program, Source, Span
from prosynth.proxml.compiled import Rule
from prosynth.proxml.highlighting import ProXMLLexer
from prosynth.support.shipped import rules_folder

Lines: TypeAlias = tuple[int, int, int]
"""A script's number, and a first and last line in it."""

_STYLES = (
    (Comment, "comment"),
    (Keyword, "keyword"),
    (String, "string"),
    (Number, "number"),
    (Name.Attribute, "attribute-name"),
    (Name.Tag, "element"),
    (Name.Builtin, "function"),
    (Name.Function, "function"),
)


class _Script:
    """A script's text, read by the lexer once."""

    def __init__(self, source: Source, number: int) -> None:
        self.number = number
        self._source = source
        tokens = list(ProXMLLexer().get_tokens_unprocessed(source.text))
        self.described = {"name": _name(source), "lines": _highlighted(tokens)}
        self._braces = [
            (offset, text)
            for offset, kind, text in tokens
            if kind is Punctuation and text in ("{", "}")
        ]

    def lines(self, start: int, end: int) -> Lines:
        first = self._source.text.count("\n", 0, start) + 1
        return self.number, first, first + self._source.text.count("\n", start, end)

    def end_of_block(self, after: int) -> int:
        """Where the first pair of braces after an offset closes."""
        depth = 0
        for offset, brace in self._braces[bisect_left(self._braces, (after,)) :]:
            depth += 1 if brace == "{" else -1
            if not depth:
                return offset + 1
        return after


class Scripts:
    """Spans are known by path and offset, since a traced program has spans of its own."""

    def __init__(self, programs: Iterable[Program]) -> None:
        self._scripts: dict[Path, _Script] = {}
        self._rules: dict[tuple[int, int], int] = {}
        self.rules: list[dict[str, Any]] = []
        for program in programs:
            for source in program.sources:
                if (path := source.path.resolve()) not in self._scripts:
                    self._scripts[path] = _Script(source, len(self._scripts))
            for pass_name, rules in program.rules_by_pass.items():
                for rule in rules:
                    self._add(rule, pass_name)
        self.described = [script.described for script in self._scripts.values()]

    def number_of(self, rule: Rule) -> int:
        return self._rules[self._script_of(rule.span).number, rule.span.start]

    def lines_of(self, span: Span) -> Lines:
        return self._script_of(span).lines(span.start, span.end)

    def _add(self, rule: Rule, pass_name: str) -> None:
        script, (_, start, end) = self._script_of(rule.span), rule.span
        if (script.number, start) not in self._rules:
            self._rules[script.number, start] = len(self.rules)
            label = " ".join((rule.label or rule.span.text).split())
            lines = script.lines(start, script.end_of_block(end))
            self.rules.append({"label": label, "pass": pass_name, "lines": lines})

    def _script_of(self, span: Span) -> _Script:
        path = span.source.path
        return self._scripts.get(path) or self._scripts[path.resolve()]


def _name(source: Source) -> str:
    """A page is passed around, so it does not tell where prosynth or a script is kept."""
    path = source.path.resolve()
    shipped = path.is_relative_to(rules_folder())
    return path.relative_to(rules_folder()).as_posix() if shipped else path.name


def _highlighted(tokens: list[tuple[int, Any, str]]) -> list[list[tuple[str, str]]]:
    """Each line as pairs of a style and a text."""
    lines: list[list[tuple[str, str]]] = [[]]
    for style, run in groupby(tokens, lambda token: _style(token[1])):
        first, *rest = "".join(text for _, _, text in run).split("\n")
        lines[-1].append((style, first))
        lines += [[(style, piece)] for piece in rest]
    return lines


@cache
def _style(kind: Any) -> str:
    return next((style for family, style in _STYLES if kind in family), "")
