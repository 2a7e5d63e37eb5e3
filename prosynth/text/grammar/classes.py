"""Each word's class, from its possible classes and its neighbours, in one pass from the left."""

from dataclasses import dataclass

from prosynth.text.grammar.roles import role_class
from prosynth.text.grammar.vocabulary import (
    AUXILIARIES,
    CLASS_OF_TAG,
    CONTENT,
    CONTRACTIONS,
    DETERMINERS,
    NOUNS,
    PRONOUNS,
    SUBJECTS,
    TAG_OF_CLASS,
    VERBS,
    Form,
    Profile,
    profile,
    uses,
)
from prosynth.text.spoken import Spoken, Tag, phrases_of
from prosynth.text.tokens import PLAIN

_MODIFIERS = frozenset({Tag.ARTICLE, Tag.POSSESSIVE})
_NOMINAL = NOUNS | {Tag.ADJECTIVE, Tag.NUMERAL}
_OBJECT_OPENERS = _MODIFIERS | {Tag.OBJECT, Tag.PRONOUN, Tag.FULL_PRONOUN}
_PHRASE_OPENERS = _NOMINAL | DETERMINERS | PRONOUNS | {Tag.WH}
_CLAUSE_OPENERS = frozenset({Tag.COORDINATOR, Tag.SUBORDINATOR, Tag.WH})
_TRANSPARENT = frozenset({Tag.ADVERB, Tag.NEGATIVE})

