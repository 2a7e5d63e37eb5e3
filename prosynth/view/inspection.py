"""From utterances and rule sets to the inspection page."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack
from functools import partial
from itertools import islice
from pathlib import Path

from lxml import etree

from prosynth.corpus.selection import several
from prosynth.corpus.tables import distinct
from prosynth.interpret.explanation import trace, tracing
from prosynth.interpret.rules import DEFAULT_RULES, RuleChoice, Rules, as_rules
from prosynth.render.formats import Rendering
from prosynth.render.production import COPY_RULES, TRACK_RULES
from prosynth.render.voices import voice_named
from prosynth.structure.documents import utterances
from prosynth.structure.drafts import Draft
from prosynth.structure.phones import phones, spelling, words
from prosynth.structure.values import describe
from prosynth.support.decoding import PathLike
from prosynth.support.errors import ProsynthError, warn
from prosynth.support.parallel import HERE, Workers, ordered_map
from prosynth.support.progress import progress
from prosynth.support.shipped import rules_folder
from prosynth.support.xml import Element
from prosynth.view.assembly import assemble
from prosynth.view.recordings import Recordings
from prosynth.view.scripts import Scripts
from prosynth.view.versions import Describer, Version

MOST_UTTERANCES = 200
MOST_PHONES = 2000
"""In one utterance: some three minutes of speech."""


def inspection_page(
    document: Element,
    rules: RuleChoice = DEFAULT_RULES,
    *,
    compare: Sequence[RuleChoice] = (),
    audio: PathLike | None = None,
    voice: str | None = None,
) -> str:
    """The HTML of a page that shows `rules` at work on a built or imported document.

    `compare` holds other rule sets to show beside them, and `audio` is the recording of an
    imported utterance, or a folder of recordings.
    """
    rule_sets = [as_rules(choice) for choice in (rules, *several(compare))]
    rendering = Rendering(voice and voice_named(voice).name)
    return "".join(page_parts(utterances(document), rule_sets, Recordings(audio), rendering))


def page_parts(
    chosen: Iterable[Element],
    rule_sets: Sequence[Rules],
    recordings: Recordings,
    rendering: Rendering,
    workers: Workers = HERE,
) -> Iterator[str]:
    """The page's text, a part at a time."""
    shown = _within_limits(chosen)
    with_tracks = (rules.extended(TRACK_RULES) for rules in rule_sets)
    versions = list(map(Version, distinct(map(_name, rule_sets)), with_tracks))
    if all(utterance.get("OBS_STOP") is not None for utterance in shown):
        copying = Rules(*(rules_folder() / f"{name}.prx" for name in (COPY_RULES, TRACK_RULES)))
        versions.insert(1, Version("recorded", copying, recordings))
    scripts = Scripts(version.rules.program for version in versions)
    catalogue = {
        "utterances": [_entry(utterance) for utterance in shown],
        "versions": [
            {"name": name, "rules": list(map(scripts.number_of, rules.program.rules))}
            for name, rules, _ in versions
        ],
        "scripts": scripts.described,
        "rules": scripts.rules,
    }
    drafts = [_draft(utterance, rendering.voice) for utterance in shown]
    packed = _packed(Describer(versions, scripts, rendering), drafts, workers)
    return assemble(catalogue, progress(packed, "drawing", total=len(drafts)))


def _within_limits(chosen: Iterable[Element]) -> list[Element]:
    shown = list(islice(chosen, MOST_UTTERANCES + 1))
    if not shown:
        raise ProsynthError("there is no utterance to show")
    if len(shown) > MOST_UTTERANCES:
        shown.pop()
        warn(
            f"a page holds {MOST_UTTERANCES} utterances, so it ends at {shown[-1].get('ID')}:"
            " choose others with --only and --skip"
        )
    for utterance in shown:
        if (count := sum(1 for _ in phones(utterance))) > MOST_PHONES:
            raise ProsynthError(
                f"{describe(utterance)} has {count:,} phones, and the page's limit for one is"
                f" {MOST_PHONES:,}: divide it"
            )
    return shown


def _name(rules: Rules) -> str:
    return "+".join(Path(name).name for name in rules.names)


def _entry(utterance: Element) -> dict[str, str]:
    text = " ".join(spelling(word) + word.get("PUNCT", "") for word in words(utterance))
    return {"identifier": utterance.get("ID", "UTT"), "text": text}


def _draft(utterance: Element, voice: str | None) -> Draft:
    fresh = Draft(etree.tostring(utterance, with_tail=False)).build()
    if voice:
        fresh.set("VOICE", voice)
    return Draft(etree.tostring(fresh))


def _packed(describer: Describer, drafts: list[Draft], workers: Workers) -> Iterator[str]:
    rule_sets = [version.rules for version in describer.versions]
    if all(rules.program.independent for rules in rule_sets):
        apart = [partial(trace, rules=rules) for rules in rule_sets]
        yield from ordered_map(partial(describer.packed, apart), drafts, workers)
        return
    with ExitStack() as sessions:
        in_turn = [sessions.enter_context(tracing(rules)) for rules in rule_sets]
        yield from map(partial(describer.packed, in_turn), drafts)
