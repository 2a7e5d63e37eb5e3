"""Roman numerals, where their context shows that they are numerals."""

from prosynth.text.grammar.vocabulary import VERBS, profile
from prosynth.text.normalisation import numerals
from prosynth.text.normalisation.cursor import WORD_END, Cursor, Expansion, is_sentence_opener
from prosynth.text.spoken import Tag
from prosynth.text.tables import word_list


def roman(at: Cursor) -> Expansion | None:
    found = at.match(
        rf"(?:[IVXLCDM]{{1,15}}|[ivx]{{1,7}})(th)?{WORD_END}(?!'[a-rt-z]|\.[A-Za-z]\.|-[a-z]|[&/])"
    )
    letters = found[0].removesuffix("th") if found else ""
    value = numerals.roman_value(letters)
    if found is None or value is None:
        return None
    if found[1]:
        return Expansion(numerals.ordinal(value, at.language), found.end())
    before, end = at.before(), found.end()
    if before.lower().rstrip(".") in word_list("numbers", "roman", "cardinal"):
        if _is_numbering(at, letters, end):
            return Expansion(numerals.cardinal(value, at.language), end, quantity=True)
    elif _is_regnal(at, letters, end):
        stop = at.past_stop(end, before_names=False)
        return Expansion(f"the {numerals.ordinal(value, at.language)}", stop)
    elif _stands_alone(at, letters, end):
        return Expansion(
            numerals.in_pairs(value, at.language)
            if value > 1000
            else numerals.cardinal(value, at.language),
            end,
        )
    return None


def _is_numbering(at: Cursor, letters: str, end: int) -> bool:
    if letters in ("I", "i"):
        # Not in "the book I read".
        return (at.before()[0].isupper() or not at.after(end)) and not _leads_verb(at, end)
    return letters not in ("C", "D", "L", "M", "CD", "DC", "MD", "MIX")


def _leads_verb(at: Cursor, end: int) -> bool:
    word = at.after(end)
    titled = at.before().lower() == "war" or at.before(2)[:1].isalpha()
    return word in ("am", "have") or (
        not titled and profile(word.lower()).tags[0] in VERBS and word not in ("is", "was", "has")
    )


def _is_regnal(at: Cursor, letters: str, end: int) -> bool:
    name = at.before()
    if not (name.istitle() and name.isalpha() and letters.isupper()) or set(letters) - set("IVX"):
        return False
    crowned = name in word_list("numbers", "roman", "rulers") or at.cued_by("crown", 2)
    if len(letters) > 1:
        surname = (
            at.before(2).istitle() and len(letters) < 4 and not is_sentence_opener(at.before(2))
        )
        return crowned or (
            surname
            and not profile(name.lower()).listed
            and at.before(2) in word_list("numbers", "roman", "rulers")
        )
    if (
        not crowned
        or (initial := at.sees(r"\. ([A-Z]\w+)", end))
        and not is_sentence_opener(initial[1])
    ):
        return False
    # "I told James I was late": the name is the object of a verb.
    told = profile(at.before(2).lower()).tags[0] is Tag.VERB
    return letters != "I" or not at.after(end) or not (told or at.after(end) in ("am", "have"))


def _stands_alone(at: Cursor, letters: str, end: int) -> bool:
    """Numerals that could be nothing else, and those that number a list."""
    if at.opens_line or at.previous_character == "(":
        if at.sees(r"\)|\.\s", end) and not set(letters.upper()) - set("IVX"):
            return (
                len(letters) > 1 or letters == "i" or bool(at.sees(r"\)", end) and letters == "I")
            )
    if letters == "IV":
        return at.before().istitle() and not is_sentence_opener(at.before())
    never = word_list("numbers", "roman", "never")
    return (
        len(letters) > 1
        and letters.upper() not in never
        and letters not in ("vi", "xi", "xx", "iv")
    )
