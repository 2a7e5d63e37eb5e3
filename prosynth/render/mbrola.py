"""Sound from the `mbrola` program."""

import os
import shutil
import subprocess
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from prosynth.render import pho
from prosynth.render.clock import Clock
from prosynth.render.formats import Rendering
from prosynth.structure.values import describe
from prosynth.support.audio import SAMPLE_RATE, Samples, resample
from prosynth.support.errors import ProsynthError
from prosynth.support.xml import Element

_VOICE_FOLDERS = ("/usr/share/mbrola", "/usr/local/share/mbrola", "/opt/homebrew/share/mbrola")
_FULL_SCALE = 32768


def synthesise(utterance: Element, voice: str, timbre: float = 1.0) -> Iterator[Samples]:
    """Samples that cover the utterance exactly, with the formants multiplied by `timbre`."""
    # MBROLA moves the formants by playing its diphones at another rate.
    rate = 10 * round(SAMPLE_RATE * timbre / 10)
    command = [_program(voice), "-l", str(rate), str(_database(voice)), "-", "-.raw"]
    lines = pho.render(utterance, Rendering(voice)).lines(voice)
    run = subprocess.run(command, input=lines, capture_output=True, check=False)
    if run.returncode:
        complaint = " ".join(run.stderr.decode(errors="replace").split())
        raise ProsynthError(f"{describe(utterance)}: mbrola failed: {complaint}")
    samples = np.zeros(round(Clock(utterance).length * SAMPLE_RATE), np.float32)
    # MBROLA works in whole pitch periods, and ends a few milliseconds early or late.
    made = np.frombuffer(run.stdout, np.int16).astype(np.float32) / np.float32(_FULL_SCALE)
    made = resample(made, rate, SAMPLE_RATE)[: len(samples)]
    samples[: len(made)] = made
    yield samples


def _advice(voice: str) -> str:
    return (
        f"On Debian or Ubuntu: sudo apt install mbrola mbrola-{voice} (from contrib and non-free)."
        " `--voice formant` needs nothing installed"
    )


def _program(voice: str) -> str:
    program = shutil.which("mbrola")
    if program is None:
        raise ProsynthError(f"voice {voice} needs the mbrola program. {_advice(voice)}")
    return program


def _database(voice: str) -> Path:
    chosen = os.environ.get("MBROLA_VOICES")
    folders = [chosen] if chosen else _VOICE_FOLDERS
    for folder in map(Path, folders):
        for path in (folder / voice / voice, folder / voice, folder / "voices" / voice / voice):
            if path.is_file():
                return path
    raise ProsynthError(
        f"MBROLA's voice {voice} is not in {', '.join(folders)} (MBROLA_VOICES names another"
        f" folder). {_advice(voice)}"
    )
