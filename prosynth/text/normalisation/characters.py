"""Characters that are variants of plain ones: curly quotes, wide letters, other digits."""

import unicodedata

_LOOK_ALIKES = {
    "’": "'",
    "‘": "'",
    "ʼ": "'",
    "ʻ": "'",
    "‐": "-",
    "‑": "-",
    "⁄": "/",
    "∕": "/",
    "µ": "μ",
}


def tidy(text: str) -> str:
    """The text with each variant character replaced by a plain one, and its length kept."""
    if text.isascii():
        return text
    return text.translate({ord(each): _plain(each) for each in set(text) if not each.isascii()})


def _plain(character: str) -> str:
    if character.isdecimal():
        return str(unicodedata.decimal(character))
    kind = unicodedata.decomposition(character).partition(" ")[0]
    if (
        kind in ("<wide>", "<font>", "<sub>", "<small>", "<circle>")
        or character in "\u2126\u212a\u212b"
    ):
        plain = unicodedata.normalize("NFKC", character)
        return plain if len(plain) == 1 else character
    return _LOOK_ALIKES.get(character, character)
