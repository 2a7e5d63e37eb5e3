"""A user's own phone symbols: a line for each, with the symbol and then its phones in SAMPA."""

from prosynth.phonology.alphabets.tables import SymbolMap
from prosynth.phonology.inventory import PHONES
from prosynth.support.decoding import PathLike, display_name, read_text
from prosynth.support.errors import Place, ProsynthError


def read_symbol_map(path: PathLike) -> SymbolMap:
    """The symbols of a map file. Blank lines and those that begin with `# ` are passed over."""
    symbols = {}
    for number, line in enumerate(read_text(path).split("\n"), 1):
        symbol, *phones = line.replace(",", " ").replace(";", " ").split() or ["#"]
        if symbol == "#":
            continue
        place = Place(display_name(path), number)
        if not phones:
            raise ProsynthError(f"expected SAMPA phones after the symbol {symbol!r}", place)
        if unknown := [phone for phone in phones if phone not in PHONES]:
            raise ProsynthError(f"{unknown[0]!r} is not the SAMPA of an English phone", place)
        symbols[symbol] = " ".join(phones)
    return frozenset(symbols.items())
