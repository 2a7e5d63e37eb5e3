"""Loading a lexicon of 130,000 entries in each format, and speaking with it.

Usage: python benchmarks/lexicon.py
Needs psutil. The lexicons are made from CMUdict, once, in the temporary folder.
"""

import sys
import tempfile
import time
import warnings
from pathlib import Path

from measure import PROSYNTH, ROOT, measure, print_table

from prosynth.lexicon.builtin.cmu import dictionary_path
from prosynth.lexicon.files import load_lexicon
from prosynth.text.reading import read_sentences
from prosynth.text.tokens import Reading

ENTRIES = 130_000
MOST_SECONDS, MOST_MEGABYTES = 3, 300
REPEATS = 3
FOLDER = Path(tempfile.gettempdir()) / "prosynth-benchmarks" / "lexicons"
# Each with the options that `lexicon convert` needs to make it.
LEXICONS = {
    "CMUdict": ("words.dict", []),
    "MFA, in IPA": ("words.mfa", ["--alphabet", "ipa"]),
    "CSV, in IPA": ("words.csv", ["--alphabet", "ipa"]),
    "EXC": ("words.exc", []),
    "Bliss": ("words.bliss", []),
    "Bliss, gzipped": ("words.xml.gz", []),
    "PLS, in IPA": ("words.pls", ["--alphabet", "ipa"]),
    "ProSynth": ("words.xml", []),
}


def dictionary():
    """A pronunciation for each of CMUdict's words, and compounds to make up the number."""
    lines = dictionary_path().read_text(encoding="utf-8").splitlines()
    rows = [line.partition(" #")[0].split(" ", 1) for line in lines if "(" not in line]
    words = dict(rows)
    for (first, opening), (second, closing) in zip(rows[::7], rows[3::7], strict=False):
        if len(words) < ENTRIES:
            words[f"{first}-{second}"] = f"{opening} {closing}"
    return words


def write_dictionary(path, words):
    lines = (f"{word} {phones}\n" for word, phones in words.items())
    path.write_text("".join(lines), encoding="utf-8")
    return path


def made(source, name, options):
    path = FOLDER / name
    if not path.exists():
        measure([*PROSYNTH, "lexicon", "convert", source, "-o", path, "--lang=en-US", *options])
    return path


def loading(source):
    """A whole `lexicon lookup`, from the start of Python to its exit."""
    rows = []
    for title, (name, options) in LEXICONS.items():
        path = made(source, name, options)
        command = [*PROSYNTH, "lexicon", "lookup", "tomato", "--lexicon", path]
        seconds = measure(command, REPEATS, memory=False).seconds
        megabytes = round(measure(command).megabytes)
        met = seconds <= MOST_SECONDS and megabytes <= MOST_MEGABYTES
        rows.append([title, path.stat().st_size / 1e6, seconds, megabytes, "yes" if met else "NO"])
    print_table(["Format", "File MB", "s", "Peak MB", "Within 3 s and 300 MB"], rows)
    return all(row[-1] == "yes" for row in rows)


def speaking(words, source):
    """Both lexicons hold all the text's words, so only their size differs."""
    text = (ROOT / "benchmarks" / "sentences" / "plain.txt").read_text(encoding="utf-8") * 5
    used = {word: phones for word, phones in words.items() if word in text.lower()}
    lexicons = [load_lexicon(write_dictionary(FOLDER / "few.dict", used)), load_lexicon(source)]
    best = [float("inf")] * len(lexicons)
    for _ in range(2 * REPEATS):
        for index, lexicon in enumerate(lexicons):
            start = time.process_time()
            sentences = list(read_sentences(text, "text", Reading(lexicons=(lexicon,))))
            best[index] = min(best[index], time.process_time() - start)
    rows = [
        [f"{len(lexicon.entries):,}", seconds, seconds / best[0]]
        for lexicon, seconds in zip(lexicons, best, strict=True)
    ]
    print(f"\nFrom text to phones, {len(sentences)} sentences\n")
    print_table(["Entries", "CPU s", "Ratio"], rows)


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    FOLDER.mkdir(parents=True, exist_ok=True)
    all_words = dictionary()
    whole = write_dictionary(FOLDER / "source.dict", all_words)
    within_limits = loading(whole)
    speaking(all_words, whole)
    sys.exit(not within_limits)
