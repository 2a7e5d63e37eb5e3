"""What mark-up does to pitch, volume, timbre and voice, measured on the output."""

import io
import subprocess
import sys

import numpy as np
import parselmouth
import pytest
from hypothesis import given
from hypothesis import strategies as st
from markup.measures import (
    RATE,
    between,
    decibels,
    heard_warnings,
    pitches,
    samples_of,
    sound,
    ssml,
    timed,
    write_tones,
)

from prosynth.pipeline import say
from prosynth.render.sound import wav
from prosynth.render.sound.limiter import CEILING, limited
from prosynth.render.sound.piece import Piece

SENTENCE = "We were away a year ago"


@pytest.fixture(params=["formant", "en1"])
def voice(request):
    if request.param != "formant":
        request.getfixturevalue("mbrola")
    return request.param


def heard_pitch(samples):
    hertz = parselmouth.Sound(samples, RATE).to_pitch().selected_array["frequency"]
    return np.median(hertz[hertz > 0])


@pytest.mark.parametrize(
    ("value", "factor", "shift"),
    [("+20%", 1.2, 0), ("-12st", 0.5, 0), ("x-high", 2, 0), ("+30Hz", 1, 30)],
)
def test_relative_pitch(value, factor, shift):
    changed = pitches(ssml(f'<prosody pitch="{value}">{SENTENCE}</prosody>'))
    assert changed == pytest.approx(pitches(SENTENCE) * factor + shift, rel=0.01)


def test_pitch_lies_between_the_baseline_and_the_top_of_the_range():
    hertz = pitches(rf"\pitch{{150Hz 60Hz}}{SENTENCE}. Is it late?")
    assert 149 <= hertz.min() < 160
    assert 185 < hertz.max() <= 211


def test_pitch_is_heard(voice):
    raised = heard_pitch(sound(rf"\pitch{{+50%}}{SENTENCE}", voice=voice))
    assert raised / heard_pitch(sound(SENTENCE, voice=voice)) == pytest.approx(1.5, rel=0.04)


def test_range_emphasis_and_intrinsic_pitch():
    usual = np.ptp(pitches(SENTENCE))
    narrow = np.ptp(pitches(ssml(f'<prosody range="x-low">{SENTENCE}</prosody>')))
    assert narrow / usual == pytest.approx(0.5, abs=0.1)
    assert np.ptp(pitches(rf"\computedpitch{{off}}{SENTENCE}")) < usual / 4
    assert pitches(r"a \emph<{strong}year\emph> ago").max() > pitches("a year ago").max() + 5


def test_a_contour_is_followed():
    text = ssml(f'<prosody contour="(0%,100Hz) (50%,200Hz) (100%,120Hz)">{SENTENCE}</prosody>')
    words = timed(text, "words")
    # All three fall in sonorants, where a pitch can be tracked.
    times = np.interp([0.2, 0.5, 0.9], [0, 1], [words[0]["start"], words[-1]["stop"]])
    track = parselmouth.Sound(sound(text), RATE).to_pitch()
    heard = [track.get_value_at_time(time) for time in times]
    assert heard == pytest.approx([140, 200, 136], rel=0.04)


@pytest.mark.parametrize(("level", "change"), [("x-soft", -12), ("+6dB", 6), ("x-loud", 12)])
def test_volume(voice, level, change):
    changed = sound(ssml(f'<prosody volume="{level}">{SENTENCE}</prosody>'), voice=voice)
    usual = sound(SENTENCE, voice=voice)
    assert decibels(changed) - decibels(usual) == pytest.approx(change, abs=0.5)
    assert np.abs(changed).max() < 1


def test_volume_changes_from_word_to_word(voice):
    text = r"\volume{-20dB}yellow \volume{silent}yellow \volume yellow"
    changed, usual = sound(text, voice=voice), sound("yellow yellow yellow", voice=voice)
    middles = [(word["start"] + 0.05, word["stop"] - 0.05) for word in timed(text, "words")]
    soft, silent, same = (
        decibels(between(changed, *span)) - decibels(between(usual, *span)) for span in middles
    )
    assert (soft, same) == pytest.approx((-20, 0), abs=0.3)
    assert silent < -60


@pytest.mark.parametrize("timbre", [0.85, 1.2])
def test_timbre_moves_the_formants_and_nothing_else(voice, timbre):
    def formants(samples, ceiling):
        found = parselmouth.Sound(samples, RATE).to_formant_burg(maximum_formant=ceiling)
        times = np.linspace(0.12, 0.22, 10)
        # Praat's F1 is drawn to the nearest harmonic, which does not move.
        return np.median([[found.get_value_at_time(n, time) for n in (2, 3)] for time in times], 0)

    usual, changed = sound("Err", voice=voice), sound(rf"\timbre{{{timbre}}}Err", voice=voice)
    ratios = formants(changed, 5000 * timbre) / formants(usual, 5000)
    assert ratios == pytest.approx([timbre, timbre], rel=0.05)
    assert len(changed) == len(usual)
    assert heard_pitch(changed) == pytest.approx(heard_pitch(usual), rel=0.04)


