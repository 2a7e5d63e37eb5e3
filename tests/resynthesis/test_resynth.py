"""`resynth`, with its results measured again by Praat."""

import io

import numpy as np
import parselmouth
import pytest
import soundfile
from lxml import etree

from prosynth.corpus.resynthesis.imposing import resynthesise
from prosynth.render.pitch import contour
from prosynth.support.errors import ProsynthError

# The fixture's vowels, and its length, by adding up its phones.
VOWELS = [(0.3, 0.5), (0.6, 0.8), (1.2, 1.4), (1.6, 1.8), (1.9, 2.1)]
SECONDS = 2.3


def sound_of(data):
    return parselmouth.Sound(*soundfile.read(io.BytesIO(data)))


def voiced_frames(sound):
    track = sound.to_pitch(time_step=0.005, pitch_floor=70, pitch_ceiling=500)
    hertz = track.selected_array["frequency"]
    return track.xs()[hertz > 0], hertz[hertz > 0]


def vowel_spans(sound):
    times, _ = voiced_frames(sound)
    runs = np.split(times, np.flatnonzero(np.diff(times) > 0.02) + 1)
    return np.array([(run[0], run[-1]) for run in runs])


def semitones_from(sound, corners):
    times, hertz = voiced_frames(sound)
    return np.median(np.abs(12 * np.log2(hertz / np.interp(times, *zip(*corners, strict=True)))))


@pytest.fixture
def resynth(cli):
    def run(*arguments):
        result = cli("resynth", *arguments)
        assert result.status == 0, result.stderr
        return sound_of(result.data)

    return run


@pytest.fixture
def script(tmp_path):
    def write(text):
        (tmp_path / "mine.prx").write_text(text)
        return tmp_path / "mine.prx"

    return write


@pytest.fixture
def asked(cli):
    """What `import` and `run` say that the rules ask of a recording."""

    def interpret(grid, rules):
        done = cli("run", "-r", rules, stdin=cli("import", grid).data)
        return etree.fromstring(done.data).find("UTT")

    return interpret


@pytest.mark.parametrize("rules", ["klatt", "slt"])
def test_the_rules_timing_and_pitch_are_imposed(record, resynth, asked, rules):
    audio, grid = record()
    sound, wanted = resynth(audio, grid, "-r", rules), asked(grid, rules)
    vowels = [[float(each.get("START")), float(each.get("STOP"))] for each in wanted.iter("NUC")]
    assert sound.duration == pytest.approx(float(wanted.get("STOP")), abs=0.001)
    assert vowel_spans(sound) == pytest.approx(np.array(vowels), abs=0.02)
    assert semitones_from(sound, contour(wanted)) < 0.2


@pytest.mark.parametrize("factor", [0.5, 2, 6])
def test_timing_alone_keeps_the_pitch(record, resynth, script, factor):
    mine = script(f"NUC {{ :DUR *= {factor}; }}")
    sound = resynth(*record(), "-r", "measured", "-r", mine, "--impose", "timing")
    assert sound.duration == pytest.approx(SECONDS + 5 * 0.2 * (factor - 1), abs=0.001)
    assert np.diff(vowel_spans(sound)).ravel() == pytest.approx([0.2 * factor] * 5, abs=0.04)
    assert semitones_from(sound, [(0, 150)]) < 0.1


def test_pitch_alone_keeps_the_timing_and_follows_each_vowel(record, resynth, script):
    mine = script('include "klatt/durations"; NUC { :F0.START = 200; :F0.STOP = 100; }')
    sound = resynth(*record(), "-r", mine, "--impose", "pitch")
    corners = [point for start, stop in VOWELS for point in [(start, 200), (stop, 100)]]
    assert sound.duration == pytest.approx(SECONDS, abs=0.001)
    assert vowel_spans(sound) == pytest.approx(np.array(VOWELS), abs=0.02)
    assert semitones_from(sound, corners) < 0.3


def test_one_reading_takes_the_prosody_of_another_with_other_pauses(record, resynth):
    model = record("model.wav", "see , saw sauce shoe fee", vowel=0.3, hertz=220)
    sound = resynth(*record(), "--like", *model)
    vowels = [(0.3, 0.6), (1.0, 1.3), (1.4, 1.7), (1.9, 2.2), (2.3, 2.6)]
    assert sound.duration == pytest.approx(2.8, abs=0.001)
    assert vowel_spans(sound) == pytest.approx(np.array(vowels), abs=0.02)
    assert semitones_from(sound, [(0, 220)]) < 0.1


def test_the_readings_may_differ_in_their_phones(record, resynth):
    model = record("model.wav", "see sauce", spelt={"see": "S IY1", "sauce": "S T AA1"})
    sound = resynth(*record(words="see sauce"), "--like", *model)
    assert sound.duration == pytest.approx(1.1, abs=0.001)
    assert vowel_spans(sound)[0] == pytest.approx([0.3, 0.5], abs=0.02)


def test_the_speaker_can_keep_their_own_level(record):
    audio, grid = record(hertz=240)
    _, hertz = voiced_frames(sound_of(resynthesise(audio, grid, keep_level=True)))
    assert np.median(hertz) == pytest.approx(240, rel=0.06)
    assert hertz.max() / hertz.min() > 1.3


