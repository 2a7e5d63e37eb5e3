"""Function words with several classes: "to", "that", "her", "up", "have" and "there"."""

from prosynth.text.grammar.verbs import Context
from prosynth.text.grammar.vocabulary import (
    AUXILIARIES,
    CONTENT,
    CONTRACTIONS,
    DETERMINERS,
    MODIFIERS,
    NOMINAL,
    NOUNS,
    PRONOUNS,
    SUBJECTS,
    VERBS,
    Form,
    profile,
    uses,
)
from prosynth.text.spoken import Spoken, Tag

_PHRASE_OPENERS = NOMINAL | DETERMINERS | PRONOUNS | {Tag.WH}


def _to(word: Spoken, context: Context) -> Tag:
    if context.after is None or context.right is Tag.ADVERB:
        return Tag.TO
    found = profile(context.after.key)
    verbal = context.right in (Tag.BE, Tag.HAVE, Tag.DO) or Tag.VERB in found.tags
    if not found.listed:
        verbal = context.left is Tag.VERB and context.before not in uses("motion")
    elif Tag.NOUN in found.tags and context.before in uses("to_a_noun"):
        verbal = False
    infinitive = verbal and found.form is Form.BASE and context.right is not Tag.NAME
    return Tag.TO if infinitive else Tag.PREPOSITION


def _demonstrative(word: Spoken, context: Context) -> Tag:
    right = context.right
    if word.key == "that" and context.left not in (None, Tag.PREPOSITION, *AUXILIARIES):
        opens_clause = right in DETERMINERS | PRONOUNS | CONTRACTIONS | {Tag.NAME, Tag.NUMERAL}
        plural = context.after is not None and profile(context.after.key).form is Form.S
        if opens_clause or plural or (right and context.left in NOUNS | {Tag.ADJECTIVE}):
            return Tag.SUBORDINATOR
    if (
        word.key == "that"
        and right in MODIFIERS | {Tag.SUBJECT}
        and context.left not in AUXILIARIES
    ):
        return Tag.SUBORDINATOR
    return Tag.DEMONSTRATIVE if right in CONTENT else Tag.FULL_PRONOUN


def _possessive(word: Spoken, context: Context) -> Tag:
    if word.key in ("her", "his") and context.right not in NOMINAL | {Tag.VERB, Tag.QUANTIFIER}:
        return Tag.OBJECT
    return Tag.POSSESSIVE


def _quantifier(word: Spoken, context: Context) -> Tag:
    alone = context.previous is None and context.after is None
    return Tag.INTERJECTION if alone and word.key == "no" else Tag.QUANTIFIER


def _preposition(word: Spoken, context: Context) -> Tag:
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


def _have_or_do(word: Spoken, context: Context) -> Tag:
    if word.key.endswith("n't"):
        return word.tag
    if context.left in (Tag.TO, Tag.DO) or (word.tag is Tag.DO and context.awaits_verb):
        return Tag.VERB if context.right not in (Tag.VERB, Tag.BE) else word.tag
    has_subject = context.left not in (None, Tag.WH, Tag.COORDINATOR)
    takes_object = context.right in DETERMINERS | NOUNS | {Tag.NUMERAL, Tag.ADJECTIVE, Tag.TO}
    if word.tag is Tag.DO:
        # "She did the dishes", but "why on earth did the man go?"
        return Tag.VERB if context.left is Tag.SUBJECT and takes_object else word.tag
    return Tag.VERB if has_subject and takes_object else word.tag


def _there(word: Spoken, context: Context) -> Tag:
    inverted = context.left is Tag.BE and context.right in _PHRASE_OPENERS - SUBJECTS
    return Tag.EXISTENTIAL if inverted or context.right in VERBS else Tag.ADVERB


DECIDERS = {
    Tag.TO: _to,
    Tag.DEMONSTRATIVE: _demonstrative,
    Tag.POSSESSIVE: _possessive,
    Tag.QUANTIFIER: _quantifier,
    Tag.PREPOSITION: _preposition,
    Tag.HAVE: _have_or_do,
    Tag.DO: _have_or_do,
    Tag.EXISTENTIAL: _there,
}
"""For each class whose words can have another, what tells which a word has here."""
