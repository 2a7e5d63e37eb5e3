"""The spellings of the TextGrid format, with Praat itself as the witness."""

import codecs

import parselmouth
import pytest
from grids import grid_text
from hypothesis import given
from hypothesis import strategies as st
from parselmouth.praat import call

from prosynth.corpus.importing.textgrid import parse_textgrid
from prosynth.support.errors import ProsynthError

INTERVALS = [(0, 5e-05, ""), (5e-05, 0.5, 'a "b"\nc ! 3 <d>'), (0.5, 1.25, "ʃ𝄞")]
TEXT = grid_text([("words", INTERVALS)])


def intervals(data):
    return [tier.intervals for tier in parse_textgrid(data, "x.TextGrid").tiers]


def as_praat_reads(path):
    grid = parselmouth.read(str(path))
    for tier in range(1, call(grid, "Get number of tiers") + 1):
        if call(grid, "Is interval tier", tier):
            yield [
                (
                    call(grid, "Get start time of interval", tier, index),
                    call(grid, "Get end time of interval", tier, index),
                    call(grid, "Get label of interval", tier, index).strip(),
                )
                for index in range(1, call(grid, "Get number of intervals", tier) + 1)
            ]


@pytest.mark.parametrize("form", ["text", "short text", "chronological text", "binary"])
def test_every_form_that_praat_saves(tmp_path, form):
    (tmp_path / "in").write_text(TEXT, "utf-8")
    grid = parselmouth.read(str(tmp_path / "in"))
    call(grid, "Insert point tier", 2, "tones")
    call(grid, "Insert point", 2, 0.3, "H*")
    call(grid, f"Save as {form} file", str(tmp_path / "out"))
    assert intervals((tmp_path / "out").read_bytes()) == [INTERVALS, [(0.3, 0.3, "H*")]]


@pytest.mark.parametrize(
    "data",
    [
        TEXT.encode("utf-8-sig"),
        codecs.BOM_UTF16_LE + TEXT.encode("utf-16-le"),
        codecs.BOM_UTF16_BE + TEXT.encode("utf-16-be"),
        TEXT.replace("\n", "\r\n").encode(),
        TEXT.replace("xmin = 0\n", "xmin = -0\n").encode(),
        TEXT.replace("0.5", "0,5").encode(),
    ],
    ids=["BOM", "UTF-16LE", "UTF-16BE", "CRLF", "negative zero", "decimal comma"],
)
def test_encodings_and_numbers(data):
    assert intervals(data) == [INTERVALS]


def test_real_files_read_as_in_praat(shared):
    paths = sorted((shared / "samples" / "textgrid").iterdir())
    assert paths
    for path in paths:
        tiers = parse_textgrid(path.read_bytes(), path.name).tiers
        ours = [[each for each in t.intervals if each[2]] for t in tiers if not t.holds_points]
        assert ours == [[each for each in tier if each[2]] for tier in as_praat_reads(path)]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "x.TextGrid:1: the file is empty"),
        ("hello", "not a TextGrid"),
        (TEXT.replace('"TextGrid"', '"Pitch 1"'), "not a TextGrid, but a Praat Pitch 1"),
        (TEXT[: TEXT.index("intervals [3]")], "cut short"),
        (TEXT.replace("xmax = 0.5", "xmax = 0.5.1"), "x.TextGrid:21: expected a time"),
        (TEXT.replace("size = 3", "size = 2"), "more after this"),
        (TEXT.replace("size = 3", "size = 99999999999"), "cut short"),
    ],
    ids=["empty", "prose", "pitch", "truncated", "time", "too few", "too many"],
)
def test_a_bad_file_is_refused_with_its_cause(text, message):
    with pytest.raises(ProsynthError, match=message):
        intervals(text.encode())


@given(st.integers(0, len(TEXT) - 3))
def test_no_truncated_file_passes_for_whole(length):
    with pytest.raises(ProsynthError):
        intervals(TEXT[:length].encode())