@pytest.mark.parametrize(
    ("name", "rate", "channels"),
    [("a.flac", 44100, 2), ("b.wav", 8000, 1), ("c.aiff", 22050, 1), ("d.WAV", 96000, 2)],
)
def test_any_format_rate_and_channels(record, resynth, name, rate, channels):
    files = record(name, "see saw", rate=rate, channels=channels)
    sound = resynth(*files, "-r", "measured", "--set", "transposition=7")
    assert (sound.sampling_frequency, sound.n_channels) == (rate, 1)
    assert sound.duration == pytest.approx(1, abs=0.001)
    assert semitones_from(sound, [(0, 224.7)]) < 0.1


def test_a_continuum(cli, record, tmp_path):
    sweep = ["-r", "measured", "--sweep", "transposition=-12:12:3"]
    assert cli("resynth", *record(words="see", hertz=200), *sweep).status == 2
    cli("resynth", *record(words="see", hertz=200), *sweep, "-o", tmp_path / "set" / "see.wav")
    table = (tmp_path / "set" / "see.csv").read_text(encoding="utf-8-sig")
    rows = [line.split(",") for line in table.splitlines()]
    assert rows[0] == ["file", "step", "transposition"]
    for (file, _, value), step, hertz in zip(rows[1:], [-12, 0, 12], [100, 200, 400], strict=True):
        assert float(value) == step
        assert semitones_from(sound_of((tmp_path / "set" / file).read_bytes()), [(0, hertz)]) < 0.1


def test_punctuation_chooses_the_tune(record, resynth):
    audio, grid = record(words="see saw")
    statement, question = (resynth(audio, grid, "--text", f"See saw{mark}") for mark in ".?")
    assert voiced_frames(statement)[1][-1] < 100
    assert voiced_frames(question)[1][-1] > 140
    grid.with_suffix(".lab").write_text("See saw?")
    assert (resynth(audio, grid).values == question.values).all()


def test_a_word_that_the_aligner_could_not_divide_keeps_its_length(record, resynth):
    files = record(words="zorp", consonant=0.9, spelt={"zorp": "spn"})
    assert resynth(*files, "--trust-textgrid").duration == pytest.approx(1.33, abs=0.001)


def test_the_result_is_repeatable_and_never_clips(record):
    audio, grid = record()
    samples, rate = soundfile.read(audio)
    soundfile.write(audio, samples / np.abs(samples).max(), rate)
    wav = resynthesise(audio, grid, "slt")
    assert wav == resynthesise(audio, grid, "slt")
    assert 0.5 < np.abs(sound_of(wav).values).max() < 0.995


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda samples: samples[:-8000], "it lasts 1.80 s, and the TextGrid ends at 2.30 s"),
        (lambda samples: np.tile(samples, 2), "it lasts 4.60 s"),
        (lambda samples: samples[:0], "it lasts 0.00 s"),
        (lambda samples: samples * 0, "silent where the vowels are marked"),
        (lambda samples: np.roll(samples, 2400), "its vowels are not where they are marked"),
    ],
)
def test_a_recording_that_does_not_match_is_refused(cli, record, tmp_path, spoil, cause):
    audio, grid = record()
    soundfile.write(audio, spoil(soundfile.read(audio)[0]), 16000)
    (tmp_path / "out.wav").write_text("kept")
    result = cli("resynth", audio, grid, "-o", tmp_path / "out.wav")
    assert result.status == 1
    assert "take.wav: the recording does not match" in result.stderr
    assert cause in result.stderr
    assert (tmp_path / "out.wav").read_text() == "kept"


def test_readings_of_different_words_are_refused(record):
    with pytest.raises(ProsynthError, match='word 2 is "saw" in take and "shoe" in model'):
        resynthesise(*record(words="see saw"), like=record("model.wav", "see shoe"))


@pytest.mark.parametrize(
    ("rule", "said"),
    [("NUC { :PITCH *= 0; }", "pitch lies between"), ("NUC { :DUR *= -9; }", "MS is -")],
)
def test_an_impossible_value_names_its_node_and_rule(cli, record, script, rule, said):
    result = cli("resynth", *record(words="see"), "-r", "klatt", "-r", script(rule))
    assert result.status == 1
    assert said in result.stderr
    assert '"see"' in result.stderr
    assert "mine.prx:1" in result.stderr


def test_rules_without_times_and_swapped_files_are_refused(cli, record, script):
    audio, grid = record(words="see")
    assert "give no times" in cli("resynth", audio, grid, "-r", script("NUC { :X = 1; }")).stderr
    assert cli("resynth", grid, audio).status == 1
    assert cli("resynth", audio, grid, "-o", audio.with_suffix(".mp3")).status == 2


@pytest.mark.parametrize("voice", ["formant", "us2"])
def test_copy_synthesis(cli, record, request, voice):
    if voice != "formant":
        request.getfixturevalue("mbrola")
    _, grid = record(vowel=0.3, hertz=130)
    result = cli("export", "--to", "wav", "--voice", voice, stdin=cli("import", grid).data)
    sound = sound_of(result.data)
    vowels = [(0.3, 0.6), (0.7, 1.0), (1.4, 1.7), (1.9, 2.2), (2.3, 2.6)]
    assert sound.duration == pytest.approx(2.8, abs=0.02)
    assert vowel_spans(sound) == pytest.approx(np.array(vowels), abs=0.05)
    assert semitones_from(sound, [(0, 130)]) < 0.1
