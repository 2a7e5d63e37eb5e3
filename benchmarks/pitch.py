"""How near `slt` comes to the pitch of vowels in sentences that it was not fitted to.

python benchmarks/pitch.py
"""

import fnmatch
from typing import NamedTuple

import numpy as np
from measure import print_table, shared_data

import prosynth
from prosynth.corpus.importing.importer import import_corpus

TESTS = {"every fifth prompt": "*[05]", "the last prompts": "*a04[5-9]?"}


class Vowels(NamedTuple):
    """Of one utterance, where their middles were voiced. Pitch is in semitones."""

    identifier: str
    places: np.ndarray
    observed: np.ndarray
    spoken: np.ndarray


def pho_pitch(pho: bytes, seconds: list[float]) -> np.ndarray:
    """The pitch that MBROLA is given at some times."""
    clock, corners = 0.0, []
    for line in pho.decode().splitlines():
        length, *points = map(float, line.split()[1:])
        for place, hertz in zip(points[::2], points[1::2], strict=True):
            corners.append((clock + length * place / 100, hertz))
        clock += length
    return np.interp(np.multiply(seconds, 1000), *zip(*corners, strict=True))


def vowels_of(utterance, rules: prosynth.Rules) -> Vowels:
    rules.apply(utterance)
    nuclei = list(utterance.iter("NUC"))
    voiced = {place: each for place, each in enumerate(nuclei) if each.get("OBS_F0")}
    middles = [(float(each.get("START")) + float(each.get("STOP"))) / 2 for each in voiced.values()]
    return Vowels(
        utterance.get("ID"),
        (np.array(list(voiced)) + 0.5) / len(nuclei),
        12 * np.log2([float(each.get("OBS_F0")) for each in voiced.values()]),
        12 * np.log2(pho_pitch(prosynth.export(utterance, "pho"), middles)),
    )


def is_in(vowels: Vowels, *patterns: str) -> bool:
    return any(fnmatch.fnmatch(vowels.identifier, pattern) for pattern in patterns)


def rmse(errors: list[np.ndarray]) -> float:
    return float(np.sqrt(np.mean(np.concatenate(errors) ** 2)))


def scores(corpus: list[Vowels], pattern: str) -> list[object]:
    fitted = [each for each in corpus if not is_in(each, *TESTS.values())]
    observed = np.concatenate([each.observed for each in fitted])
    line = np.polyfit(np.concatenate([each.places for each in fitted]), observed, 1)
    test = [each for each in corpus if is_in(each, pattern)]
    flat = [observed.mean() - each.observed for each in test]
    declining = [np.polyval(line, each.places) - each.observed for each in test]
    ruled = [each.spoken - each.observed for each in test]
    models = [flat, declining, ruled]
    centred = [[errors - errors.mean() for errors in model] for model in models]
    return [len(test), sum(map(len, flat)), *map(rmse, models + centred)]


def main() -> None:
    arctic, rules, rows = shared_data("arctic"), prosynth.Rules("slt"), []
    for label, texts in (("yes", arctic / "prompts.txt"), ("no", None)):
        corpus = [vowels_of(each, rules) for each in import_corpus([arctic / "slt"], texts=texts)]
        rows += [[name, label, *scores(corpus, pattern)] for name, pattern in TESTS.items()]
    models = ["Flat", "Line", "slt"]
    header = ["Test set", "Texts", "Sentences", "Vowels", *models]
    print_table([*header, *(f"{name}, centred" for name in models)], rows)


if __name__ == "__main__":
    main()
