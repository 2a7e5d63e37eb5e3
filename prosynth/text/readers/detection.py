"""Which form an input is in."""

import re

from prosynth.phonology.inventory import PHONES
from prosynth.text.markup.detection import PROLOG, looks_like_baratinoo, looks_like_ssml

_SAMPLE = 2000
_OUR_ROOTS = "CORPUS|UTT|AG|FOOT|SYLSEQ|SYL|LEXICON"
_ONLY_IN_SAMPA = r"[a-z][A-Z]|\w[@{]|\{|^[`'\"]?@(?![a-z]{3})|[iuAO3]:\w"


def detect_form(text: str) -> str:
    if text.lstrip()[:1] == "<" and re.match(rf"(?i){PROLOG}<(?:PROSYNTH|IP)[\s/>]", text):
        return "xml"
    if looks_like_ssml(text):
        return "ssml"
    if looks_like_baratinoo(text):
        return "baratinoo"
    if text.lstrip()[:1] == "<" and re.match(rf"\s*<\?xml|{PROLOG}<(?:{_OUR_ROOTS})[\s/>]", text):
        return "xml"
    return "sampa" if _looks_like_sampa(text[:_SAMPLE]) else "text"


def _looks_like_sampa(sample: str) -> bool:
    """Every symbol is a phone or a mark, and half the words could be nothing but SAMPA."""
    chunks = [chunk for chunk in sample.split()[:100] if chunk not in ("/", "\\")]
    telling = sum(bool(re.search(_ONLY_IN_SAMPA, chunk)) for chunk in chunks)
    if not telling or 2 * telling < len(chunks) or chunks == ["@"]:
        return False
    # One capital within one word is more often a brand, as in "iTunes".
    if len(chunks) == 1 and re.fullmatch(r"[A-Za-z]+|@[a-z]+", chunks[0]):
        return False
    phones = "|".join(map(re.escape, sorted(PHONES, key=len, reverse=True)))
    return all(re.fullmatch(rf"(?:{phones}|[`'\",%./\\])++(?<![,.])", chunk) for chunk in chunks)
