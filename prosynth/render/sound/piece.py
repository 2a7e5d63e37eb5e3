"""The sound of one utterance, as it travels from a worker to the writer."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from prosynth.render.clock import Clock
from prosynth.render.formats import Rendering
from prosynth.render.sound.speech import speech
from prosynth.structure.values import ImpossibleValue
from prosynth.support.audio import SAMPLE_RATE, Samples
from prosynth.support.fetching import Access, folder_uri, resolve
from prosynth.support.xml import Element
from prosynth.text.markup.playback import Playback


class Cue(NamedTuple):
    """An AUDIO or a MIX, placed in samples from the start of its utterance."""

    start: int
    length: int | None
    """None for a MIX, which lasts until the next."""
    uri: str | None
    playback: Playback
    access: Access


class Piece(NamedTuple):
    blocks: list[Samples | int]
    """The speech. A silent block is only its length, so that long breaks take no room."""
    cues: list[Cue]

    def speech(self) -> Iterator[Samples]:
        for block in self.blocks:
            yield np.zeros(block, np.float32) if isinstance(block, int) else block


def render_piece(utterance: Element, rendering: Rendering) -> Piece:
    """An interpreted utterance's speech. Its recordings are left for the writer to load."""
    clock, access = Clock(utterance), Access(rendering.allow_files, rendering.allow_network)
    cues = [_cue(event, clock, access) for event in utterance.iter("AUDIO", "MIX")]
    blocks = speech(utterance, rendering.voice)
    return Piece([block if block.any() else len(block) for block in blocks], cues)


def _cue(event: Element, clock: Clock, access: Access) -> Cue:
    try:
        playback = Playback.from_attributes(dict(event.items()))
    except ValueError as error:
        raise ImpossibleValue(event, "SRC", f"it cannot be played: {error}") from None
    start, stop = (round(time * SAMPLE_RATE) for time in clock.span(event))
    source = event.get("SRC")
    uri = resolve(source, folder_uri(Path())) if source else None
    return Cue(start, stop - start if event.tag == "AUDIO" else None, uri, playback, access)