# How much a word before, or after, says that a word is a verb.
_CERTAIN = 5.0
_VERB_AFTER = {
    **dict.fromkeys((*_MODIFIERS, Tag.PREPOSITION, Tag.BE, Tag.WITH_BE), -_CERTAIN),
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
class _Context:
    """What is known on reaching a word. Adverbs do not count as `previous`."""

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
        if tag not in _TRANSPARENT:
            self.earlier, self.previous = self.previous, word


def assign_classes(words: list[Spoken]) -> None:
    """Set the tag of every word of an utterance."""
    # In a title or a shout, capitals say nothing about names.
    cased = any(word.key == word.spelling and len(word.key) > 3 for word in words) or len(words) < 3
    for word in words:
        word.tag = _usual_tag(word, cased and word is not words[0])
    for phrase in phrases_of(words):
        context = _Context()
        for word, context.after in zip(phrase, [*phrase[1:], None], strict=True):
            if word.tag is not Tag.NAME:
                word.tag = _in_context(word, context)
            if word.style is not PLAIN:
                _obey_mark_up(word)
            context.advance(word)


def _usual_tag(word: Spoken, capital_is_name: bool) -> Tag:
    if word.letter:
        return Tag.NAME
    tag = profile(word.key).tags[0]
    if capital_is_name and word.spelling[:1].isupper() and not word.spelling.isupper():
        return Tag.NAME if tag in CONTENT - {Tag.NUMERAL} or word.key in ("may", "will") else tag
    return tag


def _obey_mark_up(word: Spoken) -> None:
    given = word.style.attributes.get("CLASS") or role_class(word.style.role or "")
    if given in TAG_OF_CLASS and CLASS_OF_TAG[word.tag] != given:
        word.tag = TAG_OF_CLASS[given]


def _in_context(word: Spoken, context: _Context) -> Tag:
    if word.key in uses("also_nouns") and context.left in _MODIFIERS:
        return Tag.NOUN
    if decide := _CLOSED.get(word.tag):
        return decide(word, context)
    if word.tag not in CONTENT or word.tag in (Tag.NUMERAL, Tag.INTERJECTION):
        return word.tag
    found = profile(word.key)
    if found.form in (Form.PAST, Form.ING):
        return _participle(found, context)
    if (Tag.VERB in found.tags or not found.listed) and _verb_score(found, context) > 0:
        return Tag.VERB
    return _not_verb(found, context)


def _participle(found: Profile, context: _Context) -> Tag:
    if context.left in _MODIFIERS or (context.left is Tag.ADJECTIVE and found.form is Form.ING):
        return Tag.ADJECTIVE if context.right in _NOMINAL else Tag.NOUN
    return Tag.VERB


def _not_verb(found: Profile, context: _Context) -> Tag:
    tags = [tag for tag in found.tags if tag is not Tag.VERB] or [Tag.NOUN]
    if len(tags) == 1:
        return tags[0]
    predicate = context.left in (Tag.BE, Tag.WITH_BE) or context.before in uses("linking")
    if Tag.ADJECTIVE in tags and (predicate or context.before in uses("degree")):
        return Tag.ADJECTIVE
    if context.right in _NOMINAL:
        return tags[0]
    if Tag.NOUN in tags and context.left in DETERMINERS | {Tag.ADJECTIVE}:
        return Tag.NOUN
    return Tag.ADVERB if Tag.ADVERB in tags else tags[0]


def _verb_score(found: Profile, context: _Context) -> float:
    """Above zero, the word is more likely a verb than not."""
    if not found.listed:
        score = -2.2
    elif len(found.tags) == 1:
        score = 3.0
    else:
        score = 0.5 if found.tags[0] is Tag.VERB else -0.4
    if Tag.ADJECTIVE in found.tags and context.before in uses("degree") - {"so"}:
        score -= 3
    if after := context.after:
        score += _VERB_BEFORE.get(after.tag, 0)
        if after.key == "of" or (after.tag is Tag.VERB and _is_finite(after)):
            score -= 2.5
    return score + _evidence_before(found.form, context)


def _is_finite(verb: Spoken) -> bool:
    found = profile(verb.key)
    return found.form is Form.PAST or (found.form is Form.S and len(found.tags) == 1)


def _evidence_before(form: Form, context: _Context) -> float:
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
    return _VERB_AFTER.get(tag, 0)


def _evidence_of_subject(subject: Spoken, bare: bool, context: _Context) -> float:
    caused = context.earlier is not None and context.earlier.key in uses("causative")
    if bare and (context.awaits_verb or (caused and subject.tag in PRONOUNS)):
        return 3 if subject.tag in PRONOUNS else 1.5
    plural = profile(subject.key).form is Form.S or subject.key in uses("irregular_plurals")
    agrees = plural == bare
    if subject.tag is Tag.PRONOUN and agrees:
        return 1 if context.has_verb else _CERTAIN
    if context.has_verb:
        return -0.3 if plural and bare else -2.6
    return 1.8 if agrees else -1.2


def _to(word: Spoken, context: _Context) -> Tag:
    if context.after is None or context.right is Tag.ADVERB:
        return Tag.TO
    found = profile(context.after.key)
    verbal = context.right in (Tag.BE, Tag.HAVE, Tag.DO) or Tag.VERB in found.tags
    if not found.listed:
        verbal = context.left is Tag.VERB and context.before not in uses("motion")
    infinitive = verbal and found.form is Form.BASE and context.right is not Tag.NAME
    return Tag.TO if infinitive else Tag.PREPOSITION


def _demonstrative(word: Spoken, context: _Context) -> Tag:
    right = context.right
    if word.key == "that" and context.left not in (None, Tag.PREPOSITION, *AUXILIARIES):
        opens_clause = right in DETERMINERS | PRONOUNS | CONTRACTIONS | {Tag.NAME, Tag.NUMERAL}
        plural = context.after is not None and profile(context.after.key).form is Form.S
        if opens_clause or plural or (right and context.left in NOUNS | {Tag.ADJECTIVE}):
            return Tag.SUBORDINATOR
    if (
        word.key == "that"
        and right in _MODIFIERS | {Tag.SUBJECT}
        and context.left not in AUXILIARIES
    ):
        return Tag.SUBORDINATOR
    return Tag.DEMONSTRATIVE if right in CONTENT else Tag.FULL_PRONOUN


def _possessive(word: Spoken, context: _Context) -> Tag:
    if word.key in ("her", "his") and context.right not in _NOMINAL | {Tag.VERB, Tag.QUANTIFIER}:
        return Tag.OBJECT
    return Tag.POSSESSIVE


def _quantifier(word: Spoken, context: _Context) -> Tag:
    alone = context.previous is None and context.after is None
    return Tag.INTERJECTION if alone and word.key == "no" else Tag.QUANTIFIER


def _preposition(word: Spoken, context: _Context) -> Tag:
    right, key = context.right, word.key
    if key == "like" and context.left in (Tag.SUBJECT, Tag.MODAL, Tag.WITH_MODAL, Tag.DO, Tag.TO):
        return Tag.VERB
    if key == "like" and context.before == "you":
        return Tag.VERB
    if key in uses("clause_prepositions") and (right is Tag.SUBJECT or right in CONTRACTIONS):
        return Tag.SUBORDINATOR
    if key in uses("firm_particles") and context.left in (Tag.VERB, Tag.OBJECT, Tag.PRONOUN):
        return Tag.PARTICLE
    if key in uses("particles") and right not in _PHRASE_OPENERS | {Tag.VERB, Tag.ADVERB}:
        return Tag.PARTICLE
    return Tag.PREPOSITION


def _have_or_do(word: Spoken, context: _Context) -> Tag:
    if word.key.endswith("n't"):
        return word.tag
    if context.left in (Tag.TO, Tag.DO) or (word.tag is Tag.DO and context.awaits_verb):
        return Tag.VERB if context.right not in (Tag.VERB, Tag.BE) else word.tag
    has_subject = context.left not in (None, Tag.WH, Tag.COORDINATOR)
    takes_object = context.right in DETERMINERS | NOUNS | {Tag.NUMERAL, Tag.ADJECTIVE, Tag.TO}
    return Tag.VERB if has_subject and takes_object and word.tag is Tag.HAVE else word.tag


def _there(word: Spoken, context: _Context) -> Tag:
    inverted = context.left is Tag.BE and context.right in _PHRASE_OPENERS - SUBJECTS
    return Tag.EXISTENTIAL if inverted or context.right in VERBS else Tag.ADVERB


_CLOSED = {
    Tag.TO: _to,
    Tag.DEMONSTRATIVE: _demonstrative,
    Tag.POSSESSIVE: _possessive,
    Tag.QUANTIFIER: _quantifier,
    Tag.PREPOSITION: _preposition,
    Tag.HAVE: _have_or_do,
    Tag.DO: _have_or_do,
    Tag.EXISTENTIAL: _there,
}
