"""What Markdown, HTML, wikis and terminals leave in pasted text."""

import html
import re

from prosynth.text.normalisation.cursor import Cursor, Expansion
from prosynth.text.tables import table

_PASSED_OVER = {
    "reference": (
        r"\[(?:\^\w{1,20}|\d{1,3}(?:[,–-] ?\d{1,3}){0,9}|[a-z]|(?:note|nb) \d\d?|edit"
        r"|[a-z ]{3,20} needed)\]"
    ),
    "link's address": (
        r"\]\([^\s()]{1,2000}(?:\([^\s()]{0,200}\)[^\s()]{0,200})?(?: \"[^\"\n]{0,200}\")?\)"
    ),
    "terminal code": r"\x1b\[[\d;]{0,40}[A-Za-z]",
    "HTML tag": (
        r"</?(?:[abipu]|[bh]r|em|strong|span|div|h[1-6]|[uo]l|li|su[bp]|code|pre|img|t[drh]"
        r"|table|html|body)(?: [\w-]{1,30}=[^<>]{0,500})? ?/?>"
    ),
}


def passed_over(at: Cursor) -> Expansion | None:
    """What is there for the eye alone. The text of a link is still read."""
    if opening := at.match(r"!?\[(?=[^\[\]]{0,300}\]\()"):
        return Expansion("", opening.end())
    if at.text[at.position] not in "[]<\x1b":
        return None
    for kind, pattern in _PASSED_OVER.items():
        if (found := at.match(pattern)) and (kind != "reference" or _may_cite(at, found[0])):
            shown = found[0].lstrip("]\x1b")[:60]
            return Expansion("", found.end(), warning=f"the {kind} {shown} is not read")
    return None


def _may_cite(at: Cursor, brackets: str) -> bool:
    """Not an entry in a list of references, nor a program's a[i], x[1] or items[0]."""
    indexes = at.previous_character.isalnum() and (
        brackets[1] == "0" or (len(brackets) == 3 and brackets[1].isalpha())
    )
    return not (at.opens_line or indexes or re.search(r"(?<![^\W_])[a-z]$", at.behind))


def entity(at: Cursor) -> Expansion | None:
    """&amp; and its kind, left in text that was copied from a page's source."""
    found = at.match(r"&(?:[a-z]{2,6}|#\d{2,5}|#x[\da-fA-F]{2,4});")
    character = html.unescape(found[0]) if found else ""
    if found is None or len(character) != 1:
        return None
    return Expansion(
        table("symbols", "spoken").get(character, character if character.isalnum() else ""),
        found.end(),
    )
