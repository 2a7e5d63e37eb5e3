"""Many TextGrids to a corpus, going on past those that are bad."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from prosynth.corpus.importing.sources import Source, find_sources
from prosynth.corpus.importing.textgrid import parse_textgrid
from prosynth.corpus.importing.transcripts import read_transcripts
from prosynth.corpus.importing.utterances import Layout, utterances_of
from prosynth.structure.documents import document_of, utterance_bytes
from prosynth.support.decoding import PathLike, display_name, read_bytes, read_text
from prosynth.support.errors import Place, ProsynthError, warn
from prosynth.support.extras import require
from prosynth.support.parallel import HERE, Workers, ordered_map
from prosynth.support.progress import progress
from prosynth.support.xml import Element, parse_xml

if TYPE_CHECKING:
    from prosynth.support.audio import Recording

_TASK_BYTES = 300_000


@dataclass
class Tally:
    """What an import has come to so far."""

    files: int = 0
    bad_files: int = 0
    utterances: int = 0
    unknown_words: int = 0

    def __str__(self) -> str:
        def counted(count: int, noun: str) -> str:
            return f"{count:,} {noun}{'' if count == 1 else 's'}"

        return (
            f"imported {counted(self.utterances, 'utterance')} from {counted(self.files, 'file')}; "
            f"{counted(self.bad_files, 'file')} skipped; "
            f"{counted(self.unknown_words, 'unknown word')}"
        )


class _File(NamedTuple):
    name: str
    data: bytes


class _Job(NamedTuple):
    """All that a worker needs for one TextGrid, so that it need not see our disk."""

    identifier: str
    textgrid: _File
    text: str | None
    audio: _File | None


class _Imported(NamedTuple):
    utterances: list[bytes]
    unknown_words: int


def import_corpus(
    paths: Iterable[PathLike],
    *,
    texts: PathLike | None = None,
    audio: PathLike | None = None,
    pitch: bool = True,
    word_tier: str | None = None,
    phone_tier: str | None = None,
    alphabet: str | None = None,
    language: str | None = None,
    jobs: int | None = 1,
) -> Element:
    """A CORPUS of the TextGrids at or under `paths`. A bad one among others is a warning."""
    layout = Layout.of(word_tier, phone_tier, alphabet, language)
    sources = find_sources([paths] if isinstance(paths, str | Path) else paths, audio)
    parts = import_sources(sources, layout, texts, pitch, Tally(), Workers(jobs))
    return document_of((parse_xml(part, "<import>") for part in parts), corpus=True)


def import_sources(
    sources: list[Source],
    layout: Layout,
    texts: PathLike | None,
    pitch: bool,
    tally: Tally,
    workers: Workers = HERE,
) -> Iterator[bytes]:
    """The XML of each utterance in turn, counted in `tally`."""
    table = None if texts is None else _texts_for(sources, texts)
    pitch = pitch and any(source.audio for source in sources) and _can_track_pitch()
    jobs = (_load(source, table, pitch) for source in sources)
    outcomes = ordered_map(partial(_import_all, layout), _tasks(jobs), workers)
    for outcome in progress(chain.from_iterable(outcomes), "importing", "files", len(sources)):
        if isinstance(outcome, _Imported):
            tally.files += 1
            tally.utterances += len(outcome.utterances)
            tally.unknown_words += outcome.unknown_words
            yield from outcome.utterances
        elif len(sources) == 1:
            raise outcome
        else:
            tally.bad_files += 1
            warn(f"skipped: {outcome.message}", outcome.place)
    if not tally.files:
        raise ProsynthError(f"none of the {len(sources)} files could be imported")


def _texts_for(sources: list[Source], path: PathLike) -> dict[str, str]:
    table = read_transcripts(path)
    if sources and not any(source.textgrid.stem.lower() in table for source in sources):
        raise ProsynthError(
            f"no ID here is the stem of a TextGrid: the first is {next(iter(table))!r}, "
            f"and {sources[0].textgrid.stem!r} is wanted",
            Place(display_name(path)),
        )
    return table


def _can_track_pitch() -> bool:
    try:
        require("parselmouth")
    except ProsynthError as error:
        warn(f"there is audio, but no pitch is taken: {error}")
        return False
    return True


def _load(source: Source, table: Mapping[str, str] | None, pitch: bool) -> _Job | ProsynthError:
    try:
        textgrid = _read(source.textgrid)
    except ProsynthError as error:
        return error
    text = None if table is None else table.get(source.textgrid.stem.lower())
    audio = None
    try:
        audio = _read(source.audio) if pitch and source.audio else None
        text = read_text(source.text) if text is None and source.text else text
    except ProsynthError as error:
        warn(f"not used: {error.message}", error.place)
    if text is None and table is not None:
        warn("the table has no text for it", Place(textgrid.name))
    return _Job(source.identifier, textgrid, text, audio)


def _read(path: Path) -> _File:
    return _File(display_name(str(path)), read_bytes(str(path)))


def _tasks(jobs: Iterable[_Job | ProsynthError]) -> Iterator[list[_Job | ProsynthError]]:
    task, size = [], 0
    for job in jobs:
        task.append(job)
        if isinstance(job, _Job):
            size += sum(len(file.data) for file in (job.textgrid, job.audio) if file)
        if size >= _TASK_BYTES:
            yield task
            task, size = [], 0
    if task:
        yield task


def _import_all(
    layout: Layout, task: list[_Job | ProsynthError]
) -> list[_Imported | ProsynthError]:
    return [_import(layout, job) if isinstance(job, _Job) else job for job in task]


def _import(layout: Layout, job: _Job) -> _Imported | ProsynthError:
    name, data = job.textgrid
    try:
        grid = parse_textgrid(data, name)
        recording = _decode(job.audio) if job.audio else None
        utterances = utterances_of(grid, name, job.identifier, layout, job.text, recording)
    except ProsynthError as error:
        return ProsynthError(error.message, error.place or Place(name))
    unknown = sum(len(utterance.findall("WORDSEQ/WORD[@UNKNOWN]")) for utterance in utterances)
    return _Imported(list(map(utterance_bytes, utterances)), unknown)


def _decode(audio: _File) -> "Recording | None":
    from prosynth.support.audio import decode_audio

    try:
        return decode_audio(audio.data, audio.name)
    except ProsynthError as error:
        warn(f"no pitch is taken: {error.message}", error.place)
        return None
