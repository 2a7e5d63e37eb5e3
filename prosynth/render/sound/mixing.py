"""Recordings laid into the gaps that speech leaves for them, and behind the speech."""

from collections import deque
from collections.abc import Iterable, Iterator

import numpy as np

from prosynth.render.sound.piece import Cue, Piece
from prosynth.render.sound.player import Player
from prosynth.support.audio import SAMPLE_RATE, Samples
from prosynth.support.errors import ProsynthError, warn
from prosynth.support.fetching import FetchError, shown
from prosynth.text.markup.limits import BadValue
from prosynth.text.markup.recordings import load_recording

# Baratinoo's defaults for the attack and the release of a fade.
_INSERTED_TRANSITION_MS = 20
_MIXED_TRANSITION_MS = 480
_BLOCK = 4 * SAMPLE_RATE


class _Background:
    """A MIX. It holds back as much speech as its fade-out covers, since any block may be last."""

    def __init__(self, player: Player | None) -> None:
        self._player = player
        self._held: deque[Samples] = deque()
        self._given = self._taken = 0

    def add(self, block: Samples) -> Iterator[Samples]:
        if self._player is None:
            yield block
            return
        self._held.append(block)
        self._taken += len(block)
        settled = self._taken - self._player.fade_out
        while self._held and self._given + len(self._held[0]) <= settled:
            yield self._release(self._player, None)

    def finish(self) -> Iterator[Samples]:
        while self._player and self._held:
            yield self._release(self._player, self._taken)

    def _release(self, player: Player, end: int | None) -> Samples:
        block = self._held.popleft()
        self._given += len(block)
        return block + player.play(self._given - len(block), len(block), end)


def mixed(pieces: Iterable[Piece]) -> Iterator[Samples]:
    """The whole sound, in blocks."""
    background = _Background(None)
    inserted, played, length = None, 0, 0
    for piece in pieces:
        for part in _in_order(piece):
            if not isinstance(part, Cue):
                if inserted and played < length:
                    sound = inserted.play(played, min(len(part), length - played), length)
                    part = part + np.pad(sound, (0, len(part) - len(sound)))
                    played += len(sound)
                yield from background.add(part)
            elif part.length is None:
                yield from background.finish()
                background = _Background(_player(part))
            else:
                inserted, played, length = _player(part), 0, part.length
    yield from background.finish()


def _in_order(piece: Piece) -> Iterator[Samples | Cue]:
    """The speech in blocks of bounded size, cut where a cue falls, with the cues between."""
    cues = deque(sorted(piece.cues, key=lambda cue: cue.start))
    position = 0
    for block in piece.speech():
        while len(block):
            while cues and cues[0].start <= position:
                yield cues.popleft()
            size = min(len(block), _BLOCK, cues[0].start - position if cues else _BLOCK)
            yield block[:size]
            block, position = block[size:], position + size
    yield from cues


def _player(cue: Cue) -> Player | None:
    if cue.uri is None:
        return None
    transition = _MIXED_TRANSITION_MS if cue.length is None else _INSERTED_TRANSITION_MS
    try:
        return Player(load_recording(cue.uri, cue.access), cue.playback, transition)
    except FetchError as error:
        warn(f"the audio {shown(cue.uri)} is left out: {error}")
        return None
    except BadValue as error:
        raise ProsynthError(f"the audio {shown(cue.uri)} cannot be played: {error}") from None
