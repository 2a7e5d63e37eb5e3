"""Each word's class, from its possible classes and its neighbours, in one pass from the left."""

from prosynth.text.grammar.closed_classes import DECIDERS
from prosynth.text.grammar.roles import role_class
from prosynth.text.grammar.verbs import Context, verb_score
from prosynth.text.grammar.vocabulary import (
    CLASS_OF_TAG,
    CONTENT,
    DETERMINERS,
    MODIFIERS,
    NOMINAL,
    TAG_OF_CLASS,
    Form,
    Profile,
    profile,
    uses,
)
from prosynth.text.spoken import Spoken, Tag, phrases_of
from prosynth.text.tables import table
from prosynth.text.tokens import PLAIN

_BEFORE_PARTICIPLE = frozenset({Tag.BE, Tag.WITH_BE, Tag.HAVE, Tag.WITH_HAVE})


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
    if decide := DECIDERS.get(word.tag):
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
