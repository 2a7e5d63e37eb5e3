"""A transcription cut into its symbols: sounds, marks and pauses."""

from typing import NamedTuple, TypeAlias

from prosynth.phonology.alphabets.tables import (
    Alphabet,
    Mark,
    Sound,
    SymbolMap,
    SymbolTable,
    common_table,
    symbol_table,
)
from prosynth.phonology.inventory import NUCLEI
from prosynth.phonology.pronunciation import PRIMARY, SECONDARY, UNSTRESSED


class Pause(NamedTuple):
    ms: float


Item: TypeAlias = Sound | Mark | Pause

STRESS_MARKS = {Mark.PRIMARY: PRIMARY, Mark.SECONDARY: SECONDARY}
STRESS_DIGITS = {
    Mark.UNSTRESSED_DIGIT: UNSTRESSED,
    Mark.PRIMARY_DIGIT: PRIMARY,
    Mark.SECONDARY_DIGIT: SECONDARY,
}


def split_symbols(clean: str, table: SymbolTable, parted: bool = False) -> list[tuple[str, Item]]:
    """Each symbol with its meaning. A space parts words, unless spaces part all the phones."""
    if not table.spaced and (parted or " " in clean):
        pieces = [_one_phone(piece, table) for piece in clean.split()]
        if all(map(_is_one_phone, pieces)):
            return [token for piece in pieces for token in piece]
    return _tokens(clean, table)


def _one_phone(piece: str, table: SymbolTable) -> list[tuple[str, Item]]:
    tokens = _tokens(piece, table)
    stresses = [token for token in tokens if token[1] in STRESS_MARKS]
    whole = "".join(symbol for symbol, item in tokens if item not in STRESS_MARKS)
    bare = "".join(symbol for symbol, item in tokens if isinstance(item, Sound))
    symbol = whole if whole in table.alone else bare
    return [*stresses, (symbol, table.alone[symbol])] if symbol in table.alone else tokens


def _tokens(clean: str, table: SymbolTable) -> list[tuple[str, Item]]:
    return [
        (symbol, table.meanings.get(symbol) or written_pause(symbol))
        for symbol in table.token.findall(clean)
    ]


def written_pause(symbol: str) -> Pause:
    named = common_table()["pauses"]
    return Pause(named[symbol] if symbol in named else round(float(symbol[1:-1]) * 1000, 6))


def is_spaced(text: str, alphabet: Alphabet, symbols: SymbolMap | None = None) -> bool:
    """Whether spaces part all of a transcription's phones."""
    table = symbol_table(alphabet, None, symbols)
    pieces = (_one_phone(piece, table) for piece in table.clean(text).split())
    return text[:1] not in "/[" and all(map(_is_one_phone, pieces))


def _is_one_phone(tokens: list[tuple[str, Item]]) -> bool:
    return sum(isinstance(item, Sound) for _, item in tokens) <= 1


def has_near_sounds(text: str, alphabet: Alphabet) -> bool:
    """Whether a transcription has a sound that English lacks."""
    table = symbol_table(alphabet, None)
    items = (item for _, item in split_symbols(table.clean(text), table))
    return any(isinstance(item, Sound) and not item.exact for item in items)


def is_nucleus(item: Item) -> bool:
    return isinstance(item, Sound) and not NUCLEI.isdisjoint(item.phones)
