"""The prosody that rules give, imposed on a recording."""

import io
from copy import deepcopy
from dataclasses import dataclass
from enum import StrEnum
from functools import partial
from statistics import median

import numpy as np
import soundfile
from lxml import etree

from prosynth.corpus.importing.utterances import Layout
from prosynth.corpus.resynthesis.psola import overlap_add
from prosynth.corpus.resynthesis.reading import AlignedRecording, read_aligned
from prosynth.corpus.resynthesis.timing import Knot, Stretch, stretches, with_margins
from prosynth.interpret.rules import DEFAULT_RULES, RuleChoice, Rules, as_rules
from prosynth.interpret.running import Sink, run_tree
from prosynth.render.clock import check_durations
from prosynth.render.pitch import Contour, contour, pitch_at
from prosynth.render.production import COPY_RULES, with_origin
from prosynth.structure.drafts import Draft
from prosynth.structure.values import ImpossibleValue, number, span
from prosynth.support.audio import Recording
from prosynth.support.decoding import PathLike
from prosynth.support.errors import ProsynthError, warn
from prosynth.support.extras import require
from prosynth.support.progress import progress
from prosynth.support.shipped import rules_folder
from prosynth.support.xml import Element

_ANY_VOICE_HZ = (60.0, 600.0)
# A speaker's pitch is sought this far below and above nearly all of their vowels.
_BELOW_VOWELS, _ABOVE_VOWELS = 0.65, 1.6
_PEAK = 0.99


class Prosody(StrEnum):
    """What is imposed. The rest stays as it was recorded."""

    BOTH = "both"
    TIMING = "timing"
    PITCH = "pitch"


@dataclass(frozen=True)
class Resynthesis:
    """A recording, and the measured utterance that rules interpret for it: its own or another's."""

    source: AlignedRecording
    model: Element
    prosody: Prosody = Prosody.BOTH
    keep_level: bool = False

    def wav(self, rules: Rules, sink: Sink | None = None) -> bytes:
        model, pitch = _interpreted(self.model, rules, self.prosody, sink)
        if self.keep_level:
            pitch = _at_own_level(pitch, model, self.source.utterance)
        speech = stretches(self.source.utterance, model)
        end = Knot(self.source.recording.seconds, number(model, "STOP"))
        if self.prosody is Prosody.PITCH:
            pitch = _on_old_clock(pitch, speech)
            end = Knot(end.old, end.old)
            speech = [[Knot(old, old) for old, _ in stretch] for stretch in speech]
        return _wav(_render(self.source, with_margins(speech, end), pitch, end.new))


def prepare(
    audio: PathLike,
    textgrid: PathLike,
    *,
    impose: str = "both",
    like: tuple[PathLike, PathLike] | None = None,
    keep_level: bool = False,
    text: str | None = None,
    layout: Layout | None = None,
    trust_textgrid: bool = False,
) -> Resynthesis:
    """Read and measure the recordings once, for any number of rule sets."""
    require("parselmouth")
    if impose not in tuple(Prosody):
        raise ProsynthError(f"impose is {impose!r}, but must be one of {', '.join(Prosody)}")
    read = partial(read_aligned, layout=layout or Layout(), text=text, trusted=trust_textgrid)
    source = read(audio, textgrid)
    model = read(*like) if like else source
    return Resynthesis(source, model.utterance, Prosody(impose), keep_level)


def resynthesise(
    audio: PathLike,
    textgrid: PathLike,
    rules: RuleChoice | None = None,
    *,
    impose: str = "both",
    like: tuple[PathLike, PathLike] | None = None,
    keep_level: bool = False,
    text: str | None = None,
) -> bytes:
    """A mono WAV of the recording, at its own rate, with the rules' "timing", "pitch" or "both".

    `like` is the audio and TextGrid of another reading of the same words. The rules then
    interpret that reading, and are `measured` by default rather than `klatt`.
    `keep_level` transposes the pitch to the speaker's own. `text` supplies the punctuation.
    """
    chosen = as_rules(rules or (COPY_RULES if like else DEFAULT_RULES))
    ready = prepare(audio, textgrid, impose=impose, like=like, keep_level=keep_level, text=text)
    return ready.wav(chosen)


def _interpreted(
    measured: Element, rules: Rules, prosody: Prosody, sink: Sink | None
) -> tuple[Element, Contour]:
    """A copy that the rules have run on, and the contour that is to be imposed, if any."""
    if measured.xpath("IP//NUC[@UNKNOWN and not(@OBS_MS)]"):
        rules = rules.extended(rules_folder() / "measured" / "unknown_words.prx")
    model = deepcopy(measured)
    run_tree(model, rules, sink)
    if model.get("STOP") is None:
        raise ProsynthError(
            "these rules give no times: add a whole rule set, such as `-r klatt` or `-r measured`"
        )
    try:
        check_durations(model)
        pitch = [] if prosody is Prosody.TIMING else contour(model)
    except ImpossibleValue as error:
        raise with_origin(error, rules, Draft(etree.tostring(measured))) from None
    if not pitch and prosody is not Prosody.TIMING:
        warn("the rules give no pitch, so the recording keeps its own")
    return model, pitch


def _at_own_level(pitch: Contour, model: Element, recorded: Element) -> Contour:
    """The contour transposed, so that its median vowel is as high as the recording's."""
    own = _vowel_pitches(recorded)
    if not pitch or not own:
        return pitch
    asked = [pitch_at(pitch, sum(span(vowel)) / 2) for vowel in model.iter("NUC")]
    factor = median(own) / median(asked)
    return [(time, hertz * factor) for time, hertz in pitch]


def _on_old_clock(pitch: Contour, speech: list[Stretch]) -> Contour:
    """The contour with each point as far through its phone as the rules put it."""
    if not pitch:
        return pitch
    knots = [knot for stretch in speech for knot in stretch]
    old, new = zip(*knots, strict=True)
    points = {knot.old: pitch_at(pitch, knot.new) for knot in knots}
    times, heights = zip(*pitch, strict=True)
    for time, hertz in zip(np.interp(times, new, old), heights, strict=True):
        points.setdefault(float(time), hertz)
    return sorted(points.items())


def _render(
    source: AlignedRecording, speech: list[Stretch], pitch: Contour, seconds: float
) -> Recording:
    rate = source.recording.rate
    voice_range = _voice_range(source.utterance)
    samples = np.zeros(round(seconds * rate), np.float32)
    for stretch in progress(speech, "resynthesising", "phrases"):
        piece = overlap_add(source.recording, stretch, pitch, voice_range)
        room = samples[max(0, round(stretch[0].new * rate)) :][: len(piece)]
        room[:] = piece[: len(room)]
    return Recording(samples, rate)


def _vowel_pitches(utterance: Element) -> list[float]:
    return [number(vowel, "OBS_F0") for vowel in utterance.iterfind(".//NUC[@OBS_F0]")]


def _voice_range(utterance: Element) -> tuple[float, float]:
    vowels = _vowel_pitches(utterance)
    if not vowels:
        return _ANY_VOICE_HZ
    lowest, highest = np.percentile(vowels, [10, 90])
    return float(lowest * _BELOW_VOWELS), float(highest * _ABOVE_VOWELS)


def _wav(recording: Recording) -> bytes:
    """Overlapping periods can add up past full scale, and then the whole is turned down."""
    gain = _PEAK / float(np.abs(recording.samples).max(initial=_PEAK))
    stream = io.BytesIO()
    soundfile.write(stream, recording.samples * gain, recording.rate, "PCM_16", format="WAV")
    return stream.getvalue()
