"""Pitch from audio, on signals whose pitch is known."""

import numpy as np
import pytest
import soundfile
from grids import imported, write_grid

SPEECH = "=sil:200 | ma=M,AA1:500 | =sil:200"


def write_voice(path, hertz, seconds=1.0, rate=16000, stereo=False):
    """A buzz whose pitch at each time is `hertz(time)`."""
    phase = 2 * np.pi * np.cumsum(hertz(np.arange(int(seconds * rate)) / rate)) / rate
    samples = 0.2 * sum(np.sin(harmonic * phase) / harmonic for harmonic in range(1, 7))
    path.parent.mkdir(exist_ok=True)
    soundfile.write(path, np.c_[0 * samples, samples] if stereo else samples, rate)


def rise(time):
    return 100 + 100 * time


@pytest.mark.parametrize(
    ("name", "rate", "stereo"),
    [("a.wav", 8000, False), ("a.flac", 44100, True), ("A.WAV", 22050, True)],
)
def test_a_vowel_gets_three_points_from_any_audio(cli, tmp_path, name, rate, stereo):
    write_voice(tmp_path / name, rise, rate=rate, stereo=stereo)
    corpus, _ = imported(cli, write_grid(tmp_path / "a.TextGrid", SPEECH))
    found = [float(corpus.find(".//NUC").get(f"OBS_F0{at}")) for at in (".EARLY", "", ".LATE")]
    assert found == pytest.approx([140, 155, 170], abs=1)


def test_the_plateau_is_the_stretch_within_four_percent_of_the_peak(cli, tmp_path):
    # 200 Hz at 0.56 s, and 8 Hz lower 60 ms to each side. The syllable runs from 0.2 to 0.8 s.
    write_voice(tmp_path / "sound" / "a.wav", lambda time: 200 - abs(time - 0.56) * 8 / 0.06)
    path = write_grid(tmp_path / "a.TextGrid", SPEECH)
    syllable = imported(cli, path, "--audio", tmp_path / "sound")[0].find(".//SYL")
    places = [float(syllable.get(f"OBS_F0.{point}.AT")) for point in ("PON", "PEAK", "POF")]
    assert places == pytest.approx([0.5, 0.6, 0.7], abs=0.025)
    assert float(syllable.get("OBS_F0.PEAK")) == pytest.approx(200, abs=1)


@pytest.mark.parametrize(
    ("seconds", "remark", "has_pitch"),
    [(0.5, "audio ends at 0.50 s", False), (3, "is that the right recording?", True)],
)
def test_audio_of_another_length_is_reported(cli, tmp_path, seconds, remark, has_pitch):
    write_voice(tmp_path / "a.wav", rise, seconds)
    corpus, said = imported(cli, write_grid(tmp_path / "a.TextGrid", SPEECH))
    assert remark in said
    assert bool(corpus.xpath("//@OBS_F0")) == has_pitch


def test_broken_or_silent_audio_costs_only_the_pitch(cli, tmp_path):
    (tmp_path / "a.wav").write_bytes(b"RIFF")
    soundfile.write(tmp_path / "b.wav", np.zeros(16000), 16000)
    for stem in "ab":
        write_grid(tmp_path / f"{stem}.TextGrid", SPEECH)
    corpus, said = imported(cli, tmp_path)
    assert "a.wav: no pitch is taken" in said
    assert len(corpus.xpath("//NUC[@OBS_MS='500'][not(@OBS_F0)]")) == 2


def test_no_pitch_passes_over_the_audio(cli, tmp_path):
    write_voice(tmp_path / "a.wav", rise)
    corpus, _ = imported(cli, write_grid(tmp_path / "a.TextGrid", SPEECH), "--no-pitch")
    assert not corpus.xpath("//@OBS_F0")


def test_an_audio_folder_with_nothing_of_use_is_reported(cli, tmp_path):
    _, said = imported(cli, write_grid(tmp_path / "a.TextGrid", SPEECH), "--audio", tmp_path)
    assert "no recording here" in said


def test_a_lone_textgrid_takes_a_recording_of_any_name(cli, tmp_path):
    write_voice(tmp_path / "take.wav", rise)
    write_voice(tmp_path / "a.wav", lambda time: 0 * time + 250)
    corpus, _ = imported(
        cli, write_grid(tmp_path / "a.TextGrid", SPEECH), "--audio", tmp_path / "take.wav"
    )
    assert float(corpus.find(".//NUC").get("OBS_F0")) == pytest.approx(155, abs=1)
    write_grid(tmp_path / "b.TextGrid", SPEECH)
    assert "name a folder" in cli("import", tmp_path, "--audio", tmp_path / "take.wav").stderr
