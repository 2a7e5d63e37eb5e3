"""Word error rates of prosynth's voices and of their peers, as two recognisers hear them.

The sentences are 100 plain ones, 100 that mean nothing, and the last 100 ARCTIC prompts. The rules
were tuned on none of them. What was heard is cached by the sound, so a second run listens only to
what has changed. Needs torch, transformers and jiwer, and the peers on PATH.
"""

import argparse
import hashlib
import re
import shelve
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
def recogniser(name: str) -> Callable[[Samples], str]:
    from transformers import logging, pipeline

    logging.set_verbosity_error()
    hear = pipeline("automatic-speech-recognition", RECOGNISERS[name], device="cpu")
    settings = {"language": "en", "max_new_tokens": 30, "num_beams": 1}
    options = {"generate_kwargs": settings} if name == "whisper" else {}
    return lambda samples: hear(samples, **options)["text"]


def heard(name: str, path: Path, memory: shelve.Shelf[str]) -> str:
    key = f"{RECOGNISERS[name]} {hashlib.sha256(path.read_bytes()).hexdigest()}"
    if key not in memory:
        samples, rate = read_audio(path)
        memory[key] = recogniser(name)(np.pad(resample(samples, rate, SAMPLE_RATE), 4000))
    return memory[key]


def word_errors(said: list[str], transcripts: list[str]) -> str:
    def words(text: str) -> str:
        return " ".join(SPELLINGS.get(word, word) for word in re.findall(r"[\w']+", text.lower()))

    return f"{100 * jiwer.wer([*map(words, said)], [*map(words, transcripts)]):.1f}"


def score(voice: str, sets: dict[str, list[str]], recognisers: list[str]) -> list[list[object]]:
    """A row for each recogniser: the error rate on each set, and on them all."""
    said = [sentence for sentences in sets.values() for sentence in sentences]
    store = Path(tempfile.gettempdir()) / "prosynth-benchmarks" / "heard"
    rows: list[list[object]] = []
    with tempfile.TemporaryDirectory() as folder, shelve.open(str(store)) as memory:
        paths = VOICES[voice](said, Path(folder))
        for name in recognisers:
            texts = [heard(name, path, memory) for path in progress(paths, voice, "sentences")]
            text_of = dict(zip(said, texts, strict=True))
            rates = [
                word_errors(sentences, [text_of[each] for each in sentences])
                for sentences in (*sets.values(), said)
            ]
            rows.append([voice, name, *rates])
    return rows


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--voices", nargs="+", choices=VOICES, default=list(VOICES))
    parser.add_argument("--recognisers", nargs="+", choices=RECOGNISERS, default=list(RECOGNISERS))
    parser.add_argument("--count", type=int, default=100, help="sentences from each of the sets")
    arguments = parser.parse_args()
    sets = sentence_sets(arguments.count)
    rows = [row for voice in arguments.voices for row in score(voice, sets, arguments.recognisers)]
    print_table(["Voice", "Recogniser", *(f"{name}, %" for name in (*sets, "all"))], rows)


if __name__ == "__main__":
    main()