@pytest.mark.parametrize("other", ["us1", "formant-female"])
def test_the_voice_changes_within_an_utterance(mbrola, voice, other):
    text = rf"\computedpitch{{off}}yellow \vox{{{other}}}\computedpitch{{off}}yellow"
    samples = sound(text, voice=voice)
    his, hers = (
        between(samples, word["start"], word["stop"]) for word in timed(text, "words", voice=voice)
    )
    assert heard_pitch(hers) / heard_pitch(his) > 1.4
    assert abs(decibels(hers) - decibels(his)) < 8


def test_each_word_is_cut_from_its_own_voice(mbrola):
    alone = sound("yellow yellow", voice="us2")
    changed = sound(r"yellow \vox{us3}yellow", voice="us2")
    assert np.corrcoef(alone[:2000], changed[:2000])[0, 1] > 0.99
    assert np.corrcoef(alone[6000:10000], changed[6000:10000])[0, 1] < 0.7


def test_the_sound_is_as_long_as_the_times_say(voice):
    text = ssml('Sit down. <break time="1s"/> Stand up. Turn round. <mark name="end"/><break/>')
    with heard_warnings():
        seconds = len(sound(text, voice=voice)) / RATE
    assert seconds == pytest.approx(timed(text, "marks")[0]["time"] + 0.5, abs=1e-3)


@pytest.mark.parametrize(
    ("tags", "to", "lost"),
    [
        (r"\volume{loud}", "pho", "the volume"),
        (r"\timbre{1.1}", "pho", "the timbre"),
        (r"\audio{a.wav}", "pho", "recorded audio"),
        (r"\audiomix{a.wav}", "klattgrid", "background audio"),
        (r"so \vox{us1}", "pho", "a change of voice"),
        (r"\volume{loud}", "hl", "the volume"),
        (r"\vox{us1}", "csv", "an MBROLA voice"),
        (r"\mark{m}", "wav", "marks"),
        (r"\raw{1}", "textgrid", "raw items"),
    ],
)
def test_one_warning_tells_what_an_output_cannot_carry(cli, here, tags, to, lost):
    write_tones("a.wav", 440)
    run = cli("say", f"{tags}One. {tags}Two.", "--to", to)
    assert run.status == 0
    assert run.stderr.count("\n") == 1
    assert f"cannot carry {lost}" in run.stderr


@pytest.mark.parametrize(
    ("tags", "to"), [(r"\volume{loud}", "wav"), (r"\mark ", "json"), (r"\rate{2}\break ", "pho")]
)
def test_what_is_carried_earns_no_warning(tags, to):
    with heard_warnings() as messages:
        say(f"{tags}One.", to)
    assert messages == []


@given(st.lists(st.integers(0, 3000), max_size=6), st.floats(0.1, 20))
def test_the_limiter_never_clips_however_the_sound_is_cut(cuts, size):
    samples = np.random.default_rng(0).uniform(-size, size, 3000).astype(np.float32)
    result = np.concatenate(list(limited(np.split(samples, sorted(cuts)))))
    assert np.abs(result).max() <= CEILING + 1e-5
    assert result == pytest.approx(np.concatenate(list(limited([samples]))), abs=1e-5)
    assert size > CEILING or np.array_equal(result, samples)


def test_the_limiter_keeps_the_shape_of_a_wave():
    tone = np.sin(2 * np.pi * 200 * np.arange(RATE) / RATE).astype(np.float32)
    steady = slice(RATE // 50, -RATE // 50)
    result = np.concatenate(list(limited([3 * tone])))
    assert result[steady] == pytest.approx(CEILING * tone[steady], abs=1e-4)


def test_sound_is_written_before_the_next_piece_is_made():
    stream, written = io.BytesIO(), []

    def pieces():
        for _ in range(2):
            yield Piece([np.full(RATE, 0.5, np.float32)], [])
            written.append(stream.tell())

    wav.write(pieces(), stream)
    assert written[0] > 1.9 * RATE
    assert np.array_equal(samples_of(stream.getvalue()), np.full(2 * RATE, 0.5))


def test_a_pipe_gets_the_same_sound_as_a_file():
    command = [sys.executable, "-m", "prosynth", "say", "One. Two.", "--to", "wav"]
    piped = subprocess.run(command, capture_output=True, check=True).stdout
    assert piped[:4] == b"RIFF"
    assert piped[44:] == say("One. Two.", "wav")[44:]
