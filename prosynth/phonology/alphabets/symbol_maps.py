"""A user's own phone symbols: a line for each, with the symbol and then its phones in SAMPA."""

import re

from prosynth.phonology.alphabets.tables import SymbolMap
from prosynth.phonology.inventory import PHONES
from prosynth.support.decoding import PathLike, display_name, read_text
from prosynth.support.errors import Place, ProsynthError

_HEADINGS = frozenset({"sampa", "x-sampa", "phone", "phones", "phoneme", "phonemes"})


def read_symbol_map(path: PathLike) -> SymbolMap:
    """The symbols of a map file. A heading, blank lines and `# ` comments are passed over."""
    symbols: dict[str, str] = {}
    for number, line in enumerate(read_text(path).split("\n"), 1):
        cells = (_unquoted(cell) for cell in re.split(r"[\t,;]", line))
        symbol, *phones = " ".join(cells).split() or ["#"]
        is_heading = not symbols and not _HEADINGS.isdisjoint(map(str.lower, phones))
        if symbol in ("#", "sep=") or is_heading:
            continue
        place = Place(display_name(path), number)
        if not phones:
            raise ProsynthError(f"expected SAMPA phones after the symbol {symbol!r}", place)
        if unknown := [phone for phone in phones if phone not in PHONES]:
            raise ProsynthError(f"{unknown[0]!r} is not the SAMPA of an English phone", place)
        if symbols.setdefault(symbol, " ".join(phones)) != " ".join(phones):
            raise ProsynthError(f"{symbol!r} is already mapped to {symbols[symbol]!r}", place)
    if not symbols:
        raise ProsynthError("the symbol map is empty", Place(display_name(path)))
    return frozenset(symbols.items())


def _unquoted(cell: str) -> str:
    cell = cell.strip()
    is_quoted = len(cell) > 1 and cell[0] == cell[-1] == '"'
    return cell[1:-1].replace('""', '"') if is_quoted else cell
