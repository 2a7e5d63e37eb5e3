"""Recordings and their texts to TextGrids."""

from collections import Counter
from functools import partial
from pathlib import Path

from praatio.utilities import textgrid_io

from prosynth.corpus.importing.sources import find_recordings, find_texts
from prosynth.corpus.importing.spoken import listed
from prosynth.corpus.importing.textgrid import Interval
from prosynth.corpus.importing.transcripts import read_transcripts
from prosynth.corpus.sphinx import LANGUAGE, align_words
from prosynth.support.audio import decode_audio
from prosynth.support.decoding import PathLike, display_name, read_bytes, read_text
from prosynth.support.errors import Place, ProsynthError, warn
from prosynth.support.extras import require
from prosynth.support.output import writing_folder
from prosynth.support.parallel import HERE, Workers, ordered_map
from prosynth.support.progress import progress
from prosynth.support.shipped import read_table
from prosynth.text.analysis import spoken_words

LONGEST_SECONDS = 120
"""The aligner's memory grows with the square of a recording's length."""

# The search forces any text onto any sound, so its acoustic score a frame must tell them apart.
# On CMU ARCTIC the right text scores about -10, or -25 in loud noise, and a wrong one about -50.
_DOUBTFUL_SCORE, _WORST_SCORE = -25, -38


def align(audio: PathLike, text: str, *, force: bool = False) -> str:
    """The TextGrid of a recording of `text`, with tiers `words` and `phones` (ARPAbet).

    A text that the recording does not seem to say is refused, unless `force` is set.
    """
    return _align_file(display_name(audio), read_bytes(audio), text, force)


def align_folder(
    folder: PathLike, texts: PathLike, output: str, force: bool = False, workers: Workers = HERE
) -> tuple[int, int]:
    """Write a TextGrid in `output` for each recording. Gives the counts aligned and skipped."""
    paths = find_recordings(folder)
    [(stem, count)] = Counter(path.stem for path in paths).most_common(1)
    if count > 1:
        raise ProsynthError(f"two recordings are called {stem}: align them apart")
    if Path(texts).is_dir():
        table = {stem: read_text(path) for stem, path in find_texts(texts, paths).items()}
    else:
        table = read_transcripts(texts)
    jobs = ((str(path), read_bytes(path), table.get(path.stem.lower())) for path in paths)
    grids = ordered_map(partial(_align_or_warn, force), jobs, workers)
    grids = progress(grids, "aligning", "files", len(paths))
    written: set[str] = set()
    with writing_folder(output) as destination:
        for path, grid in zip(paths, grids, strict=True):
            if grid is not None:
                (destination / f"{path.stem}.TextGrid").write_bytes(grid.encode())
                written.add(path.stem)
        if not written:
            raise ProsynthError("no recording could be aligned")
    return len(written), len(paths) - len(written)


def _align_or_warn(force: bool, job: tuple[str, bytes, str | None]) -> str | None:
    name, data, text = job
    require("pocketsphinx")
    try:
        if text is None:
            raise ProsynthError("there is no text for it")
        return _align_file(name, data, text, force)
    except ProsynthError as error:
        warn(f"skipped: {error.message}", Place(name))
        return None


def _align_file(name: str, data: bytes, text: str, force: bool) -> str:
    recording = decode_audio(data, name, LONGEST_SECONDS)
    if not recording.samples.any():
        raise ProsynthError("the recording is silent", Place(name))
    written = spoken_words(text, LANGUAGE, name)
    spellings = [word.spelling.lower() for word in written]
    if not spellings:
        raise ProsynthError("its text has no words", Place(name))
    alignment = align_words(recording, spellings)
    if alignment is None:
        message = "the text cannot be aligned: is it what the recording says?"
        raise ProsynthError(message, Place(name))
    words, phones, score = alignment
    _check_match(score, force, name)
    absorb_closures(words, phones, [word.punctuation for word in written])
    return _textgrid({"words": words, "phones": phones}, recording.seconds)


def _check_match(score: float, force: bool, name: str) -> None:
    if score < _WORST_SCORE and not force:
        message = "the recording does not seem to say this text; --force aligns it anyway"
        raise ProsynthError(message, Place(name))
    if score < _DOUBTFUL_SCORE:
        warn("the text fits the recording poorly: check the alignment", Place(name))


def absorb_closures(words: list[Interval], phones: list[Interval], punctuation: list[str]) -> None:
    """Give a stop its silent closure, which between words the decoder may take for a pause."""
    longest = read_table("english/aligners.toml")["longest_closure_ms"]
    opening = {phone.start: index for index, phone in enumerate(phones)}
    for index, mark in enumerate(punctuation[:-1]):
        start, stop = words[index].stop, words[index + 1].start
        if mark or not 0 < round((stop - start) * 1000) <= longest:
            continue
        after = opening[stop]
        if phones[after].label in listed("with_closure"):
            phones[after] = phones[after]._replace(start=start)
            words[index + 1] = words[index + 1]._replace(start=start)
        elif phones[after - 1].label in listed("with_closure"):
            phones[after - 1] = phones[after - 1]._replace(stop=stop)
            words[index] = words[index]._replace(stop=stop)


def _textgrid(tiers: dict[str, list[Interval]], seconds: float) -> str:
    extent = {"xmin": 0, "xmax": seconds}
    described = [
        {"class": "IntervalTier", "name": name, "entries": _within(intervals, seconds), **extent}
        for name, intervals in tiers.items()
    ]
    return str(textgrid_io.getTextgridAsStr({**extent, "tiers": described}, "long_textgrid", True))


def _within(intervals: list[Interval], seconds: float) -> list[Interval]:
    """The intervals, less what reaches into the padding."""
    clipped = (
        Interval(max(0, start), min(seconds, stop), label) for start, stop, label in intervals
    )
    return [interval for interval in clipped if interval.stop > interval.start]
