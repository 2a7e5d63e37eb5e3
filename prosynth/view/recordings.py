"""The audio that an imported utterance was measured from."""

from pathlib import Path

from prosynth.corpus.importing.measurements import observed_span
from prosynth.corpus.importing.sources import AUDIO_SUFFIXES, find_recordings
from prosynth.corpus.importing.utterances import AUDIO_TOLERANCE_SECONDS
from prosynth.structure.values import number
from prosynth.support.audio import SAMPLE_RATE, Samples, read_audio, resample
from prosynth.support.decoding import PathLike
from prosynth.support.errors import Place, ProsynthError
from prosynth.support.xml import Element


class Recordings:
    """`audio` is one recording or a folder of them. Without it, those in `beside` are used."""

    def __init__(self, audio: PathLike | None, beside: Path | None = None) -> None:
        self._only = Path(audio) if audio is not None and not Path(audio).is_dir() else None
        files: list[Path] = []
        if audio is not None and self._only is None:
            files = find_recordings(audio)
        elif audio is None and beside is not None:
            files = [file for file in beside.iterdir() if file.suffix.lower() in AUDIO_SUFFIXES]
        # Where speakers read the same prompts, `import` adds the folder's name to the ID.
        self._by_stem = {
            stem.lower(): file
            for file in sorted(files)
            for stem in (f"{file.stem}-{file.absolute().parent.name}", file.stem)
        }

    def samples(self, utterance: Element) -> Samples | None:
        """The stretch of its recording that an imported utterance covers, if that is found."""
        file = self._only or self._file_for(utterance)
        if file is None:
            return None
        recording = read_audio(file)
        start, stop = observed_span(utterance)
        last = max((number(each, "OBS_STOP") for each in utterance.iter("IP")), default=start)
        if recording.seconds < last - AUDIO_TOLERANCE_SECONDS:
            raise ProsynthError(
                f"the recording does not match utterance {utterance.get('ID')}: it lasts"
                f" {recording.seconds:.2f} s, and the speech ends at {last:.2f} s",
                Place(str(file)),
            )
        covered = recording.samples[
            max(0, round(start * recording.rate)) : round(stop * recording.rate)
        ]
        return resample(covered, recording.rate, SAMPLE_RATE)

    def _file_for(self, utterance: Element) -> Path | None:
        identifier, speaker = utterance.get("ID", ""), utterance.get("SPEAKER")
        stems = identifier.lower(), identifier.removesuffix(f"-{speaker}").lower()
        return next((self._by_stem[stem] for stem in stems if stem in self._by_stem), None)
