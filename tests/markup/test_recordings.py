"""Inserted and mixed audio, measured on the WAV."""

import numpy as np
import pytest
from markup.measures import (
    RATE,
    between,
    decibels,
    gaps,
    heard_warnings,
    samples_of,
    sound,
    spoken,
    ssml,
    strongest_frequency,
    timed,
    write_tones,
)

from prosynth.pipeline import say
from prosynth.support.errors import ProsynthError

TONE_LEVEL = 20 * np.log10(0.2 / np.sqrt(2))
SPEECH = "We were away a year ago. Now we are home again. It is good to be here."


@pytest.fixture(autouse=True)
def _files(here):
    write_tones("a.wav", 500)
    write_tones("rising.wav", 500, 1000, 2000, seconds=0.5)


def level(samples, start, stop):
    """In dB above the tones as they were recorded."""
    return decibels(between(samples, start, stop)) - TONE_LEVEL


def frequencies(samples, seconds):
    return [strongest_frequency(part) for part in samples.reshape(-1, round(seconds * RATE))]


@pytest.mark.parametrize("voice", ["formant", "us1"])
def test_audio_is_laid_between_the_words(mbrola, voice):
    text = ssml('One. Two <audio src="a.wav">not said</audio> three')
    _, two, three = timed(text, "words", voice=voice)
    assert three["start"] - two["stop"] == pytest.approx(1, abs=1e-3)
    inserted = between(sound(text, voice=voice), two["stop"] + 0.1, three["start"] - 0.1)
    assert strongest_frequency(inserted) == 500
    assert decibels(inserted) == pytest.approx(TONE_LEVEL, abs=0.1)


def test_a_pho_keeps_the_time_of_the_audio():
    with heard_warnings():
        assert b"\n_ 1000\n" in say(r"one \audio{a.wav} two")


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("b.wav", {"rate": 44100, "channels": 2, "subtype": "PCM_24"}),
        ("b.flac", {"rate": 22050}),
        ("b.wav", {"rate": 8000, "subtype": "ALAW"}),
        ("b.ul", {"rate": 8000, "format": "RAW", "subtype": "ULAW"}),
        ("b.al", {"rate": 8000, "format": "RAW", "subtype": "ALAW"}),
    ],
)
def test_kinds_of_file(name, options):
    write_tones(name, 700, **options)
    samples = sound(rf"\audio{{{name}}}")
    assert frequencies(samples, 1) == [700]
    assert level(samples, 0, 1) == pytest.approx(0, abs=0.2)


@pytest.mark.parametrize(
    ("attributes", "seconds", "tones"),
    [
        ('clipBegin="500ms"', 0.5, [1000, 2000]),
        ('clipBegin="0.5s" clipEnd="1s"', 0.5, [1000]),
        ('clipEnd="9s"', 0.5, [500, 1000, 2000]),
        ('clipEnd="1s" repeatCount="2.5"', 0.5, [500, 1000, 500, 1000, 500]),
        ('clipBegin="0.5s" repeatCount="9" repeatDur="1.5s"', 0.5, [1000, 2000, 1000]),
        ('speed="200%"', 0.25, [1000, 2000, 4000]),
        ('speed="50%" clipEnd="1s"', 1, [250, 500]),
        ('tempo="200%"', 0.25, [500, 1000, 2000]),
        ('tempo="50%"', 1, [500, 1000, 2000]),
        ('speed="200%" tempo="50%"', 0.5, [1000, 2000, 4000]),
    ],
)
def test_clipping_repeats_speed_and_tempo(attributes, seconds, tones):
    samples = sound(ssml(f'<audio src="rising.wav" {attributes}/>'))
    assert frequencies(samples, seconds) == pytest.approx(tones, abs=2)
    assert decibels(samples) == pytest.approx(TONE_LEVEL, abs=0.3)


def test_an_empty_clip_takes_no_time():
    assert gaps(r"one \audio{a.wav clipBegin=2s repeatDur=5s} two") == [0]


def test_gain_is_applied_and_never_clips():
    assert level(sound(r"\audio{a.wav -20dB}"), 0, 1) == pytest.approx(-20, abs=0.05)
    write_tones("loud.wav", 500, size=0.9)
    loud = sound(r"\audio{loud.wav +12dB}")
    assert 0.95 < np.abs(loud).max() < 1
    assert np.abs(loud).max() / np.sqrt(np.mean(loud**2)) == pytest.approx(np.sqrt(2), rel=0.01)


def test_every_parameter_in_the_manuals_order():
    ordered = r"\audio{a.wav +3dB 400ms 0.3s -9dB 100ms 0.9s 110% 2 3s 90% 10ms 20ms 30ms 40ms}"
    named = (
        r"\audio{fadeoutRelease=40ms fadeoutAttack=30ms fadeinRelease=20ms fadeinAttack=10ms"
        ' tempo=90% repeatDur=3s repeatCount=2 speed=110% clipEnd="0.9s" clipBegin=100ms'
        ' fadelevel=-9dB fadeout=0.3s fadein=400ms soundLevel=+3dB src="a.wav"}'
    )
    samples = sound(ordered)
    assert len(samples) == pytest.approx(RATE * 3 / 1.1 / 0.9, abs=1)
    assert np.array_equal(samples, sound(named))


