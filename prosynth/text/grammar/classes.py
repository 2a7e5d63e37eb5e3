"""Each word's class, from its possible classes and its neighbours, in one pass from the left."""

from prosynth.text.grammar.roles import role_class
from prosynth.text.grammar.verbs import Context, verb_score
from prosynth.text.grammar.vocabulary import (
    AUXILIARIES,
    CLASS_OF_TAG,
    CONTENT,
    CONTRACTIONS,
    DETERMINERS,
    MODIFIERS,
    NOMINAL,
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
from prosynth.text.tables import table
from prosynth.text.tokens import PLAIN

_BEFORE_PARTICIPLE = frozenset({Tag.BE, Tag.WITH_BE, Tag.HAVE, Tag.WITH_HAVE})
_PHRASE_OPENERS = NOMINAL | DETERMINERS | PRONOUNS | {Tag.WH}


def assign_classes(words: list[Spoken]) -> None:
    """Set the tag of every word of an utterance."""
    # In a title or a shout, capitals say nothing about names.
    cased = any(word.key == word.spelling and len(word.key) > 3 for word in words) or len(words) < 3
    for word in words:
        word.tag = _usual_tag(word, cased and word is not words[0])
    for phrase in phrases_of(words):
        context = Context(phrase)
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


def _in_context(word: Spoken, context: Context) -> Tag:
    if word.hyphenated and word.key in table("weak_forms", "prefixes"):
        return Tag.ADVERB
    if word.key in uses("also_nouns") and context.left in MODIFIERS:
        return Tag.NOUN
    if decide := _CLOSED.get(word.tag):
        return decide(word, context)
    if word.tag not in CONTENT or word.tag in (Tag.NUMERAL, Tag.INTERJECTION):
        return word.tag
    found = profile(word.key)
    if found.form in (Form.PAST, Form.ING):
        return _participle(found, context)
    if word.key in uses("hidden_participles") and context.left in _BEFORE_PARTICIPLE:
        return Tag.VERB
    if (Tag.VERB in found.tags or not found.listed) and verb_score(found, context) > 0:
        return Tag.VERB
    return _not_verb(found, context)


def _participle(found: Profile, context: Context) -> Tag:
    if context.left in MODIFIERS or (context.left is Tag.ADJECTIVE and found.form is Form.ING):
        return Tag.ADJECTIVE if context.right in NOMINAL else Tag.NOUN
    return Tag.VERB


def _not_verb(found: Profile, context: Context) -> Tag:
    tags = [tag for tag in found.tags if tag is not Tag.VERB] or [Tag.NOUN]
    if len(tags) == 1:
        return tags[0]
    predicate = context.left in (Tag.BE, Tag.WITH_BE) or context.before in uses("linking")
    if Tag.ADJECTIVE in tags and (predicate or context.before in uses("degree")):
        return Tag.ADJECTIVE
    if context.right in NOMINAL:
        return tags[0]
    if Tag.NOUN in tags and context.left in DETERMINERS | {Tag.ADJECTIVE}:
        return Tag.NOUN
    return Tag.ADVERB if Tag.ADVERB in tags else tags[0]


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
