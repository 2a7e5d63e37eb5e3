"""How near `resynth` and copy synthesis come to the length and pitch asked of them, as Praat
measures the sound again.

python benchmarks/resynthesis.py [RECORDINGS]
"""

import io
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from itertools import product
from pathlib import Path

import numpy as np
import parselmouth
import soundfile
from measure import print_table, shared_data

import prosynth
from prosynth.corpus.importing.importer import import_corpus
from prosynth.corpus.resynthesis.imposing import prepare, resynthesise
from prosynth.render.pitch import contour
from prosynth.support.progress import progress

RESYNTHESES = [
    ("slt", "slt", "slt"),
    ("slt", "klatt", "slt"),
    ("bdl", "klatt", "bdl"),
    ("slt", "measured", "bdl"),
    ("bdl", "measured", "slt"),
]
"""Whose recording, which rules, and whose reading they interpret."""
COPIES = [("formant-female", "slt"), ("us1", "slt"), ("formant", "bdl"), ("us2", "bdl")]
"""Which voice, and whose reading."""


def reading(speaker: str, stem: str) -> tuple[Path, Path]:
    folder = shared_data("arctic") / speaker
    return folder / f"{stem}.flac", folder / f"{stem}.TextGrid"


def interpreted(speaker: str, stem: str, rules: prosynth.Rules):
    return prosynth.run(import_corpus([reading(speaker, stem)[1]])[0], rules)


def errors(wav: bytes, asked) -> tuple[float, float]:
    """The ms by which the length is out, and the median semitones by which the pitch is."""
    sound = parselmouth.Sound(*soundfile.read(io.BytesIO(wav)))
    track = sound.to_pitch(pitch_floor=60, pitch_ceiling=500)
    hertz = track.selected_array["frequency"]
    wanted = np.interp(track.xs(), *zip(*contour(asked), strict=True))
    semitones = 12 * np.log2(hertz[hertz > 0] / wanted[hertz > 0])
    return 1000 * abs(sound.duration - float(asked.get("STOP"))), np.median(np.abs(semitones))


def resynthesis(speaker: str, rules: prosynth.Rules, model: str, stem: str) -> tuple[float, float]:
    like = None if model == speaker else reading(model, stem)
    wav = resynthesise(*reading(speaker, stem), rules, like=like)
    return errors(wav, interpreted(model, stem, rules))


def copy(voice: str, rules: prosynth.Rules, model: str, stem: str) -> tuple[float, float]:
    asked = interpreted(model, stem, rules)
    return errors(prosynth.export(asked, "wav", voice=voice), asked)


def row(trial: Callable, sounded: str, name: str, model: str, stems: list[str]) -> list[object]:
    measure = partial(trial, sounded, prosynth.Rules(name), model)
    lengths, pitches = np.transpose(list(map(measure, progress(stems, sounded, "recordings"))))
    return [sounded, name, model, len(stems), max(lengths), np.median(pitches), max(pitches)]


def refusals(stems: list[str], offset: int) -> int:
    """How many TextGrids are refused with the audio of a later prompt, cut or padded to length."""
    refused = 0
    with tempfile.TemporaryDirectory() as folder:
        for speaker, (place, stem) in product(("slt", "bdl"), enumerate(stems)):
            audio, grid = reading(speaker, stem)
            other, rate = soundfile.read(reading(speaker, stems[(place + offset) % len(stems)])[0])
            length = soundfile.info(audio).frames
            soundfile.write(f"{folder}/other.wav", np.pad(other, (0, length))[:length], rate)
            try:
                prepare(f"{folder}/other.wav", grid)
            except prosynth.ProsynthError:
                refused += 1
    return refused


def main(limit: int) -> None:
    of_man = sorted(file.stem for file in shared_data("arctic").glob("bdl/*.flac"))
    stems = [stem for stem in of_man if reading("slt", stem)[0].exists()][:limit]
    rows = [row(resynthesis, *case, stems) for case in RESYNTHESES]
    rows += [row(copy, voice, "measured", model, stems) for voice, model in COPIES]
    header = ["Sound", "Rules", "On", "Files", "Worst length (ms)", "Pitch (st)", "Worst file (st)"]
    print_table(header, rows)
    right, wrong = refusals(stems, 0), refusals(stems, 1)
    print(f"\nOf {2 * len(stems)} each, {right} right and {wrong} wrong recordings were refused.")


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 20)