def test_fades_hold_their_own_level():
    samples = sound(r"\audio{a.wav +6dB 300ms 200ms -12dB}")
    levels = [level(samples, *span) for span in [(0.02, 0.28), (0.3, 0.8), (0.82, 0.98)]]
    assert levels == pytest.approx([-12, 6, -12], abs=0.1)
    # The mean square of a straight ramp from silence is a third of its end's.
    ramps = [level(samples, 0, 0.02), level(samples, 0.98, 1)]
    assert ramps == pytest.approx([-12 - 4.77] * 2, abs=0.2)


def test_attack_and_release():
    samples = sound(
        r"\audio{a.wav fadein=600ms fadelevel=-6dB fadeinAttack=400ms fadeinRelease=0s}"
    )
    levels = [level(samples, *span) for span in [(0.19, 0.21), (0.4, 0.6), (0.6, 1)]]
    assert levels == pytest.approx([-12, -6, 0], abs=0.1)


def test_a_fade_with_no_level_is_a_ramp_from_silence():
    samples = sound(r"\audio{a.wav 400ms 400ms}")
    levels = [level(samples, *span) for span in [(0.19, 0.21), (0.4, 0.6), (0.89, 0.91)]]
    assert levels == pytest.approx([-6, 0, -12], abs=0.2)


def test_a_mix_repeats_under_the_speech_and_changes_no_timing():
    added = sound(rf"\audiomix{{rising.wav -6dB}}{SPEECH}") - sound(SPEECH)
    assert frequencies(between(added, 0.03, 3.53), 0.5) == [500, 1000, 2000] * 2 + [500]
    assert decibels(added) == pytest.approx(TONE_LEVEL - 6, abs=0.1)


def test_a_mix_stops_or_changes_at_the_next_tag():
    text = (
        r"Wait \audiomix{a.wav}for a while. Now \audiomix{b.wav}a new one \audiomix then no more."
    )
    write_tones("b.wav", 800, seconds=9)
    ends = [word["stop"] for word in timed(text, "words")]
    added = sound(text) - sound("Wait for a while. Now a new one then no more.")
    assert strongest_frequency(between(added, ends[0], ends[4])) == 500
    assert strongest_frequency(between(added, ends[4], ends[7])) == 800
    assert not between(added, 0, ends[0] - 0.001).any()
    assert not between(added, ends[7] + 0.001, 99).any()


def test_a_mix_fades_out_where_it_ends():
    added = sound(rf"\audiomix{{a.wav -12dB 1.5s 2s +0dB}}{SPEECH}") - sound(SPEECH)
    end = len(added) / RATE
    spans = [
        (0.26, 0.28),
        (0.55, 1),
        (1.55, end - 2),
        (end - 1.5, end - 0.5),
        (end - 0.25, end - 0.23),
    ]
    assert [level(added, *span) for span in spans] == pytest.approx([-6, 0, -12, 0, -6], abs=0.2)


@pytest.mark.parametrize("tag", ["audio", "audiomix"])
@pytest.mark.parametrize("source", ["absent.wav", "notes.wav", "gopher://127.0.0.1/a.wav"])
def test_a_recording_that_cannot_be_played_is_ignored_and_not_quoted(here, tag, source):
    (here / "notes.wav").write_text("secret " * 100)
    with heard_warnings() as messages:
        assert say(rf"one \{tag}{{{source}}} two") == say("one two")
    assert len(messages) == 1
    assert source in messages[0]
    assert "secret" not in messages[0]


def test_fallback_may_be_other_audio():
    text = ssml('<audio src="absent.wav"><audio src="a.wav">not said</audio></audio>')
    with heard_warnings():
        assert frequencies(sound(text), 1) == [500]


def test_a_recording_that_changes_is_read_again():
    assert frequencies(sound(r"\audio{a.wav}"), 1) == [500]
    write_tones("a.wav", 900, 900)
    assert frequencies(sound(r"\audio{a.wav}"), 1) == [900, 900]


def test_playing_for_too_long_is_refused():
    with pytest.raises(ProsynthError, match="2000 s is past the limit"):
        spoken(r"\audio{a.wav speed=50% repeatCount=1000}")


def test_audio_is_found_beside_its_document(cli, here):
    (here / "talk").mkdir()
    write_tones("talk/a.wav", 900)
    (here / "talk/in.ssml").write_text(ssml('<audio src="a.wav"/>'))
    assert frequencies(samples_of(cli("say", "-f", "talk/in.ssml", "--to", "wav").data), 1) == [900]


def test_no_files_speaks_the_fallback(cli):
    run = cli("say", ssml('<audio src="a.wav">instead</audio>'), "--no-files", "--to", "words")
    assert (run.status, run.stdout) == (0, "instead\n")
    assert "--no-files" in run.stderr


def test_export_obeys_the_same_rules_as_say(cli, here, server):
    server.pages["/b.wav"] = write_tones(here / "b.wav", 900).read_bytes()
    text = ssml(f'<audio src="a.wav"/><audio src="{server.address}/b.wav"/>')
    assert cli("say", text, "--allow-network", "-o", "out.xml").status == 0
    for flags, tones, advice in [
        (["--allow-network"], [500, 900], ""),
        ([], [500, 0], "--allow-network"),
        (["--allow-network", "--no-files"], [0, 900], "--no-files"),
    ]:
        run = cli("export", "out.xml", "--to", "wav", *flags)
        assert frequencies(samples_of(run.data), 1) == tones
        assert advice in run.stderr
    assert server.requests in (["/b.wav"], ["/b.wav"] * 2)
