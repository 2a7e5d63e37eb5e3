"""Which of an utterance's words each leaf of a parse is read as."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import accumulate
from typing import NamedTuple

from prosynth.support.errors import Place, ProsynthError
from prosynth.support.xml import Element
from prosynth.text.normalisation.characters import tidy
from prosynth.text.normalisation.scanner import normalise

_CLITIC = re.compile(r"(?i)n't|'(?:s|re|ve|ll|d|m)?")
_SPLIT_WORDS = {"cannot", "gonna", "gotta", "wanna", "gimme", "lemme"}
_EMPTY_CATEGORY = "-NONE-"
_AHEAD = 100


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


def link_leaves(
    leaves: list[Element], words: list[Element], utterance: Element, place: Place
) -> list[tuple[Element, Element]]:
    """Pairs of a leaf and a WORD, the closest first. A parse of other words is an error."""
    # Tokens that are the words themselves need no reading, and SAMPA could have none.
    if [leaf.text for leaf in leaves] == [word.text for word in words]:
        return list(zip(leaves, words, strict=True))
    said = _read_aloud(leaves, utterance.get("LANG", "en-GB"))
    keys = [tidy(word.text or "").strip().lower() for word in words]
    read = [each.key for each in said]
    links = []
    for start, end, first, last in _stretches(read, keys):
        ours, theirs = said[start:end], words[first:last]
        if read[start:end] == keys[first:last] or _may_differ(ours, theirs):
            links += _pairs(ours, theirs)
            continue
        # A number or an abbreviation may have more words in one reading than in another.
        expanded = [each for each in said[max(0, start - 1) : start + 1] if not each.as_written]
        if not ours and expanded:
            links += _pairs(expanded[:1], theirs)
        elif theirs or any(each.as_written for each in ours):
            raise _mismatch(ours, theirs, first, utterance, place)
    return _spread(links)


def _stretches(ours: list[str], theirs: list[str]) -> Iterator[tuple[int, int, int, int]]:
    """The start and end in each list of every shared word, and of what differs between them.

    A difference is settled from the words just ahead, since comparing all takes quadratic time.
    """
    start = first = 0
    while start < len(ours) or first < len(theirs):
        count = other_count = 1
        if ours[start : start + 1] != theirs[first : first + 1]:
            ahead = ours[start : start + _AHEAD], theirs[first : first + _AHEAD]
            _, _, count, _, other_count = SequenceMatcher(None, *ahead, False).get_opcodes()[0]
        yield start, start + count, first, first + other_count
        start, first = start + count, first + other_count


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
        or all(map(_is_substitute, words))
        or not any([*(each.as_written for each in said), *map(_is_as_written, words)])
    )


def _width(word: Element) -> int | None:
    """How many characters of the source a word stands for, if it has a source."""
    start, end = word.get("FROM", ""), word.get("TO", "")
    return int(end) - int(start) if start.isdecimal() and end.isdecimal() else None


def _is_substitute(word: Element) -> bool:
    return _width(word) not in (None, len(word.text or ""))


def _is_as_written(word: Element) -> bool:
    """By its length alone, which "nine" shares with "1990"; so not if it is a numeral."""
    return _width(word) == len(word.text or "") and word.get("CLASS") != "NUM"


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
