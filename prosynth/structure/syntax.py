"""A Penn-style bracketed parse, attached to an utterance and linked to its words."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from itertools import accumulate
from typing import NamedTuple

from lxml import etree

from prosynth.support.errors import Place, ProsynthError, place_in
from prosynth.support.xml import Element, legal_text
from prosynth.text.normalisation.scanner import normalise, tidy

DEEPEST = 200

_TOKEN = re.compile(r"[()]|[^\s()]+")
_CLITIC = re.compile(r"(?i)n't|'(?:s|re|ve|ll|d|m)?")
_SPLIT_WORDS = {"cannot", "gonna", "gotta", "wanna", "gimme", "lemme"}
_ESCAPES = {
    "-LRB-": "(",
    "-RRB-": ")",
    "-LSB-": "[",
    "-RSB-": "]",
    "-LCB-": "{",
    "-RCB-": "}",
    "``": '"',
    "''": '"',
}
_EMPTY_CATEGORY = "-NONE-"


class Parse(NamedTuple):
    """One bracketed tree, and where it begins."""

    text: str
    place: Place


@dataclass
class _Constituent:
    label: str
    children: "list[_Constituent]" = field(default_factory=list)
    token: str | None = None


def split_parses(text: str, name: str = "<parse>") -> list[Parse]:
    """The trees in a text, which may each take any number of lines."""
    parses = []
    depth = start = counted = 0
    line = 1
    for found in re.finditer(r"^#[^()\n]*$|[()]|[^\s()]+", text, re.MULTILINE):
        if found[0] == "(":
            start = start if depth else found.start()
            depth += 1
        elif depth and found[0] == ")":
            depth -= 1
            if not depth:
                line += text.count("\n", counted, start)
                counted = start
                parses.append(Parse(text[start : found.end()], Place(name, line)))
        elif not depth and found[0][0] != "#":
            raise ProsynthError(
                f"{found[0]!r} is outside the brackets of a parse",
                place_in(text, found.start(), name),
            )
    if depth:
        raise ProsynthError(
            f"this parse lacks {depth} closing bracket{'s' * (depth > 1)}",
            place_in(text, start, name),
        )
    if not parses:
        raise ProsynthError("there is no bracketed parse here", Place(name))
    return parses


def attach_parse(utterance: Element, bracketed: str | Parse) -> None:
    """Add a SYNTAX node after WORDSEQ, in place of any that is there.

    A leaf's WREF names its first WORD, and each WORD's LEAF names its leaf. Punctuation and empty
    categories are leaves with no WREF. A clitic has its host's WORD, which points to the host.
    """
    parse = bracketed if isinstance(bracketed, Parse) else _only_parse(bracketed)
    sequence = utterance.find("WORDSEQ")
    if sequence is None:
        raise ProsynthError("a parse can be attached only to an UTT with a WORDSEQ", parse.place)
    syntax = etree.Element("SYNTAX")
    leaves = list(_add_nodes(syntax, _read(parse)))
    links = _align(leaves, sequence.findall("WORD"), utterance, parse.place)
    for number, leaf in enumerate(leaves, 1):
        leaf.set("ID", f"LEAF{number}")
    # Backwards, so that the first of several prevails.
    for leaf, word in reversed(links):
        leaf.set("WREF", word.get("ID", ""))
        word.set("LEAF", leaf.get("ID", ""))
    for old in utterance.findall("SYNTAX"):
        utterance.remove(old)
    sequence.addnext(syntax)


def _only_parse(text: str) -> Parse:
    first, *others = split_parses(text)
    if others:
        raise ProsynthError(
            f"one utterance takes one parse, not {len(others) + 1}", others[0].place
        )
    return first


def _read(parse: Parse) -> _Constituent:
    stack = [_Constituent("")]
    previous = ""
    for token in _TOKEN.findall(parse.text):
        if token == "(":
            stack[-1].children.append(_Constituent(""))
            stack.append(stack[-1].children[-1])
            if len(stack) > DEEPEST:
                raise ProsynthError(f"a parse may nest {DEEPEST} deep at most", parse.place)
        elif token == ")":
            closed = stack.pop()
            if not closed.children:
                raise ProsynthError(
                    f"({closed.label}) has no word or constituent in it", parse.place
                )
            if len(closed.children) == 1 and not closed.children[0].label:
                closed.token, closed.children = (
                    closed.children[0].token,
                    closed.children[0].children,
                )
        elif previous == "(":
            stack[-1].label = token
        else:
            stack[-1].children.append(_Constituent("", token=token))
        previous = token
    root = stack[0].children[0]
    # The Treebank wraps each tree in brackets with no label.
    return root.children[0] if not root.label and len(root.children) == 1 else root


def _add_nodes(parent: Element, constituent: _Constituent) -> Iterator[Element]:
    """Build the nodes, and give the leaves in order."""
    node = etree.SubElement(parent, "CONSTITUENT", LABEL=legal_text(constituent.label))
    if constituent.token is not None:
        node.text = legal_text(
            _ESCAPES.get(constituent.token, constituent.token).replace("\\/", "/")
        )
        yield node
    for child in constituent.children:
        yield from _add_nodes(node, child)


class _Said(NamedTuple):
    """A word that the parse's tokens would be read as, and the leaves that it comes from."""

    key: str
    leaves: list[Element]
    as_written: bool


