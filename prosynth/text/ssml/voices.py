"""The `voice` element, and `xml:lang` on any other."""

from dataclasses import replace
from functools import partial

from prosynth.text.markup.limits import BadValue
from prosynth.text.markup.quantities import quoted, whole_number
from prosynth.text.markup.settings import Settings
from prosynth.text.markup.speech import Speech
from prosynth.text.markup.voices import (
    FEATURES,
    GENDERS,
    Speaker,
    Wish,
    accent_for,
    language_of,
    nearest_first,
    speaker_names,
    speaker_of,
    with_speaker,
)
from prosynth.text.ssml.context import Context, attribute
from prosynth.text.ssml.parser import Node


def in_language(speech: Speech, node: Node, context: Context, is_root: bool) -> Context:
    """The context under an element's `xml:lang` and `onlangfailure`."""
    if failure := node.attributes.get("onlangfailure"):
        context = replace(context, skips_foreign=failure.strip().lower() == "ignoretext")
    tag = (node.attributes.get("xml:lang") or node.attributes.get("lang") or "").strip()
    if not tag:
        return context
    accent = accent_for(tag, language_of(context.settings, speech.options))
    if accent is None:
        action = "left out" if context.skips_foreign else "read as English"
        speech.source.warn(f"no voice speaks {quoted(tag)}, so its text is {action}", node.start)
        return replace(context, is_foreign=True)
    context = replace(context, is_foreign=False)
    # The user's --lang, or the accent of their --voice, wins over the document's as a whole.
    users_accent = speech.options.language or speaker_of(context.settings, speech.options).language
    return context if is_root and users_accent else context.changed(language=accent)


def in_voice(speech: Speech, node: Node, context: Context) -> Context:
    """The context inside `voice`, by the selection algorithm of SSML 1.1."""
    wish = _wish(speech, node, context.wish)
    current = speaker_of(context.settings, speech.options)
    everyone = nearest_first(_in_accent(speech, wish, context.settings), speech.options)
    required = _features(node, "required")
    candidates = wish.having_all(required, everyone)
    if not candidates:
        speech.source.warn(f"no voice has the required {' and '.join(required)}", node.start)
        if node.attributes.get("onvoicefailure", "").strip().lower() == "keepexisting":
            return context
        candidates = everyone
    for feature in dict.fromkeys([*_features(node, "ordering"), *FEATURES]):
        if feature != "variant" or len(candidates) > 1:
            candidates = _narrowed(speech, node, wish, feature, candidates)
    chosen = current if current in candidates else candidates[0]
    settings = context.settings
    if chosen != current:
        settings = with_speaker(settings, chosen, speech.options)
    if chosen.language is None:
        settings = _in_accent(speech, wish, settings)
    return replace(context, settings=settings, wish=wish)


def _in_accent(speech: Speech, wish: Wish, settings: Settings) -> Settings:
    """The settings with the accent of the first language wished for, if that is English."""
    if not wish.languages:
        return settings
    tag = wish.languages[0].rpartition(":")[2]
    accent = accent_for(tag, language_of(settings, speech.options))
    return replace(settings, language=accent or settings.language)


def _narrowed(
    speech: Speech, node: Node, wish: Wish, feature: str, candidates: list[Speaker]
) -> list[Speaker]:
    suitable = wish.having(feature, candidates)
    if not suitable and feature in node.attributes:
        speech.source.warn(
            f"there is no voice with the {feature} {quoted(node.attributes[feature])}, so the "
            f"nearest is used; the voices are {speaker_names()}",
            node.start,
        )
    return suitable or candidates


def _wish(speech: Speech, node: Node, outer: Wish) -> Wish:
    """Features are inherited, except that an outer name would defeat every other."""
    read = partial(attribute, speech.source, node)
    given = node.attributes
    languages = given.get("languages", given.get("xml:lang"))
    return Wish(
        outer.languages if languages is None else tuple(languages.split()),
        tuple(given.get("name", "").split()),
        (read("gender", _gender) or "") if "gender" in given else outer.gender,
        (read("age", whole_number) or 0) if "age" in given else outer.age,
        (read("variant", whole_number) or 0) if "variant" in given else outer.variant,
    )


def _gender(text: str) -> str:
    if text.lower() not in GENDERS:
        raise BadValue(f"{quoted(text)} is not one of {', '.join(GENDERS)}")
    return text.lower()


def _features(node: Node, name: str) -> list[str]:
    listed = node.attributes.get(name, "languages").lower().split()
    return [feature for feature in listed if feature in FEATURES]
