"""From drafts or interpreted utterances to the parts of an output."""

from collections.abc import Iterable, Iterator
from functools import cache, partial
from itertools import chain
from typing import Any, NamedTuple

from prosynth.interpret.rules import Rules
from prosynth.interpret.running import Apply, Sink, interpreting
from prosynth.render.clock import check_durations, check_is_timed, is_measured_only
from prosynth.render.formats import Format, Needs, Rendering
from prosynth.render.sound.uncarried import uncarried
from prosynth.render.voices import voice_for, voice_named
from prosynth.structure.drafts import Draft
from prosynth.structure.values import ImpossibleValue
from prosynth.support.errors import ProsynthError, warn
from prosynth.support.parallel import Workers, batched, ordered_map
from prosynth.support.progress import progress
from prosynth.support.shipped import rules_folder
from prosynth.support.xml import Element

TRACK_RULES, COPY_RULES = "formant", "measured"
_FIRST_TARGET = "AV.IN"
"""An UTT has this once the track rules have been over it."""
_BATCH = 12


class Part(NamedTuple):
    """One utterance's share of an output."""

    identifier: str
    content: Any


class Output(NamedTuple):
    format: Format
    rendering: Rendering

    @property
    def track_rules(self) -> tuple[str, ...]:
        """The rules to merge with the user's, if this output will read their tracks."""
        voice = self.rendering.voice
        formant = self.format.name == "wav" and not (voice and voice_named(voice).is_mbrola)
        return (TRACK_RULES,) if formant or self.format.needs == Needs.TRACKS else ()

    def part(self, utterance: Element) -> Part:
        """Render an interpreted utterance, adding tracks to it if they are wanted."""
        if is_measured_only(utterance) and self.format.needs >= Needs.PROSODY:
            _shipped(COPY_RULES).apply(utterance)
        if self.format.needs >= Needs.TIMES and not is_measured_only(utterance):
            check_is_timed(utterance)
        check_durations(utterance)
        if self._needs_tracks(utterance) and utterance.get(_FIRST_TARGET) is None:
            if self.rendering.voice:
                utterance.set("VOICE", self.rendering.voice)
            _shipped(TRACK_RULES).apply(utterance)
        for message in uncarried(utterance, self.format.name, self.rendering.voice):
            warn(message)
        content = self.format.renderer.render(utterance, self.rendering)
        return Part(utterance.get("ID", "UTT"), content)

    def _needs_tracks(self, utterance: Element) -> bool:
        if self.format.name != "wav":
            return self.format.needs == Needs.TRACKS
        voices = {word.get("VOICE") for word in utterance.iter("WORD")}
        return not all(
            voice_for(utterance, each or self.rendering.voice).is_mbrola for each in voices
        )


@cache
def _shipped(name: str) -> Rules:
    return Rules(rules_folder() / f"{name}.prx")


def speak(
    drafts: Iterable[Draft],
    rules: Rules,
    output: Output,
    workers: Workers,
    sink: Sink | None = None,
) -> Iterator[Part]:
    """Build, interpret and render each draft."""
    with interpreting(rules, workers, sink) as (apply, workers):
        task = partial(_speak_batch, apply, rules, output)
        done = ordered_map(task, batched(drafts, _BATCH), workers)
        yield from progress(chain.from_iterable(done), "speaking")


def _speak_batch(apply: Apply, rules: Rules, output: Output, drafts: list[Draft]) -> list[Part]:
    parts = []
    for draft in drafts:
        if part := _by_shortcut(draft, rules, output):
            parts.append(part)
            continue
        utterance = draft.build()
        apply(utterance)
        try:
            parts.append(output.part(utterance))
        except ImpossibleValue as error:
            raise with_origin(error, rules, draft) from None
    return parts


def _by_shortcut(draft: Draft, rules: Rules, output: Output) -> Part | None:
    """Most work is plain text to a .pho, for which the interpreted XML is not needed."""
    if not (output.format.name == "pho" and rules.program.independent and draft.is_plain):
        return None
    from prosynth.render.shortcut import prosody

    utterance = draft.build()
    content = prosody(utterance, rules.program.lasting_session(), output.rendering)
    for message in uncarried(utterance, "pho", output.rendering.voice) if content else ():
        warn(message)
    return content and Part(utterance.get("ID", "UTT"), content)


def with_origin(error: ImpossibleValue, rules: Rules, draft: Draft) -> ProsynthError:
    """Only now are the rules traced, so that a good run pays nothing for it."""
    from prosynth.interpret.explanation import origin

    made = origin(rules, draft.build(), error.path, error.attribute)
    return ProsynthError(f"{error.message}\n{made}") if made else error
