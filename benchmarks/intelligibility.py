"""Word error rates of prosynth's voices and of their peers, as a recogniser hears them.

The sentences are 100 plain ones, 100 that mean nothing, and the last 100 ARCTIC prompts. The rules
were tuned on none of them. What was heard is cached by the sound, so a second run listens only to
what has changed. Needs torch, transformers and jiwer, and the peers on PATH.
"""

import argparse
import hashlib
import re
import subprocess
import tempfile
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path

import jiwer
import numpy as np
from measure import PROSYNTH, print_table, shared_data

from prosynth.support.audio import SAMPLE_RATE, Samples, read_audio, resample
from prosynth.support.progress import progress

RECOGNISERS = {"wav2vec2": "facebook/wav2vec2-base-960h", "whisper": "openai/whisper-base"}
SENTENCES_FOR_WHISPER = 5
# A recogniser's way of writing a word is no fault of the voice's.
SPELLINGS = {"harbor": "harbour", "neighbor": "neighbour", "color": "colour", "gray": "grey"}
SPELLINGS |= {"traveled": "travelled", "3": "three"}


def prosynth(options: str, sentences: list[str], folder: Path) -> list[Path]:
    command = [*PROSYNTH, "say", "--lines", "--to", "wav", *options.split(), "-o", f"{folder}/"]
    subprocess.run(command, input="\n".join(sentences), text=True, check=True)
    return sorted(folder.iterdir(), key=lambda path: (len(path.name), path.name))


def peer(command: str, sentences: list[str], folder: Path) -> list[Path]:
    """Run a command that reads standard input and ends with the option that names its output."""
    paths = [folder / f"{index}.wav" for index in range(len(sentences))]
    for sentence, path in zip(progress(sentences, command, "sentences"), paths, strict=True):
        subprocess.run([*command.split(), path], input=sentence, text=True, check=True)
    return paths


VOICES: dict[str, Callable[[list[str], Path], list[Path]]] = {
    "formant-gb": partial(prosynth, "--voice formant --lang en-GB"),
    "formant-us": partial(prosynth, "--voice formant --lang en-US"),
    "formant-female-gb": partial(prosynth, "--voice formant-female --lang en-GB"),
    "formant-female-us": partial(prosynth, "--voice formant-female --lang en-US"),
    "prosynth-en1": partial(prosynth, "--voice en1"),
    "espeak-gb": partial(peer, "espeak-ng -v en-gb -w"),
    "espeak-us": partial(peer, "espeak-ng -v en-us -w"),
    "espeak-en1": partial(peer, "espeak-ng -v mb-en1 -w"),
    "festival": partial(peer, "text2wave -eval (voice_kal_diphone) -o"),
    "flite-slt": partial(peer, "flite -voice slt -f /dev/stdin -o"),
}


def sentence_sets(count: int) -> dict[str, list[str]]:
    folder = Path(__file__).parent / "sentences"
    sets = {
        name: (folder / f"{name}.txt").read_text().splitlines() for name in ("plain", "nonsense")
    }
    prompts = (shared_data("arctic") / "prompts.txt").read_text()
    sets["ARCTIC"] = re.findall(r'"(.*)"', prompts)[-100:]
    return {name: sentences[:count] for name, sentences in sets.items()}


@cache
def recogniser(name: str, precision: str) -> Callable[[Samples], str]:
    from transformers import logging, pipeline

    logging.set_verbosity_error()
    logging.disable_progress_bar()
    task = "automatic-speech-recognition"
    hear = pipeline(task, RECOGNISERS[name], device="cpu", dtype=precision)
    settings = {"language": "en", "max_new_tokens": 160, "num_beams": 1}
    options = {"generate_kwargs": settings} if name == "whisper" else {}
    return lambda samples: hear(samples, **options)["text"]


def heard(name: str, precision: str, samples: Samples) -> str:
    key = hashlib.sha256(f"{RECOGNISERS[name]} {precision}".encode() + samples.tobytes())
    path = Path(tempfile.gettempdir()) / "prosynth-benchmarks" / f"heard-{key.hexdigest()}.txt"
    if not path.exists():
        path.write_text(recogniser(name, precision)(samples), encoding="utf-8")
    return path.read_text(encoding="utf-8")


def framed(path: Path) -> Samples:
    """The speech with a quarter of a second of silence either side, however much it came with."""
    samples, rate = read_audio(path)
    samples = resample(samples, rate, SAMPLE_RATE)
    audible = np.flatnonzero(np.abs(samples) > 0.003 * np.abs(samples).max())
    return np.pad(samples[audible[0] : audible[-1] + 1], SAMPLE_RATE // 4)


def trials(name: str, sentences: list[str], paths: list[Path]) -> list[tuple[str, Samples]]:
    """What is said and its sound. Whisper always takes in 30 s, so it gets several at once."""
    size = SENTENCES_FOR_WHISPER if name == "whisper" else 1
    groups = [slice(first, first + size) for first in range(0, len(sentences), size)]
    return [
        (" ".join(sentences[group]), np.concatenate([framed(path) for path in paths[group]]))
        for group in groups
    ]


def word_errors(said: list[str], transcripts: list[str]) -> str:
    def words(text: str) -> str:
        return " ".join(SPELLINGS.get(word, word) for word in re.findall(r"[\w']+", text.lower()))

    return f"{100 * jiwer.wer([*map(words, said)], [*map(words, transcripts)]):.1f}"


def score(voice: str, sets: dict[str, list[str]], name: str, precision: str) -> list[str]:
    """The error rate on each set, and on them all."""
    results = []
    for sentences in sets.values():
        with tempfile.TemporaryDirectory() as folder:
            sounds = trials(name, sentences, VOICES[voice](sentences, Path(folder)))
        texts = [heard(name, precision, sound) for _, sound in progress(sounds, voice, "sounds")]
        results.append(([said for said, _ in sounds], texts))
    everything = tuple([text for result in results for text in result[side]] for side in (0, 1))
    return [word_errors(*result) for result in (*results, everything)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--voices", nargs="+", choices=VOICES, default=list(VOICES))
    parser.add_argument("--recogniser", choices=RECOGNISERS, default="wav2vec2")
    parser.add_argument("--count", type=int, default=100, help="sentences from each of the sets")
    parser.add_argument("--precision", choices=["float32", "bfloat16"], default="float32")
    arguments = parser.parse_args()
    sets = sentence_sets(arguments.count)
    rows = [
        [voice, *score(voice, sets, arguments.recogniser, arguments.precision)]
        for voice in arguments.voices
    ]
    print_table(["Voice", *(f"{name}, %" for name in (*sets, "all"))], rows)


if __name__ == "__main__":
    main()
