"""How near `resynth` comes to the length and pitch asked of it, as Praat measures them again.

python benchmarks/resynthesis.py [RECORDINGS]
"""

import io
import sys
from pathlib import Path

import numpy as np
import parselmouth
import soundfile
from measure import print_table, shared_data

from prosynth.corpus.importing.importer import import_corpus
from prosynth.corpus.resynthesis.imposing import resynthesise
from prosynth.interpret.rules import Rules
from prosynth.render.pitch import contour
from prosynth.support.progress import progress

CASES = [
    ("slt", "slt", "slt"),
    ("slt", "klatt", "slt"),
    ("bdl", "klatt", "bdl"),
    ("slt", "measured", "bdl"),
    ("bdl", "measured", "slt"),
]
"""Whose recording, which rules, and whose reading they interpret."""


def reading(folder: Path, stem: str) -> tuple[Path, Path]:
    return folder / f"{stem}.flac", folder / f"{stem}.TextGrid"


def errors(
    source: tuple[Path, Path], rules: Rules, model: tuple[Path, Path]
) -> tuple[float, float]:
    """The ms by which the length is out, and the median semitones by which the pitch is."""
    asked = import_corpus([model[1]])[0]
    rules.apply(asked)
    wav = resynthesise(*source, rules, like=None if model == source else model)
    sound = parselmouth.Sound(*soundfile.read(io.BytesIO(wav)))
    track = sound.to_pitch(pitch_floor=60, pitch_ceiling=500)
    hertz = track.selected_array["frequency"]
    wanted = np.interp(track.xs(), *zip(*contour(asked), strict=True))
    semitones = 12 * np.log2(hertz[hertz > 0] / wanted[hertz > 0])
    return 1000 * abs(sound.duration - float(asked.get("STOP"))), np.median(np.abs(semitones))


def main(limit: int) -> None:
    arctic = shared_data("arctic")
    of_man, of_woman = (
        {file.stem for file in arctic.glob(f"{who}/*.flac")} for who in ("bdl", "slt")
    )
    stems = sorted(of_man & of_woman)[:limit]
    rows = []
    for speaker, name, model in CASES:
        rules = Rules(name)
        lengths, pitches = np.transpose(
            [
                errors(reading(arctic / speaker, stem), rules, reading(arctic / model, stem))
                for stem in progress(stems, f"{speaker} by {name}", "recordings")
            ]
        )
        rows.append(
            [speaker, name, model, len(stems), max(lengths), np.median(pitches), max(pitches)]
        )
    header = ["Recording", "Rules", "On", "Files", "Worst length (ms)", "Pitch (st)", "Worst file"]
    print_table(header, rows)


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 60)
