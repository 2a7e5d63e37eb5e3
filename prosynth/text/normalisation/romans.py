"""Roman numerals, where their context shows that they are numerals."""

import re

from prosynth.text.grammar.vocabulary import profile
from prosynth.text.normalisation import numerals
from prosynth.text.normalisation.cursor import Cursor, Expansion, is_sentence_opener
from prosynth.text.spoken import Tag
from prosynth.text.tables import word_list

_NUMERAL = r"([IVXLCDM]{1,15}|[ivx]{1,7})(th)?(?![^\W_]|'[a-rt-z]|\.[A-Za-z]\.|-[a-z]|[&/])"


def roman(at: Cursor) -> Expansion | None:
    found = at.match(_NUMERAL)
    value = numerals.roman_value(found[1]) if found else None
    if found is None or value is None:
        return None
    letters, end = found[1], found.end()
    if found[2]:
        return Expansion(numerals.ordinal(value, at.language), end)
    if at.before().lower().rstrip(".") in _listed("cardinal"):
        is_number = _is_numbering(at, letters, end)
    elif _is_regnal(at, letters, end):
        stop = at.past_stop(end, before_names=False)
        return Expansion(f"the {numerals.ordinal(value, at.language)}", stop)
    else:
        is_number = _stands_alone(at, letters, end)
    read = numerals.in_pairs if value > 1000 else numerals.cardinal
    return Expansion(read(value, at.language), end, quantity=True) if is_number else None


def _listed(name: str) -> frozenset[str]:
    return word_list("numbers", "roman", name)


def _is_numbering(at: Cursor, letters: str, end: int) -> bool:
    # The V of "serial number V five one" begins a code.
    if len(letters) == 1 and profile(at.after(end).lower() or "of").tags[0] is Tag.NUMERAL:
        return False
    if letters.upper() != "I":
        return letters[0] in "IVXivx" or (len(letters) > 1 and letters not in _listed("never"))
    following = at.after(end)
    if following in _listed("after_the_pronoun"):
        return False
    # "Part I" and "in chapter I of", but not "the book I read".
    titled = at.before()[0].isupper() or at.before(2).lower() == "world"
    return titled or not following or profile(following).tags[0] is Tag.PREPOSITION


def _is_regnal(at: Cursor, letters: str, end: int) -> bool:
    name, earlier = at.before(), at.before(2)
    if not (name[:1].isupper() and name.isalpha()) or letters.strip("IVX"):
        return False
    crowned = name.title() in _listed("rulers") or at.cued_by("crown", 2)
    if len(letters) > 1:
        heir = earlier in _listed("rulers") or bool(re.fullmatch(r"[A-Z]\.", earlier))
        return crowned or heir
    surname = at.sees(r"\.? ([A-Z]\w+)", end)
    if not crowned or (surname and not is_sentence_opener(surname[1])):
        return False
    # In "I told James I was late", the name is the object of a verb.
    told = profile(earlier.lower()).tags[0] is Tag.VERB
    following = at.after(end)
    return (
        letters != "I" or not following or not (told or following in _listed("after_the_pronoun"))
    )


def _stands_alone(at: Cursor, letters: str, end: int) -> bool:
    """Numerals that number a list, and those that could be nothing else."""
    opens = at.opens_line or at.previous_character == "("
    if opens and at.sees(r"\)|\.\s", end) and not letters.upper().strip("IVX"):
        return len(letters) > 1 or (letters in "Ii" and not at.sees(r"\. [A-Z]\.", end))
    if letters == "IV":
        return at.before().istitle() and not is_sentence_opener(at.before())
    return len(letters) > 1 and letters not in _listed("never")
