"""Whether a word that could be a verb is one, weighed from its neighbours."""

from dataclasses import dataclass

from prosynth.text.grammar.vocabulary import (
    AUXILIARIES,
    MODIFIERS,
    NOMINAL,
    NOUNS,
    PRONOUNS,
    VERBS,
    Form,
    Profile,
    profile,
    uses,
)
from prosynth.text.spoken import Spoken, Tag

_OBJECT_OPENERS = MODIFIERS | {Tag.OBJECT, Tag.PRONOUN, Tag.FULL_PRONOUN}
_CLAUSE_OPENERS = frozenset({Tag.COORDINATOR, Tag.SUBORDINATOR, Tag.WH})
_TRANSPARENT = frozenset({Tag.ADVERB, Tag.NEGATIVE})
_LONGEST_SUBJECT = 4

# How much a word before, or after, says that a word is a verb.
_CERTAIN = 5.0
_VERB_AFTER = {
    **dict.fromkeys((*MODIFIERS, Tag.PREPOSITION, Tag.BE, Tag.WITH_BE), -_CERTAIN),
    **dict.fromkeys((Tag.HAVE, Tag.WITH_HAVE, Tag.ADJECTIVE, Tag.NUMERAL), -3.5),
    **dict.fromkeys((Tag.VERB, Tag.PARTICLE, Tag.OBJECT), -2.8),
    Tag.SUBORDINATOR: -1.5,
    Tag.SUBJECT: _CERTAIN + 1,
    Tag.INTERJECTION: 2.0,
}
_VERB_BEFORE = {
    **dict.fromkeys(_OBJECT_OPENERS, 2.4),
    **dict.fromkeys((Tag.DEMONSTRATIVE, Tag.QUANTIFIER, Tag.NUMERAL, Tag.NAME), 0.8),
    **dict.fromkeys(AUXILIARIES, -2.5),
}


@dataclass(slots=True)
class Context:
    """What is known on reaching a word. Adverbs do not count as `previous`."""

    phrase: list[Spoken]
    index: int = 0
    previous: Spoken | None = None
    earlier: Spoken | None = None
    before: str = ""
    """The word just before, adverb or not."""
    has_verb: bool = False
    awaits_verb: bool = False
    """A modal or "do" has come, and its verb has not."""
    after: Spoken | None = None

    @property
    def left(self) -> Tag | None:
        return self.previous.tag if self.previous else None

    @property
    def right(self) -> Tag | None:
        return self.after.tag if self.after else None

    def advance(self, word: Spoken) -> None:
        tag = word.tag
        if tag in _CLAUSE_OPENERS or (tag is Tag.SUBJECT and not self.awaits_verb):
            self.has_verb = self.awaits_verb = False
        elif tag in VERBS:
            self.has_verb = True
            self.awaits_verb = tag in (Tag.MODAL, Tag.WITH_MODAL, Tag.DO)
        self.before = word.key
        self.index += 1
        if tag not in _TRANSPARENT:
            self.earlier, self.previous = self.previous, word


def verb_score(found: Profile, context: Context) -> float:
    """Above zero, the word is more likely a verb than not."""
    if not found.listed:
        score = -2.2
    elif len(found.tags) == 1:
        score = 3.0
    else:
        score = 0.5 if found.tags[0] is Tag.VERB else -0.4
    if Tag.ADJECTIVE in found.tags and context.before in uses("degree") - {"so"}:
        score -= 3
    return score + _evidence_after(found.form, context) + _evidence_before(found.form, context)


def _evidence_after(form: Form, context: Context) -> float:
    after = context.after
    ends_compound = form is Form.S and context.left is Tag.NOUN
    if after is None:
        return -1.6 if ends_compound else 0
    if after.key == "of" or (after.tag is Tag.VERB and _is_finite(after)):
        return -2.5
    if ends_compound and (after.key in ("who", "which") or _is_bare_verb(after)):
        return -2.5
    if context.previous is None and _subject_goes_on(context):
        return -2.5
    return _VERB_BEFORE.get(after.tag, 0)


def _subject_goes_on(context: Context) -> bool:
    """Whether nouns and then a verb follow: "Live animals are banned" is no command."""
    for word in context.phrase[context.index + 1 : context.index + 1 + _LONGEST_SUBJECT]:
        if word.tag not in NOMINAL:
            return word.tag in AUXILIARIES or (word.tag is Tag.VERB and _is_finite(word))
    return False


def _is_bare_verb(word: Spoken) -> bool:
    return word.tag is Tag.VERB and profile(word.key).form is Form.BASE


def _is_finite(verb: Spoken) -> bool:
    found = profile(verb.key)
    return found.form is Form.PAST or (found.form is Form.S and len(found.tags) == 1)


def _evidence_before(form: Form, context: Context) -> float:
    previous, bare = context.previous, form is Form.BASE
    if previous is None:
        return 0.2 if bare else -2
    tag = previous.tag
    if tag in (Tag.MODAL, Tag.WITH_MODAL, Tag.TO):
        return _CERTAIN if bare else -_CERTAIN
    if tag is Tag.DO:
        negated = context.before.endswith(("not", "n't"))
        return _CERTAIN if bare and negated else -1
    if previous.key.endswith("'s") and tag in NOUNS:
        return -_CERTAIN
    if tag in NOUNS or tag in PRONOUNS - {Tag.SUBJECT}:
        return _evidence_of_subject(previous, bare, context)
    if tag in (Tag.DEMONSTRATIVE, Tag.QUANTIFIER):
        # "These record" and "this records" cannot be noun phrases.
        return 2 if previous.key in uses("plural" if bare else "singular") else -3.2
    if tag is Tag.WH or previous.key == "that":
        return 2 if previous.key in ("who", "which", "that") else -1
    if tag is Tag.COORDINATOR:
        return 0.2 if context.earlier is None else 2 if context.earlier.tag is Tag.VERB else -0.6
    # In "Smoking increases the risk", the first word is the subject.
    gerund = context.earlier is None and profile(previous.key).form is Form.ING
    return 0 if gerund and not bare else _VERB_AFTER.get(tag, 0)


def _evidence_of_subject(subject: Spoken, bare: bool, context: Context) -> float:
    caused = context.earlier is not None and context.earlier.key in uses("causative")
    if bare and (context.awaits_verb or (caused and subject.tag in PRONOUNS)):
        return 3 if subject.tag in PRONOUNS else 1.5
    plural = profile(subject.key).form is Form.S or subject.key in uses("irregular_plurals")
    agrees = plural == bare
    if subject.tag is Tag.PRONOUN and agrees:
        return 1 if context.has_verb else _CERTAIN
    if agrees and bare and context.earlier and context.earlier.key in ("that", "which"):
        return 3.2
    if context.has_verb:
        return -0.3 if plural and bare else -2.6
    return 1.8 if agrees else -1.2
