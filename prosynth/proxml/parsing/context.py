"""Tokens whose meaning depends on their neighbours, settled before the grammar sees them."""

from collections.abc import Iterator
from itertools import pairwise

from prosynth.proxml.parsing.lexer import CONSTANTS, KEYWORDS, SOFT_KEYWORDS, Token
from prosynth.proxml.parsing.syntax import DECLARED_TYPES, Word
from prosynth.proxml.source import Span

_OPENING = frozenset("([{")
_CLOSING = frozenset(")]}")
_WITHOUT_ATTRIBUTES = frozenset({"NUMBER", "STRING", "CONSTANT", "DEFAULT", "ATTRIBUTE"})
MAY_END_A_PATH = frozenset({"NAME", "QUOTED", "UP", ".", ")", "]"})
_AFTER_A_DECLARED_NAME = frozenset({"=", ";", ",", "(", ")", "IN", ":", "ATTRIBUTE"})


def in_context(tokens: list[Token]) -> list[Token]:
    _mark_keywords(tokens)
    colons = _hidden_colons(tokens)
    return [part for token in tokens for part in (_split(token) if token in colons else (token,))]


def _mark_keywords(tokens: list[Token]) -> None:
    """`table`, `list` and `node` are common element types, so they are keywords only at need."""
    kinds = [token.type for token in tokens] + ["", ""]
    for index, token in enumerate(tokens):
        if token.type != "NAME":
            continue
        text, following = token.value.text, kinds[index + 1]
        if text in SOFT_KEYWORDS and following == ("STRING" if text == "include" else "NAME"):
            token.type = text.upper()
        elif text in DECLARED_TYPES and following == "NAME":
            token.type = "TYPE" if kinds[index + 2] in _AFTER_A_DECLARED_NAME else "NAME"


def _hidden_colons(tokens: list[Token]) -> set[Token]:
    """The tokens that look like `:NAME` but are a colon and a name, as in `a ? b :c`."""
    hidden: set[Token] = set()
    levels = [_Level()]
    for before, token in pairwise(tokens):
        kind, level = token.type, levels[-1]
        last = "NAME" if before in hidden else before.type
        if kind == "ATTRIBUTE" and (last in _WITHOUT_ATTRIBUTES or level.in_key):
            hidden.add(token)
            level.colon()
        elif kind == "ATTRIBUTE" and last in MAY_END_A_PATH and level.questions:
            level.questions[-1].append((before.value.span.end < token.value.span.start, token))
        elif kind in _OPENING:
            levels.append(_Level(is_table=kind == "{" and level.awaits_table))
            level.awaits_table &= kind != "{"
        elif kind in _CLOSING or kind in (";", ","):
            hidden.update(level.unanswered())
            level.in_key |= level.is_table
            if kind in _CLOSING and len(levels) > 1:
                levels.pop()
        else:
            level.awaits_table |= last == "TABLE"
            level.note(kind)
    return hidden


class _Level:
    """The colons that are still awaited inside one pair of brackets."""

    def __init__(self, is_table: bool = False) -> None:
        self.is_table = is_table
        self.awaits_table = False
        # After `case`, and at the start of a table's entry.
        self.in_key = is_table
        # For each open `?`, the tokens that could be its colon, and whether a space precedes.
        self.questions: list[list[tuple[bool, Token]]] = []

    def note(self, kind: str) -> None:
        if kind == "?":
            self.questions.append([])
        elif kind == "CASE":
            self.in_key = True
        elif kind == ":":
            self.colon()

    def colon(self) -> None:
        self.in_key = False
        if self.questions:
            self.questions.pop()

    def unanswered(self) -> Iterator[Token]:
        """For each `?` that found no colon, the one token that must be it."""
        while self.questions:
            candidates = self.questions.pop()
            spaced = [each for each in candidates if each[0]] or candidates
            if len(spaced) == 1:
                yield spaced[0][1]


def _split(token: Token) -> tuple[Token, Token]:
    source, start, end = token.value.span
    name = Word(token.value.text, Span(source, start + 1, end))
    kind = "QUOTED" if name.span.text.startswith("`") else "NAME"
    if name.span.text in CONSTANTS:
        kind = "CONSTANT"
    elif name.span.text in KEYWORDS:
        kind = name.text.upper()
    return Token(":", Word(":", Span(source, start, start + 1))), Token(kind, name)
