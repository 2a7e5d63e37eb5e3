"""A transcription in any alphabet, as words and pauses."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TypeAlias

from prosynth.phonology.alphabets.splitting import (
    STRESS_DIGITS,
    STRESS_MARKS,
    Item,
    Pause,
    is_nucleus,
    split_symbols,
    written_pause,
)
from prosynth.phonology.alphabets.tables import (
    Alphabet,
    Mark,
    Sound,
    SymbolMap,
    common_table,
    symbol_table,
)
from prosynth.phonology.inventory import NUCLEI
from prosynth.phonology.pronunciation import PRIMARY, UNSTRESSED, Pronunciation
from prosynth.support.errors import Place, ProsynthError, warn

Transcription: TypeAlias = tuple[Pronunciation | Pause, ...]
_BATCH = 1000
_LETTERS = re.compile("[A-Za-z]*")


def read_transcription(
    text: str,
    alphabet: Alphabet,
    language: str | None = "en-GB",
    place: Place | None = None,
    symbols: SymbolMap | None = None,
    like: Callable[[], Sequence[int]] = tuple,
    quiet: bool = False,
) -> Transcription:
    """One pronunciation for each word, with the pauses among them.

    A word with no stress marked takes the stresses that `like` gives, if they fit, and else a
    guess. A sound that English lacks gives a warning unless `quiet`, an unknown symbol an error.
    """
    check_transcription(text, alphabet, place, symbols)
    table = symbol_table(alphabet, language, symbols)
    tokens = split_symbols(table.clean(text), table)
    for symbol, item in tokens:
        if isinstance(item, Sound) and not item.exact and not quiet:
            warn(f"English has no {_shown(symbol)}: it is said as {' '.join(item.phones)!r}", place)
    items = [item for _, item in tokens]
    marked = any(item in STRESS_MARKS for item in items)
    groups = _words_and_pauses(items)
    parts = tuple(
        group
        if isinstance(group, Pause)
        else _pronunciation(group, marked, like if len(groups) == 1 else tuple)
        for group in groups
    )
    longest = common_table()["pauses"]["longest"]
    if any(isinstance(part, Pause) and part.ms > longest for part in parts):
        raise ProsynthError(f"a pause can last {longest / 1000:g} seconds at most", place)
    if not parts:
        raise ProsynthError(f"there are no phones in the pronunciation {text.strip()!r}", place)
    return parts


def check_transcription(
    text: str, alphabet: Alphabet, place: Place | None = None, symbols: SymbolMap | None = None
) -> None:
    """Raise an error at the first unknown symbol. This is much quicker than reading."""
    table = symbol_table(alphabet, None, symbols)
    clean = table.clean(text)
    readable = table.readable.match(clean)
    end = readable.end() if readable else 0
    if end < len(clean):
        word = _LETTERS.match(clean, end) if table.spaced else None
        symbol = word[0] if word and word[0] else clean[end]
        raise ProsynthError(
            f"unknown {alphabet} symbol {_shown(symbol)} in {text.strip()!r}", place
        )


def doubtful_transcriptions(
    texts: Sequence[str], alphabet: Alphabet, symbols: SymbolMap | None = None
) -> list[int]:
    """The indices of those that need checking: the rest are made of symbols known to be good."""
    table = symbol_table(alphabet, None, symbols)
    units: Callable[[str], Iterable[str]] = str.split if table.spaced else str
    used: set[str] = set()
    for start in range(0, len(texts), _BATCH):
        used.update(units(" ".join(texts[start : start + _BATCH])))
    doubtful = {unit for unit in used if not table.readable.fullmatch(unit)}
    if not doubtful:
        return []
    return [index for index, text in enumerate(texts) if not doubtful.isdisjoint(units(text))]


def _shown(symbol: str) -> str:
    return repr(symbol) if symbol.isascii() else f"{symbol!r} (U+{ord(symbol[0]):04X})"


def _words_and_pauses(items: Sequence[Item]) -> list[list[Item] | Pause]:
    groups: list[list[Item] | Pause] = []
    for group in _groups(items):
        if isinstance(group, Pause) and groups and isinstance(groups[-1], Pause):
            groups[-1] = Pause(groups[-1].ms + group.ms)
        elif isinstance(group, Pause) or any(isinstance(item, Sound) for item in group):
            groups.append(group)
    return groups


def _groups(items: Sequence[Item]) -> Iterator[list[Item] | Pause]:
    """A mere space does not part off consonants without a vowel: they join the next word."""
    word: list[Item] = []
    voiced = False
    for item in items:
        pause = written_pause("(.)") if item is Mark.PAUSE else item
        if isinstance(pause, Pause) or item is Mark.WORD or (item is Mark.SPACE and voiced):
            yield word
            word, voiced = [], False
            if isinstance(pause, Pause):
                yield pause
        elif item is not Mark.IGNORED:
            word.append(item)
            voiced = voiced or is_nucleus(item)
    yield word


def _pronunciation(
    word: Sequence[Item], others_marked: bool, like: Callable[[], Sequence[int]]
) -> Pronunciation:
    nuclei = [item for item in word if isinstance(item, Sound) and is_nucleus(item)]
    given = _given_stresses(word, len(nuclei))
    if not given and len(model := like()) == len(nuclei):
        given = dict(enumerate(model))
    elif not given and not (others_marked and len(nuclei) == 1):
        given = _guessed_stress(nuclei)
    phones: list[str] = []
    stresses: list[int] = []
    boundaries = set()
    passed = 0
    for item, following in zip(word, [*word[1:], Mark.WORD], strict=True):
        if isinstance(item, Sound):
            stress = given.get(passed, UNSTRESSED)
            for phone in item.weak if stress == UNSTRESSED else item.stressed:
                phones.append(phone)
                if phone in NUCLEI:
                    stresses.append(stress)
                    stress = UNSTRESSED
            passed += is_nucleus(item)
        elif 0 < passed < len(nuclei) and _begins_syllable(item, following):
            boundaries.add(len(phones))
    return Pronunciation(tuple(phones), tuple(stresses), tuple(sorted(boundaries)))


def _begins_syllable(item: Item, following: Item) -> bool:
    """Some put the stress mark just before the vowel, where it shows no boundary."""
    return item is Mark.SYLLABLE or (item in STRESS_MARKS and not is_nucleus(following))


def _given_stresses(word: Sequence[Item], count: int) -> dict[int, int]:
    """A mark stresses the next vowel, or the last if none follows; a digit the one before it."""
    stresses: dict[int, int] = {}
    passed = 0
    for item in word:
        if not isinstance(item, Mark):
            passed += is_nucleus(item)
        elif item in STRESS_MARKS:
            stresses.setdefault(min(passed, count - 1), STRESS_MARKS[item])
        elif item in STRESS_DIGITS:
            stresses.setdefault(passed - 1, STRESS_DIGITS[item])
    return stresses


def _guessed_stress(nuclei: Sequence[Sound]) -> dict[int, int]:
    reduced = set(common_table()["reduced"].split())
    weak = reduced | set(common_table()["often_weak"].split())
    full = [index for index, sound in enumerate(nuclei) if weak.isdisjoint(sound.weak)]
    unreduced = [index for index, sound in enumerate(nuclei) if reduced.isdisjoint(sound.weak)]
    possible = [index for index, sound in enumerate(nuclei) if reduced.isdisjoint(sound.stressed)]
    return dict.fromkeys((full or unreduced or possible)[:1], PRIMARY)
