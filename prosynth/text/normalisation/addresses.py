"""Addresses of the web and of e-mail, and file names."""

import re

from prosynth.text.normalisation.codes import code_number
from prosynth.text.normalisation.cursor import LETTER, WORD_END, Cursor, Expansion
from prosynth.text.normalisation.symbols import symbol_name
from prosynth.text.normalisation.words import piece_of_code
from prosynth.text.tables import word_list

_TAIL = r"[^\s<>\"”|\ufffc]*[^\s<>\"”|\ufffc.,;:!?')\]*_`]"
_ADDRESS = (
    rf"(?i:(?:https?|ftps?|file|ssh|git)://|www\.|mailto:|doi:){_TAIL}"
    r"|[\w.+%-]{1,64}@[\w-]{1,63}(?:\.[\w-]{1,63}){1,8}"
)
_DOMAIN = (
    rf"(?:[\w-]{{1,63}}\.){{1,6}}(?P<ending>[a-z][a-z\d]{{1,3}}|[A-Z][A-Z\d]{{2,3}}){WORD_END}"
    rf"(?:(?::\d{{1,5}})?/(?:{_TAIL})?)?"
)
_LONGEST_PIECE = 60


def address(at: Cursor) -> Expansion | None:
    if not at.match(r"[\w+%-]{1,64}[.:@][^\s.]"):
        return None
    found = at.match(_ADDRESS) or at.match(_DOMAIN)
    if found is None:
        return None
    ending = found.groupdict().get("ending")
    if ending and ending.lower() not in word_list("symbols", "addresses", "endings"):
        return None
    return Expansion(say_address(found[0], at.language), found.end())


def say_address(text: str, language: str) -> str:
    pieces = re.findall(rf"\d+|{LETTER}{{1,{_LONGEST_PIECE}}}|\S", text)
    return " ".join(_piece(piece, language) for piece in pieces)


def _piece(piece: str, language: str) -> str:
    if piece.isdecimal():
        return code_number(piece, language)
    if len(piece) == 1 and not piece.isalpha():
        return "and" if piece == "&" else symbol_name(piece)
    if piece.lower() in word_list("symbols", "addresses", "words"):
        return piece.lower()
    if piece.lower() in word_list("symbols", "addresses", "spelt"):
        return " ".join(piece.upper())
    return piece_of_code(piece)
