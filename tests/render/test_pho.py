import io
import subprocess
import wave
from itertools import product

import pytest
from trees import tree

import prosynth
from prosynth.phonology.inventory import PHONES
from prosynth.phonology.pronunciation import Pronunciation
from prosynth.text.tokens import Word

VOICES = ["en1", "us1", "us2", "us3"]


def lines(pho):
    return [line.split() for line in pho.decode().splitlines()]


def symbols(text, **options):
    return " ".join(line[0] for line in lines(prosynth.say(text, **options)))


def spoken_seconds(mbrola, voice, pho):
    command = [mbrola, f"/usr/share/mbrola/{voice}/{voice}", "-", "-.raw"]
    run = subprocess.run(command, input=pho, capture_output=True, check=False)
    assert run.returncode == 0, run.stderr
    return len(run.stdout) / 2 / 16000


@pytest.mark.parametrize(
    ("text", "voice", "expected"),
    [
        ("It's a `lie", "en1", "_ I t s @ l aI _"),
        ("It's a `lie", "us1", "_ I t s @ l AI _"),
        ("milk", "en1", "_ m I 5 k _"),
        ("pity", "en1", "_ p I t i: _"),
        ("pity", "us1", "_ p_h I 4 i _"),
        ("pity", "us3", "_ p I 4 i _"),
        ("spur", "us2", "_ s p r= _"),
    ],
)
def test_each_voice_has_its_own_symbols(text, voice, expected):
    assert symbols(text, voice=voice) == expected


@pytest.fixture(scope="module")
def every_pair():
    """Each pair of phones, alone between silences."""
    items = []
    for pair in product(sorted(PHONES), repeat=2):
        items += [Word("x", Pronunciation(pair, (1,))), "/"]
    brief = prosynth.Rules("klatt", settings={"phrase_pause": 20})
    return prosynth.run(tree(*items, language="en-US"), brief)


@pytest.mark.parametrize("voice", VOICES)
def test_mbrola_speaks_every_pair_of_phones(mbrola, every_pair, voice):
    seconds = spoken_seconds(mbrola, voice, prosynth.export(every_pair, voice=voice))
    assert seconds == pytest.approx(float(every_pair.get("STOP")), rel=0.01)


@pytest.mark.parametrize("voice", VOICES)
def test_long_pauses_and_phones_are_split(mbrola, tmp_path, voice):
    script = tmp_path / "slow.prx"
    script.write_text("NUC { :DUR *= 200; }")
    rules = prosynth.Rules("klatt", script, settings={"phrase_pause": 60000})
    pho = prosynth.say("Saw, a law.", rules=rules, voice=voice)
    total = sum(int(line[1]) for line in lines(pho)) / 1000
    assert total > 100
    assert spoken_seconds(mbrola, voice, pho) == pytest.approx(total, abs=0.05)


@pytest.mark.parametrize("voice", VOICES)
def test_times_do_not_drift_over_sentences(mbrola, voice):
    text = "Sit down. Stand up. Turn round. The idea alarmed a huge camera operator."
    stop = float(prosynth.run(prosynth.build(text, voice=voice))[-1].get("STOP"))
    pho = prosynth.say(text, voice=voice)
    with wave.open(io.BytesIO(prosynth.say(text, "wav", voice=voice))) as sound:
        assert sound.getnframes() / sound.getframerate() == pytest.approx(stop, abs=0.002)
    assert sum(int(line[1]) for line in lines(pho)) / 1000 == pytest.approx(stop, abs=0.003)
    assert spoken_seconds(mbrola, voice, pho) == pytest.approx(stop, abs=0.03)


def test_pitch_targets_are_placed_within_their_phones(tmp_path):
    script = tmp_path / "pitch.prx"
    script.write_text(
        'include "klatt/durations"; NUC { :F0.START = 200; :F0.LOW = 100; :F0.LOW.AT = 0.75; }'
    )
    assert prosynth.say("lie", rules=script).decode().splitlines() == [
        "_ 30",
        "l 80 0 200.0",
        "aI 318 0 200.0 75 100.0 100 100.0",
        "_ 400",
    ]


def test_a_missing_program_or_voice_says_what_to_install(mbrola, monkeypatch, tmp_path):
    monkeypatch.setenv("MBROLA_VOICES", str(tmp_path))
    with pytest.raises(prosynth.ProsynthError, match=r"voice en1 is not in .*mbrola-en1"):
        prosynth.say("lie", "wav", voice="en1")
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(prosynth.ProsynthError, match="needs the mbrola program"):
        prosynth.say("lie", "wav", voice="en1")
