"""Rebuild phrases.xml: speak phrases.tsv with Piper, align it, and import the alignments.

Needs: pip install piper-tts huggingface_hub pocketsphinx praat-parselmouth
"""

import tempfile
import wave
from pathlib import Path

from huggingface_hub import hf_hub_download
from piper import PiperVoice, SynthesisConfig

from prosynth.corpus.alignment import align
from prosynth.corpus.importing.importer import import_corpus
from prosynth.corpus.importing.transcripts import read_transcripts
from prosynth.structure.documents import utterance_bytes, write_document
from prosynth.support.output import writing
from prosynth.support.progress import progress

FOLDER = Path(__file__).resolve().parent
MODEL = "en/en_US/ljspeech/medium/en_US-ljspeech-medium.onnx"
# Without its random noise Piper says a phrase the same way every time.
STEADY = SynthesisConfig(noise_scale=0, noise_w_scale=0)


def prose(marked: str) -> str:
    """A marked phrase as Piper should see it."""
    text = marked.replace("`", "").replace("\\", "").replace(" /", ",")
    return f"{text[0].upper()}{text[1:]}."


def record(voice: PiperVoice, text: str, stem: Path) -> None:
    """Write the audio, the text and the TextGrid of one phrase."""
    audio = stem.with_suffix(".wav")
    with wave.open(str(audio), "wb") as file:
        voice.synthesize_wav(text, file, STEADY)
    stem.with_suffix(".txt").write_text(text, encoding="utf-8")
    stem.with_suffix(".TextGrid").write_text(align(audio, text), encoding="utf-8")


def main() -> None:
    model, settings = (
        hf_hub_download("rhasspy/piper-voices", MODEL + end) for end in ("", ".json")
    )
    voice = PiperVoice.load(model, settings)
    phrases = read_transcripts(FOLDER / "phrases.tsv")
    with tempfile.TemporaryDirectory() as folder:
        for identifier, marked in progress(phrases.items(), "speaking", "phrases"):
            record(voice, prose(marked), Path(folder, identifier))
        corpus = import_corpus([Path(folder, f"{identifier}.TextGrid") for identifier in phrases])
    with writing(FOLDER / "phrases.xml") as stream:
        write_document(map(utterance_bytes, corpus), stream, corpus=True)


if __name__ == "__main__":
    main()
