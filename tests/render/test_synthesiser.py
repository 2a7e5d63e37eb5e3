"""The synthesiser and the KlattGrid, on steady sounds that Praat then measures."""

import numpy as np
import parselmouth
import pytest
from lxml import etree
from parselmouth.praat import call
from scipy.signal import welch

from prosynth.render import klattgrid
from prosynth.render.formant import synthesise
from prosynth.render.formats import Rendering

VOWEL = {"F1": 600, "F2": 1200, "F3": 2600, "F4": 3500, "F5": 4500, "F6": 6000, "SPACING": 1000}
VOWEL |= {"B1": 70, "B2": 90, "B3": 120, "B4": 200, "B5": 300, "BHIGH": 500}
VOWEL |= {"FNP": 280, "FNZ": 280, "BNP": 100, "BNZ": 100, "OQ": 50, "TL": 0, "GAIN": 0}
VOWEL |= {"AV": 60, "AH": 0, "AF": 0, "AB": 0, "ATURB": 0}
VOWEL |= {f"A{number}F": 0 for number in range(2, 7)}
VOWEL |= {f"B{number}F": 600 for number in range(2, 7)}
WHISPER = {"AV": 0, "AH": 60, "B1": 300}
HISS = {"AV": 0, "AF": 60, "A6F": 60, "AB": 30}
NASAL = {"FNZ": 600, "TL": 10}


def steady(start=0, stop=1, pitch=110, **changes):
    attributes = {f"{name}.REST": str(value) for name, value in (VOWEL | changes).items()}
    attributes |= {"START": str(start), "STOP": str(stop), "F0.MID": str(pitch)}
    utterance = etree.Element("UTT", attributes)
    etree.SubElement(utterance, "IP")
    return utterance


def samples(utterance):
    return np.concatenate(list(synthesise(utterance)))


def decibels(sound):
    return 10 * np.log10(np.mean(np.square(sound)))


def band_levels(sound, rate):
    """In bands of 500 Hz, up to 7 kHz."""
    _, power = welch(sound, rate, nperseg=rate // 50)
    return 10 * np.log10(power[:140].reshape(-1, 10).sum(axis=1))


@pytest.mark.parametrize("pitch", [70, 123.4, 310])
def test_praat_measures_the_pitch_that_was_asked_for(pitch):
    track = parselmouth.Sound(samples(steady(pitch=pitch)), 16000).to_pitch(pitch_floor=50)
    assert track.get_value_at_time(0.5) == pytest.approx(pitch, rel=0.002)


def test_praat_measures_the_formants_that_were_asked_for():
    formants = parselmouth.Sound(samples(steady()), 16000).to_formant_burg(maximum_formant=5000)
    measured = [formants.get_value_at_time(number, 0.5) for number in (1, 2, 3)]
    assert measured == pytest.approx([600, 1200, 2600], rel=0.04)


def test_frication_peaks_at_its_parallel_formant():
    hertz, power = welch(samples(steady(**HISS)), 16000, nperseg=128)
    assert hertz[power.argmax()] == pytest.approx(6000, abs=250)


@pytest.mark.parametrize("sound", [{}, WHISPER, HISS])
def test_gain_is_in_decibels(sound):
    quiet, plain = (decibels(samples(steady(**sound, GAIN=gain))) for gain in (-12, 0))
    assert plain - quiet == pytest.approx(12, abs=0.01)


@pytest.mark.parametrize(("start", "stop"), [(0, 0.001), (2.5, 3.2344), (0, 4), (0, 8.01)])
def test_the_sound_covers_the_utterance_exactly(start, stop):
    sound = samples(steady(start, stop))
    assert (len(sound), sound.dtype) == (round((stop - start) * 16000), np.float32)


def test_blocks_are_short_and_join_without_a_seam():
    blocks = list(synthesise(steady(stop=9, pitch=100)))
    assert max(map(len, blocks)) < 5 * 16000
    periods = np.concatenate(blocks)[1600:-1600].reshape(-1, 160)
    assert np.abs(periods - periods[0]).max() < 0.03 * periods.max()


def test_breath_fills_the_gaps_between_harmonics():
    def harmonicity(level):
        track = parselmouth.Sound(samples(steady(ATURB=level)), 16000).to_harmonicity()
        return track.get_value(0.5)

    assert harmonicity(50) - harmonicity(60) == pytest.approx(10, abs=3)


@pytest.mark.parametrize("onset", [0.2, 0.2025, 0.205, 0.2075, 4])
def test_the_first_pulse_comes_a_fixed_time_after_voicing_starts(onset):
    utterance = steady(stop=onset + 0.1, pitch=100, AV=0)
    utterance[0].attrib.update({"START": str(onset), "STOP": str(onset + 0.1), "AV.MID": "60"})
    first_period = samples(utterance)[: round((onset + 0.01) * 16000)]
    assert np.abs(first_period).argmax() / 16000 - onset == pytest.approx(0.0055, abs=0.001)


def test_noise_is_the_same_every_time():
    assert np.array_equal(samples(steady(**HISS)), samples(steady(**HISS)))


@pytest.mark.parametrize(
    "extreme",
    [
        {"GAIN": 60, "AV": 120, "B1": 1},
        {"pitch": 2000, "OQ": 1},
        {"pitch": 20, "OQ": 100, "SPACING": 100, "BHIGH": 2000},
        {"F1": 20, "F2": 20, "F3": 20, "F4": 20, "F5": 20, "FNP": 20, "FNZ": 8000},
    ],
)
def test_no_possible_setting_clips_or_overflows(extreme):
    assert np.abs(samples(steady(stop=0.3, **extreme))).max() < 1


def test_an_utterance_without_speech_is_silence():
    sound = samples(etree.Element("UTT", START="0", STOP="0.5"))
    assert (len(sound), sound.any()) == (8000, False)


@pytest.mark.parametrize(
    "sound", [{}, WHISPER, HISS, NASAL, {"SPACING": 1170, "pitch": 200}, {"ATURB": 65}]
)
def test_praat_plays_the_klattgrid_with_our_spectrum(sound, tmp_path):
    path = tmp_path / "steady.KlattGrid"
    with path.open("wb") as stream:
        klattgrid.write([klattgrid.render(steady(**sound), Rendering())], stream)
    # Voicing, aspiration and breathiness on; every formant; and the peak not scaled.
    source = [True] * 5 + ["Powers in tiers", True, True, True]
    tract = ["Cascade", 1, 30, 1, 1, 1, 1, *[0] * 8, 2, 16, True]
    played = call(
        parselmouth.read(str(path)), "To Sound (special)", 0, 0, 44100, False, *source, *tract
    )
    ours, praats = (
        band_levels(samples(steady(**sound)), 16000),
        band_levels(played.values[0], 44100),
    )
    audible = ours > ours.max() - 25
    assert praats[audible] == pytest.approx(ours[audible], abs=4)
