"""Labelled brackets, as the Penn Treebank and textbooks write a parse."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from prosynth.support.errors import Place, ProsynthError, place_in

DEEPEST = 200

_COMMENT = r"^[ \t]*#.*"
_TOKENS = {"()": r"[()]|[^\s()]+", "[]": r"[\[\]]|[^\s\[\]]+"}


class Parse(NamedTuple):
    """One bracketed tree, and where it begins."""

    text: str
    place: Place


@dataclass
class Constituent:
    label: str
    children: "list[Constituent]" = field(default_factory=list)
    token: str | None = None


def split_parses(text: str, name: str = "<parse>") -> list[Parse]:
    """The trees in a text, which may each take any number of lines. `#` lines are comments."""
    parses = []
    line, counted = 1, 0
    gap = re.compile(rf"(?m)(?:{_COMMENT}|\s)*+")
    start = _end_of(gap, text, 0)
    while start < len(text):
        end = _end_of_tree(text, start, name)
        line += text.count("\n", counted, start)
        parses.append(Parse(text[start:end], Place(name, line)))
        counted, start = start, _end_of(gap, text, end)
    if not parses:
        raise ProsynthError("there is no bracketed parse here", Place(name))
    return parses


def _end_of(pattern: re.Pattern[str], text: str, start: int) -> int:
    found = pattern.match(text, start)
    return found.end() if found else start


def _brackets(opening: str) -> str | None:
    return next((pair for pair in _TOKENS if pair[0] == opening), None)


def _end_of_tree(text: str, start: int, name: str) -> int:
    pair = _brackets(text[start])
    if pair is None:
        stray = text[start : start + 40].split()[0]
        raise ProsynthError(
            f"{stray!r} is outside the brackets of a parse", place_in(text, start, name)
        )
    depth = 0
    for found in re.compile(f"[{re.escape(pair)}]").finditer(text, start):
        depth += 1 if found[0] == pair[0] else -1
        if not depth:
            return found.end()
    raise ProsynthError(
        f"this parse lacks {depth} closing bracket{'s' * (depth > 1)}", place_in(text, start, name)
    )


def read_parse(parse: Parse) -> Constituent:
    pair = _brackets(parse.text[0]) or "()"
    stack = [Constituent("")]
    previous = ""
    for token in re.findall(_TOKENS[pair], parse.text):
        if token == pair[0]:
            if len(stack) > DEEPEST:
                raise ProsynthError(f"a parse may nest {DEEPEST} deep at most", parse.place)
            stack[-1].children.append(Constituent(""))
            stack.append(stack[-1].children[-1])
        elif token == pair[1]:
            _close(stack.pop(), pair, parse.place)
        elif previous == pair[0]:
            stack[-1].label = token
        else:
            stack[-1].children.append(Constituent("", token=token))
        previous = token
    root = stack[0].children[0]
    # The Treebank wraps each tree in brackets with no label.
    return root.children[0] if not root.label and len(root.children) == 1 else root


def _close(closed: Constituent, pair: str, place: Place) -> None:
    """A label over one word is that word's leaf."""
    if not closed.children:
        raise ProsynthError(f"{closed.label.join(pair)} has no word or constituent in it", place)
    if len(closed.children) == 1 and not closed.children[0].label:
        only = closed.children[0]
        closed.token, closed.children = only.token, only.children