def _read_aloud(leaves: list[Element], language: str) -> list[_Said]:
    leaves = [leaf for leaf in leaves if leaf.get("LABEL") != _EMPTY_CATEGORY]
    tokens = [tidy(leaf.text or "") for leaf in leaves]
    pieces = [
        token if _clings(before, token) else f" {token}"
        for before, token in zip(["", *tokens], tokens, strict=False)
    ]
    text, ends = "".join(pieces), list(accumulate(map(len, pieces)))
    said = []
    for word in normalise(text, language, lambda *_: None):
        own = leaves[bisect_right(ends, word.start) : bisect_right(ends, word.end - 1) + 1]
        own = [leaf for leaf in own if (leaf.text or "").strip(",.")]
        said.append(_Said(word.key, own, text[word.start : word.end].lower() == word.key))
    return said


def _clings(before: str, token: str) -> bool:
    joined = (before + token).lower()
    return (
        bool(_CLITIC.fullmatch(token))
        or joined in _SPLIT_WORDS
        or token in ",.;:!?%"
        or before == "#"
    )


def _align(
    leaves: list[Element], words: list[Element], utterance: Element, place: Place
) -> list[tuple[Element, Element]]:
    said = _read_aloud(leaves, utterance.get("LANG", "en-GB"))
    keys = [tidy(word.text or "").strip().lower() for word in words]
    links = []
    matcher = SequenceMatcher(None, [each.key for each in said], keys, autojunk=False)
    for kind, start, end, first, last in matcher.get_opcodes():
        ours, theirs = said[start:end], words[first:last]
        if kind != "equal" and not _may_differ(ours, theirs):
            nearby = said[max(0, start - 1) : start + 1] if not ours else []
            ours = [each for each in nearby if not each.as_written][:1]
            if not ours and not (
                not theirs and all(not each.as_written for each in said[start:end])
            ):
                raise _mismatch(said[start:end], theirs, first, utterance, place)
        links += _pairs(ours, theirs)
    return _spread(links)


def _may_differ(said: list[_Said], words: list[Element]) -> bool:
    """Numbers have several readings, and an alias puts other words in a token's place."""
    if not said or not words:
        return False
    letters = [
        re.sub(r"\W", "", "".join(texts)).lower()
        for texts in ([each.key for each in said], [word.text or "" for word in words])
    ]
    return (
        letters[0] == letters[1]
        or not any(each.as_written for each in said)
        or all(map(_is_substitute, words))
    )


def _is_substitute(word: Element) -> bool:
    start, end = word.get("FROM", ""), word.get("TO", "")
    return start.isdecimal() and end.isdecimal() and int(end) - int(start) != len(word.text or "")


def _pairs(said: list[_Said], words: list[Element]) -> list[tuple[list[Element], Element]]:
    """Each of both sides, paired in proportion."""
    count = max(len(said), len(words)) if said and words else 0
    return [
        (said[step * len(said) // count].leaves, words[step * len(words) // count])
        for step in range(count)
    ]


def _spread(links: list[tuple[list[Element], Element]]) -> list[tuple[Element, Element]]:
    """Where several leaves are read together, as "$" and "40" are, give each word its own."""
    own, shared = [], []
    for leaves, word in links:
        key = (word.text or "").lower()
        named = [leaf for leaf in leaves if len(leaves) > 1 and key in _readings(leaf)]
        own += [(leaf, word) for leaf in named[:1]]
        shared += [(leaf, word) for leaf in leaves]
    return own + shared


def _readings(leaf: Element) -> set[str]:
    return {word.key for word in normalise(leaf.text or "", "en-GB", lambda *_: None)}


def _mismatch(
    said: list[_Said], words: list[Element], index: int, utterance: Element, place: Place
) -> ProsynthError:
    def shown(texts: list[str]) -> str:
        return repr(" ".join(texts[:5])) if texts else "nothing"

    return ProsynthError(
        f"the parse does not match {utterance.get('ID', 'the utterance')} at word {index + 1}:"
        f" it has {shown([each.key for each in said])}"
        f" where the text has {shown([word.text or '' for word in words])}",
        place,
    )
