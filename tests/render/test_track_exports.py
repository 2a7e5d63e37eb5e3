"""The CSV of frames, HLsyn's table and the KlattGrid, from text."""

import csv
import io
import wave

import numpy as np
import parselmouth
import pytest
from parselmouth.praat import call

import prosynth
from prosynth.structure.phones import phones, symbol
from prosynth.structure.values import span

TEXT = "The man passed a boat."


def table(to, text=TEXT, rules="klatt"):
    lines = prosynth.say(text, to, rules=rules).decode().splitlines()
    return list(csv.DictReader(lines, delimiter="\t" if to == "hl" else ","))


def wav(text):
    with wave.open(io.BytesIO(prosynth.say(text, "wav"))) as sound:
        return np.frombuffer(sound.readframes(sound.getnframes()), "<i2") / 32768


@pytest.mark.parametrize("to", ["csv", "hl"])
def test_frames_are_5_ms_apart_and_last_as_long_as_the_sound(to):
    text = "One. Two, three? Four."
    times = [float(row["time"]) for row in table(to, text)]
    assert times == pytest.approx(np.arange(round(len(wav(text)) / 80)) * 0.005)


def test_a_track_of_ones_own_gets_a_column(tmp_path):
    rule = tmp_path / "lips.prx"
    rule.write_text('UTT { :LIPS.REST = 0; } CNS[text(.) == "m"] { :LIPS.MID = 7; }')
    rows = table("csv", rules=["klatt", rule])
    assert {(row["phone"] == "m", row["LIPS"]) for row in rows} == {(True, "7"), (False, "0")}


def test_hlsyn_has_13_parameters_that_follow_the_articulation():
    rows = table("hl")
    assert " ".join(rows[0]) == "time ag al ab an ue f0 f1 f2 f3 f4 ps dc ap"
    tree = prosynth.run(prosynth.build(TEXT))
    at = {
        symbol(phone): {
            name: float(cell) for name, cell in rows[round(sum(span(phone)) / 0.01)].items()
        }
        for phone in phones(tree)
    }
    assert (at["m"]["al"], at["n"]["ab"], at["p"]["al"], at["b"]["al"]) == (0, 0, 0, 0)
    assert at["m"]["an"] > 20 > at["A:"]["an"]
    assert at["p"]["ag"] > 20 > at["b"]["ag"]
    assert at["b"]["ue"] > 0
    assert 0 < at["s"]["ab"] < 20
    assert (at["A:"]["al"], at["A:"]["ab"]) == (100, 100)
    assert 3 <= at["A:"]["ag"] <= 5
    assert float(rows[-1]["ps"]) == 0


def loudness(sound, rate):
    """In dB, in windows of 50 ms, down to 40 dB below the loudest."""
    size = rate // 20
    power = np.square(sound[: len(sound) // size * size]).reshape(-1, size).mean(axis=1)
    return 10 * np.log10(np.maximum(power / power.max(), 1e-4))


def test_praat_opens_and_plays_a_text_as_we_say_it(tmp_path):
    text = "She saw a ship. Did you?"
    path = tmp_path / "said.KlattGrid"
    path.write_bytes(prosynth.say(text, "klattgrid"))
    played = call(parselmouth.read(str(path)), "To Sound")
    ours = parselmouth.Sound(wav(text), 16000)
    assert played.duration == pytest.approx(ours.duration, abs=0.001)
    levels = [loudness(each.values[0], round(each.sampling_frequency)) for each in (played, ours)]
    assert np.abs(levels[0] - levels[1]).mean() < 2.5
    praats, own = (each.to_pitch().selected_array["frequency"] for each in (played, ours))
    voiced = (praats > 0) & (own > 0)
    assert voiced.sum() > 0.8 * np.count_nonzero(own)
    assert np.median(np.abs(praats[voiced] - own[voiced])) < 1


def test_a_klattgrid_of_no_speech_is_refused():
    with pytest.raises(prosynth.ProsynthError, match="needs some speech"):
        prosynth.say('<speak><break time="1s"/></speak>', "klattgrid")
