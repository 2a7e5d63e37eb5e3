"""Cheap tests of which mark-up a text is in."""

import re

PROLOG = r"(?:\s|\ufeff|<\?(?s:.*?)\?>|<!--(?s:.*?)-->|<!DOCTYPE[^>\[]*(?:\[(?s:.*?)\]\s*)?>)*+"
_SSML_ROOT = rf"(?i){PROLOG}<(?:[\w.-]+:)?(?:speak|ssml)[\s/>]"
# A fragment with no root, as people paste into the boxes of speech services.
_SSML_FRAGMENT = (
    r"<(?:speak>|break\s*/>|break\s+(?:time|strength)\s*=|emphasis[\s>]|mark\s+name\s*="
    r"|(?:prosody|say-as|phoneme|voice)\s+[\w:-]+\s*=|sub\s+alias\s*=|audio\s+src\s*=)"
)
# A keyword with no brace or angle could be part of a Windows path, so it must start a word,
# unless it is an unlikely name for a folder and a space follows.
_BARATINOO_TAG = (
    r"\\(?:vox|voice|lang|phoneme|break|spell|pitch|rate|timbre|volume|diacr|audio|audiomix|mark"
    r"|raw|computedpitch|computedduration|token|w|)\{|\\(?:emph|sayas)[<>]"
    r"|(?<![\w:\\])\\(?:vox|break|pitch|rate|timbre|volume|flush|audiomix|mark|version"
    r"|computedpitch|computedduration)(?![\w/-]|\.\w)"
    r"|(?<=\w)\\(?:break|flush|audiomix|computedpitch|computedduration)[,.;!?]?(?!\S)"
)


def looks_like_ssml(text: str) -> bool:
    return "<" in text and bool(re.match(_SSML_ROOT, text) or re.search(_SSML_FRAGMENT, text))


def looks_like_baratinoo(text: str) -> bool:
    return "\\" in text and bool(re.search(_BARATINOO_TAG, text))
