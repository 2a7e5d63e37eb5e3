"""Whether a name is a slip for a known one. This is strict, since any name may be a user's own."""

import re
from collections.abc import Iterable

_SHORT, _LONG = 3, 8


def meant(name: str, known: Iterable[str], abbreviations: bool = False) -> str | None:
    """With `abbreviations`, NASAL is taken for NAS, and STREN for STRENGTH."""
    ranked = [
        (distance, each)
        for each in known
        if each != name and (distance := _distance(name.upper(), each.upper(), abbreviations))
    ]
    return min(ranked)[1] if ranked else None


def _distance(name: str, known: str, abbreviations: bool) -> int:
    """From 1, for letter case alone, upwards; or 0 if the two are unalike."""
    if name == known:
        return 1
    # F1 is no slip for F0, but FO is.
    if name.replace("O", "0") == known.replace("O", "0"):
        return 2
    if re.findall(r"\d+", name) != re.findall(r"\d+", known):
        return 0
    if len(name) <= _SHORT:
        # VOT is no slip for VOI, nor POS for WPOS.
        return 2 if sorted(name) == sorted(known) and _edits(name, known, 1) == 1 else 0
    most = 2 if min(len(name), len(known)) >= _LONG else 1
    if (edits := _edits(name, known, most)) <= most:
        return 1 + edits
    short, long = sorted((name, known), key=len)
    is_cut = len(short) >= _SHORT and long.startswith(short) and long[len(short) :].isalpha()
    return 4 + len(long) - len(short) if abbreviations and is_cut else 0


def _edits(one: str, other: str, most: int) -> int:
    """Letters added, dropped, changed or swapped; `most` + 1 if there are more."""
    while one and other and one[0] == other[0]:
        one, other = one[1:], other[1:]
    if one == other or not most:
        return int(one != other)
    rests = [(one[1:], other), (one, other[1:]), (one[1:], other[1:])]
    if one[:2] == other[1::-1]:
        rests.append((one[2:], other[2:]))
    return 1 + min(_edits(*rest, most - 1) for rest in rests)
