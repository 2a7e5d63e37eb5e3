"""Alignment, on MBROLA's speech, in which the true time of every word is known."""

import shutil

import numpy as np
import pytest
import soundfile
from grids import imported, tiers_of
from lxml import etree
from scipy.signal import resample_poly

from prosynth.corpus.alignment import absorb_closures
from prosynth.corpus.importing.textgrid import Interval, parse_textgrid

TEXT = "She sold 2 big fish, then left."


@pytest.fixture(scope="module")
def recording(cli, mbrola, tmp_path_factory):
    path = tmp_path_factory.mktemp("align") / "fish.wav"
    assert cli("say", TEXT, "--voice", "us1", "-o", path).status == 0
    return path


@pytest.mark.parametrize("converted", [False, True], ids=["as spoken", "quiet stereo FLAC"])
def test_words_are_found_where_they_were_spoken(cli, recording, tmp_path, converted):
    if converted:
        samples = resample_poly(soundfile.read(recording)[0], 3, 1) / 20
        recording = tmp_path / "fish.flac"
        soundfile.write(recording, np.c_[samples, samples], 48000)
    run = cli("align", recording, TEXT)
    assert (run.status, run.stderr) == (0, "")
    words = [each for each in parse_textgrid(run.data, "").tiers[0].intervals if each.label]
    truth = etree.fromstring(cli("say", TEXT, "--voice", "us1", "--to", "xml").data)
    assert [word.label for word in words] == ["she", "sold", "two", "big", "fish", "then", "left"]
    starts = list(map(float, truth.xpath("//WORD/@START")))
    assert [word.start for word in words] == pytest.approx(starts, abs=0.06)


@pytest.mark.parametrize("texts", ["texts.tsv", "."])
def test_a_folder_goes_from_audio_to_corpus(cli, recording, tmp_path, texts):
    for stem in ("a", "untold"):
        shutil.copy(recording, tmp_path / f"{stem}.wav")
    (tmp_path / "texts.tsv").write_text(f"a\t{TEXT}\n")
    (tmp_path / "a.lab").write_text(TEXT)
    run = cli("align", tmp_path, tmp_path / texts, "-o", tmp_path, "--jobs", 1)
    assert "untold.wav: skipped" in run.stderr
    assert run.stderr.endswith("aligned 1; skipped 1\n")
    corpus, _ = imported(cli, tmp_path)
    assert corpus.xpath("//SYL[@WREF='WORD5']//@LABEL") == ["F", "IH1", "SH"]
    assert corpus.xpath("//@OBS_F0")


def test_another_text_is_refused_unless_forced(cli, recording, tmp_path):
    wrong = "Mary will marry a lawyer."
    run = cli("align", recording, wrong, "-o", tmp_path / "a.TextGrid")
    assert run.status == 1
    assert "does not seem to say this text" in run.stderr
    assert not list(tmp_path.iterdir())
    forced = cli("align", recording, wrong, "--force")
    assert forced.status == 0
    assert "fits the recording poorly" in forced.stderr


@pytest.mark.parametrize(
    ("samples", "text", "cause"),
    [
        (np.zeros(8000), "hello", "silent"),
        (np.ones(8000) / 2, "...", "no words"),
        (np.ones(8) / 2, "a good many more words than can be said", "cannot be aligned"),
        (np.zeros(8000 * 121), "hello", "limit of 120 s"),
        (np.ones(8000) / 2, "missing.txt", "cannot read"),
    ],
)
def test_bad_input(cli, tmp_path, samples, text, cause):
    soundfile.write(tmp_path / "a.wav", samples, 8000)
    run = cli("align", tmp_path / "a.wav", text)
    assert run.status == 1
    assert cause in run.stderr


@pytest.mark.parametrize(
    ("found", "mark", "mended"),
    [
        ("a=AH0 | =:90 | bee=B,IY1", "", "a=AH0 | bee=B:190,IY1"),
        ("at=AE1,T | =:30 | a=AH0", "", "at=AE1,T:130 | a=AH0"),
        ("a=AH0 | =:90 | bee=B,IY1", ",", None),
        ("a=AH0 | =:200 | bee=B,IY1", "", None),
        ("a=AH0 | =:90 | fee=F,IY1", "", None),
    ],
)
def test_a_closure_is_no_pause(found, mark, mended):
    def spoken(description):
        return [[Interval(*each) for each in tier if each[2]] for tier in tiers_of(description)]

    tiers = spoken(found)
    absorb_closures(*tiers, [mark, "."])
    assert tiers == spoken(mended or found)
