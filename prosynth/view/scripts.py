"""The scripts and rules that a page shows, numbered once for all its utterances."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any, TypeAlias

from pygments.token import Comment, Keyword, Name, Number, Punctuation, String, is_token_subtype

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


class Scripts:
    """Spans are known by path and offset, since a traced program has spans of its own."""

    def __init__(self, programs: Iterable[Program]) -> None:
        self._scripts: dict[Path, int] = {}
        self._rules: dict[tuple[int, int], int] = {}
        self.described: list[dict[str, Any]] = []
        self.rules: list[dict[str, Any]] = []
        for program in programs:
            for source in program.sources:
                if source.path.resolve() not in self._scripts:
                    self._scripts[source.path.resolve()] = len(self.described)
                    self.described.append({"name": _name(source), "lines": _highlighted(source)})
            for pass_name, rules in program.rules_by_pass.items():
                for rule in rules:
                    self._add(rule, pass_name)
        self._numbers: dict[Path, int] = {}

    def _add(self, rule: Rule, pass_name: str) -> None:
        script = self._scripts[rule.span.source.path.resolve()]
        if self._rules.setdefault((script, rule.span.start), len(self.rules)) == len(self.rules):
            label = " ".join((rule.label or rule.span.text).split())
            lines = (script, *_line_numbers(_whole(rule)))
            self.rules.append({"label": label, "pass": pass_name, "lines": lines})

    def number_of(self, rule: Rule) -> int:
        return self._rules[self._script_of(rule.span), rule.span.start]

    def lines_of(self, span: Span) -> Lines:
        return self._script_of(span), *_line_numbers(span)

    def _script_of(self, span: Span) -> int:
        path = span.source.path
        if path not in self._numbers:
            self._numbers[path] = self._scripts[path.resolve()]
        return self._numbers[path]


def _name(source: Source) -> str:
    """A page is passed around, so it does not tell where prosynth or a script is kept."""
    path = source.path.resolve()
    shipped = path.is_relative_to(rules_folder())
    return path.relative_to(rules_folder()).as_posix() if shipped else path.name


def _highlighted(source: Source) -> list[list[tuple[str, str]]]:
    """Each line as pairs of a style and a text."""
    lines: list[list[tuple[str, str]]] = [[]]
    for _, kind, text in ProXMLLexer().get_tokens_unprocessed(source.text):
        style = next((style for family, style in _STYLES if is_token_subtype(kind, family)), "")
        first, *rest = text.split("\n")
        lines[-1].append((style, first))
        lines += [[(style, piece)] for piece in rest]
    return lines


def _whole(rule: Rule) -> Span:
    """From a rule's selector to the brace that closes it."""
    source, start, end = rule.span
    depth = 0
    for offset, kind, text in ProXMLLexer().get_tokens_unprocessed(source.text[end:]):
        if kind is Punctuation and text in "{}":
            depth += 1 if text == "{" else -1
            if not depth:
                return Span(source, start, end + offset + 1)
    return rule.span


def _line_numbers(span: Span) -> tuple[int, int]:
    first = span.source.text.count("\n", 0, span.start) + 1
    return first, first + span.text.count("\n")
