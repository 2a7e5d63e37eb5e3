"""Which words are accented, and which are weak."""

from itertools import groupby, pairwise

from prosynth.text.grammar.vocabulary import AUXILIARIES, CONTENT, CONTRACTIONS, NOUNS, uses
from prosynth.text.spoken import GROUP, MARKED, Spoken, Tag
from prosynth.text.tables import table, word_list
from prosynth.text.tokens import PLAIN, Level

_ACCENTED = CONTENT | {Tag.PARTICLE}
_FOCUS = ("CONTRAST", "DISPUTE")
_STRANDED = AUXILIARIES | {Tag.PREPOSITION, Tag.TO}


def is_marked(words: list[Spoken]) -> bool:
    """Whether the author has placed the accents."""
    return any(MARKED in word.style.attributes or GROUP in word.style.attributes for word in words)


def place_accents(phrases: list[list[Spoken]], types: list[str]) -> None:
    marked = any(map(is_marked, phrases))
    asking = "WH_QUESTION" in types
    for phrase in phrases:
        if marked:
            _accent_as_marked(phrase)
        else:
            _accent_by_class(phrase, asking)


def _accent_as_marked(phrase: list[Spoken]) -> None:
    for group, members in groupby(phrase, lambda word: word.style.attributes.get(GROUP)):
        words = list(members)
        for word in words:
            attributes = word.style.attributes
            word.accented = MARKED in attributes or (group is None and _is_stressed_on(word))
        # "`£5" and "`101" mark several words, of which "and" is not meant.
        for _, same in groupby(words, lambda word: word.span):
            parts = list(same)
            for word in parts if any(part.tag in CONTENT for part in parts) else ():
                word.accented = word.accented and word.tag in CONTENT
        if group is not None and not any(word.accented for word in words):
            _accent_group(words, words[0] is phrase[0] and words[-1] is not phrase[-1])


def _accent_group(words: list[Spoken], leads: bool) -> None:
    """An AG element's accent is on its first content word. A leading one may have none."""
    head = next((word for word in words if _takes_accent(word)), None)
    if head or not leads or "ACCENT" in words[0].style.attributes:
        (head or words[0]).accented = True


def _is_stressed_on(word: Spoken) -> bool:
    attributes = word.style.attributes
    return (
        "ACCENT" in attributes
        or attributes.get("FUNCTION") in ("NEW", *_FOCUS)
        or attributes.get("EMPHASIS") in ("STRONG", "MODERATE")
    )


def _takes_accent(word: Spoken) -> bool:
    return word.tag in _ACCENTED or word.key in uses("accented")


def _accent_by_class(phrase: list[Spoken], asking: bool) -> None:
    for word in phrase:
        word.accented = _takes_accent(word)
    first, last = phrase[0], phrase[-1]
    if (asking and first.key.startswith(("wh", "how"))) or first.key in ("this", "these", "those"):
        first.accented = True
    if last.tag in AUXILIARIES and len(phrase) > 1 and not phrase[-2].accented:
        last.accented = True
    _join_compounds(phrase)
    if any(word.style is not PLAIN for word in phrase):
        _apply_functions(phrase)
    if not any(word.accented for word in phrase):
        _last_resort(phrase).accented = True


def _join_compounds(phrase: list[Spoken]) -> None:
    """Words that make one name share its accents."""
    heads = uses("compound_heads")
    for index, (before, word) in enumerate(pairwise(phrase), 2):
        if before.letter and word.letter:
            # An initialism has accents on its first and last letters only.
            word.accented = index == len(phrase) or not phrase[index].letter
        elif before.hyphenated and before.key in table("weak_forms", "prefixes"):
            before.accented = False
        elif word.tag in NOUNS and before.tag in NOUNS and before.accented:
            lettered = before.letter and before.hyphenated
            word.accented = not (lettered or (word.key in heads and "'" not in before.key))


def _apply_functions(phrase: list[Spoken]) -> None:
    """What is given has no accent, and nor has what follows a contrast."""
    after_focus = False
    for _, members in groupby(phrase, lambda word: word.style.attributes):
        words = list(members)
        attributes = words[0].style.attributes
        if _is_stressed_on(words[0]):
            if not any(word.accented for word in words):
                words[-1].accented = True
            after_focus = attributes.get("FUNCTION") in _FOCUS
        elif (
            after_focus
            or attributes.get("FUNCTION") == "GIVEN"
            or attributes.get("EMPHASIS") == "REDUCED"
        ):
            for word in words:
                word.accented = False


def _last_resort(phrase: list[Spoken]) -> Spoken:
    """The nucleus of a phrase in which nothing asks for one, such as "Is it?"."""
    for tags in (CONTENT, AUXILIARIES, {Tag.WH, Tag.FULL_PRONOUN}):
        for word in reversed(phrase):
            if word.tag in tags:
                return word
    return phrase[-1]


def weak_words(phrase: list[Spoken]) -> list[bool]:
    """Whether each word of a phrase is a function word that is said in its weak form."""
    opens_foot = False
    weak = []
    for word in phrase:
        weak.append(not (word.accented or opens_foot or word.tag in CONTENT or _is_full(word)))
        opens_foot = word.level is Level.FOOT
    # "Some people say" means certain people, and "have some tea" only an amount.
    weak[0] = weak[0] and phrase[0].key != "some"
    if phrase[-1].key not in word_list("weak_forms", "never_stranded"):
        weak[-1] = weak[-1] and phrase[-1].tag not in _STRANDED | CONTRACTIONS | {Tag.QUANTIFIER}
    return weak


def _is_full(word: Spoken) -> bool:
    """Unaccented, these still have a stress."""
    if word.key == "that":
        return word.tag is not Tag.SUBORDINATOR
    return word.tag is Tag.PARTICLE or word.key in uses("accented")
