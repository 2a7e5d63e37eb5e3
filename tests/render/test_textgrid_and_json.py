import json

import parselmouth
import pytest
from parselmouth.praat import call

import prosynth


def tiers_in_praat(tmp_path, text):
    path = tmp_path / "out.TextGrid"
    path.write_bytes(prosynth.say(text, "textgrid"))
    grid = parselmouth.read(str(path))
    tiers = {}
    for tier in range(1, call(grid, "Get number of tiers") + 1):
        kind = "interval" if call(grid, "Is interval tier", tier) else "point"
        time = "Get end time of interval" if kind == "interval" else "Get time of point"
        tiers[call(grid, "Get tier name", tier)] = [
            (call(grid, f"Get label of {kind}", tier, index), call(grid, time, tier, index))
            for index in range(1, call(grid, f"Get number of {kind}s", tier) + 1)
        ]
    return tiers


def test_praat_reads_a_tier_for_each_level(tmp_path):
    tiers = tiers_in_praat(tmp_path, "What a pity. Lie.")
    levels = ["words", "phones", "syllables", "feet", "accent_groups", "phrases", "utterances"]
    assert list(tiers) == [*levels, "f0"]
    assert [label.lower() for label, _ in tiers["words"]] == [
        "",
        "what",
        "a",
        "pity",
        "",
        "lie",
        "",
    ]
    assert [label for label, _ in tiers["phones"]] == [
        *["", "w", "Q", "t", "@", "p", "I", "t", "i", "", "l", "aI", ""]
    ]
    assert all(50 < float(label) < 250 for label, _ in tiers["f0"])


def test_syllables_meet_in_the_middle_of_a_shared_consonant(tmp_path):
    tiers = tiers_in_praat(tmp_path, "pity")
    ends = dict(tiers["phones"])
    assert dict(tiers["syllables"])["p I t"] == pytest.approx((ends["I"] + ends["t"]) / 2)


def test_json_gives_spans_and_times_on_one_line():
    first, second = json.loads(prosynth.say("Lie. Lie.", "json"))["utterances"]
    # 30 ms of silence, 80 of l, 318 of aI and 400 of silence.
    assert (first["stop"], second["start"], second["stop"]) == (0.828, 0.828, 1.656)
    (word,) = second["words"]
    assert word["source"] == [5, 8]
    assert word["syllables"][0]["phones"] == [
        {"symbol": "l", "start": 0.858, "stop": 0.938},
        {"symbol": "aI", "start": 0.938, "stop": 1.256},
    ]
