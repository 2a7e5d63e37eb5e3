"""A Praat KlattGrid that plays as the formant voice sounds."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import BinaryIO, NamedTuple

import numpy as np

from prosynth.render.formant import praat, tract
from prosynth.render.formant.synthesiser import TRACKS
from prosynth.render.formats import Rendering
from prosynth.render.tracks import Tracks, Values
from prosynth.support.errors import ProsynthError
from prosynth.support.xml import Element

_STEP = 0.0025
_FRAMES_AT_ONCE = 4000
_FLOW_POWERS = 2, 3


class Tier(NamedTuple):
    times: Values
    values: Values


class Grid(NamedTuple):
    """One utterance's pieces of each tier, timed from its start."""

    length: float
    tiers: dict[str, list[Tier]]


def render(utterance: Element, rendering: Rendering) -> Grid:
    tracks = Tracks(utterance, needed=TRACKS)
    length = tracks.stop - tracks.start
    all_times = np.arange(_STEP / 2, length if tracks.has_speech else 0, _STEP)
    tiers = defaultdict(list)
    for first in range(0, len(all_times), _FRAMES_AT_ONCE):
        times = all_times[first : first + _FRAMES_AT_ONCE]
        for name, values in praat.settings(tracks.sample(tracks.start + times, TRACKS)).items():
            tiers[name].append(_corners(times, values))
    return Grid(length, dict(tiers))


def write(parts: Iterable[Grid], stream: BinaryIO) -> None:
    pieces: defaultdict[str, list[Tier]] = defaultdict(list)
    elapsed = 0.0
    for grid in parts:
        for name, tiers in grid.tiers.items():
            pieces[name] += [Tier(times + elapsed, values) for times, values in tiers]
        elapsed += grid.length
    if not pieces:
        raise ProsynthError("a KlattGrid needs some speech, and this input has none")
    joined = {
        name: _corners(*map(np.concatenate, zip(*tiers, strict=True)))
        for name, tiers in pieces.items()
    }
    stream.writelines(text.encode() for text in _Text(elapsed).grid(joined))


def _corners(times: Values, values: Values) -> Tier:
    """The points that do not lie on the straight line between their neighbours."""
    kept = np.ones(len(times), bool)
    kept[1:-1] = np.abs(np.diff(np.diff(values) / np.diff(times))) > 0.01
    return Tier(times[kept], values[kept])


def _level(value: float) -> Tier:
    return Tier(np.zeros(1), np.full(1, value))


_EMPTY = Tier(np.zeros(0), np.zeros(0))


class _Text:
    """Praat's long text format."""

    def __init__(self, length: float) -> None:
        self._domain = f"xmin = 0\nxmax = {length:.10g}\n"

    def grid(self, tiers: dict[str, Tier]) -> Iterator[str]:
        yield f'File type = "ooTextFile"\nObject class = "KlattGrid"\n\n{self._domain}'
        yield from self._phonation(tiers)
        yield from self._vocal_tract(tiers)
        yield self._part("coupling")
        yield from self._formants("tracheal_formants", [])
        yield from self._formants("tracheal_antiformants", [])
        yield from self._list("tracheal_formants_amplitudes", [])
        yield from self._formants("delta_formants", [])
        yield from self._frication(tiers)
        yield self._part("gain") + _points(_EMPTY)

    def _phonation(self, tiers: dict[str, Tier]) -> Iterator[str]:
        yield self._part("phonation")
        for name, tier in {
            "pitch": tiers["F0"],
            "flutter": _EMPTY,
            "voicingAmplitude": tiers["AV"],
            "doublePulsing": _EMPTY,
            "openPhase": tiers["OQ"],
            "collisionPhase": _EMPTY,
            "power1": _level(_FLOW_POWERS[0]),
            "power2": _level(_FLOW_POWERS[1]),
            "spectralTilt": tiers["TL"],
            "aspirationAmplitude": tiers["AH"],
            "breathinessAmplitude": tiers["ATURB"],
        }.items():
            yield self._part(name) + _points(tier)

    def _vocal_tract(self, tiers: dict[str, Tier]) -> Iterator[str]:
        oral = [(tiers[frequency], tiers[bandwidth]) for frequency, bandwidth in tract.CASCADE]
        times = np.union1d(tiers["SPACING"].times, tiers["BHIGH"].times)
        tube = (np.interp(times, *tiers[name]) for name in ("SPACING", "BHIGH"))
        for frequency, bandwidth in praat.higher_formants(*tube):
            oral.append((Tier(times, frequency), Tier(times, bandwidth)))
        yield self._part("vocalTract")
        yield from self._formants("oral_formants", oral)
        for name, (centre, width) in (
            ("nasal_formants", tract.NASAL_POLE),
            ("nasal_antiformants", tract.NASAL_ZERO),
        ):
            yield from self._formants(name, [(tiers[centre], tiers[width])])
        yield from self._list("oral_formants_amplitudes", [_EMPTY] * len(oral))
        yield from self._list("nasal_formants_amplitudes", [_EMPTY])

    def _frication(self, tiers: dict[str, Tier]) -> Iterator[str]:
        bands = [(_level(centre), _level(praat.BAND_WIDTH)) for centre in praat.BAND_CENTRES]
        levels = [tiers[praat.band_name(centre)] for centre in praat.BAND_CENTRES]
        yield self._part("frication")
        yield self._part("fricationAmplitude") + _points(tiers["AF"])
        # Praat does not play the first frication formant.
        yield from self._formants("frication_formants", [(_EMPTY, _EMPTY), *bands])
        yield from self._list("frication_formants_amplitudes", [_EMPTY, *levels])
        yield self._part("bypass") + _points(_EMPTY)

    def _part(self, name: str) -> str:
        return f"{name}? <exists>\n{self._domain}"

    def _formants(self, name: str, formants: Sequence[tuple[Tier, Tier]]) -> Iterator[str]:
        yield self._part(name)
        yield from self._list("formants", [frequency for frequency, _ in formants])
        yield from self._list("bandwidths", [bandwidth for _, bandwidth in formants])

    def _list(self, name: str, tiers: Sequence[Tier]) -> Iterator[str]:
        yield f"{name}: size = {len(tiers)}\n"
        for number, tier in enumerate(tiers, 1):
            yield f"{name} [{number}]:\n{self._domain}{_points(tier)}"


def _points(tier: Tier) -> str:
    points = enumerate(zip(tier.times.tolist(), tier.values.tolist(), strict=True), 1)
    return f"points: size = {len(tier.times)}\n" + "".join(
        f"points [{number}]:\n  number = {time:.5f}\n  value = {value:.5g}\n"
        for number, (time, value) in points
    )
