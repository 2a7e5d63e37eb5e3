"""Finding each speaker's word and phone tiers in a TextGrid."""

import re
from dataclasses import dataclass
from itertools import pairwise

from prosynth.corpus.importing.textgrid import Interval, TextGrid, Tier
from prosynth.support.errors import ProsynthError

# The names of the Montreal Forced Aligner, FAVE and MAUS, with or without a speaker beside them.
_USUAL_NAMES = {
    "word": r"words?|wrd|ort(?:-mau)?|orthography",
    "phone": r"phones?|phonemes?|phn|mau|segments?",
}
_ROUNDING_SECONDS = 1e-4


@dataclass(frozen=True)
class SpeakerTiers:
    """One speaker's words and phones, each in time order. A lone speaker may have no name."""

    speaker: str
    words: list[Interval]
    phones: list[Interval]


def find_tiers(
    grid: TextGrid, word_tier: str | None = None, phone_tier: str | None = None
) -> list[SpeakerTiers]:
    """Pair the word and phone tiers by speaker. A tier may be picked by name or by number."""
    any_role = "|".join(_USUAL_NAMES.values())
    if word_tier is phone_tier is None and all(_speaker(t, any_role) is None for t in grid.tiers):
        raise _choice_needed(grid, "no tier is named as words or phones are", "word", "phone")
    words = _tiers_by_speaker(grid, "word", word_tier)
    phones = _tiers_by_speaker(grid, "phone", phone_tier)
    if len(words) == len(phones) == 1:
        pairs = [(min(words) or min(phones), words[min(words)], phones[min(phones)])]
    else:
        pairs = [(name, words[name], phones[name]) for name in words if name in phones]
        picked = word_tier is not None or phone_tier is not None
        if not pairs or (not picked and words.keys() != phones.keys()):
            cause = "the word and phone tiers do not pair up by speaker"
            raise _choice_needed(grid, cause, "word", "phone")
    return [SpeakerTiers(name, _in_order(word), _in_order(phone)) for name, word, phone in pairs]


def _tiers_by_speaker(grid: TextGrid, role: str, choice: str | None) -> dict[str, Tier]:
    tiers = [tier for tier in grid.tiers if not tier.holds_points]
    if choice is not None and choice.isdecimal() and all(tier.name != choice for tier in tiers):
        numbered = {str(number): tier for number, tier in enumerate(grid.tiers, 1)}
        tier = numbered.get(choice)
        if tier is None or tier.holds_points:
            raise _choice_needed(grid, f"there is no interval tier {choice}", role)
        return {_speaker(tier, _USUAL_NAMES[role]) or "": tier}

    names = _USUAL_NAMES[role] if choice is None else re.escape(choice)
    found = [(name, tier) for tier in tiers if (name := _speaker(tier, names)) is not None]
    # Beside `words`, a tier such as `word notes` is no second speaker.
    if any(not name for name, _ in found):
        found = [("", tier) for name, tier in found if not name]
    if not found:
        missing = f"no {role} tier" if choice is None else f"no interval tier {choice!r}"
        raise _choice_needed(grid, f"there is {missing}", role)
    if len(dict(found)) < len(found):
        raise _choice_needed(grid, f"more than one tier could hold the {role}s", role)
    return {name or _speaker(tier, _USUAL_NAMES[role]) or "": tier for name, tier in found}


def _speaker(tier: Tier, names: str) -> str | None:
    """What stands before or after one of `names` in the tier's name, or None if none is there."""
    name = tier.name.strip().strip('"')
    for layout in (rf"(?:{names})()", rf"(.*?)[-\s_:/]+(?:{names})", rf"(?:{names})[-\s_:/]+(.*)"):
        if match := re.fullmatch(layout, name, re.IGNORECASE):
            return match[1]
    return None


def _choice_needed(grid: TextGrid, cause: str, *roles: str) -> ProsynthError:
    seen = ", ".join(
        f"{number} {tier.name!r}" + (" (points)" if tier.holds_points else "")
        for number, tier in enumerate(grid.tiers, 1)
    )
    if not seen:
        return ProsynthError("the TextGrid has no tiers")
    options = " and ".join(f"--{role}-tier" for role in roles)
    return ProsynthError(f"{cause}; pick by name or number with {options} from: {seen}")


def _in_order(tier: Tier) -> list[Interval]:
    intervals = sorted((i for i in tier.intervals if i.label), key=lambda i: (i.start, i.stop))
    for interval in intervals:
        if interval.stop < interval.start:
            raise ProsynthError(
                f"in tier {tier.name!r}, {interval.label!r} ends before it starts, "
                f"at {interval.start:g} s"
            )
    for first, second in pairwise(intervals):
        if second.start < first.stop - _ROUNDING_SECONDS:
            raise ProsynthError(
                f"in tier {tier.name!r}, {first.label!r} and {second.label!r} overlap "
                f"at {second.start:g} s"
            )
    return intervals
