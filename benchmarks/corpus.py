"""Importing, searching and scoring the whole of LJ Speech, and importing ARCTIC with pitch.

Usage: python benchmarks/corpus.py [import] [pitch] [query] [eval]
Needs ../shared, psutil and praat-parselmouth. The peers are praatio, which only reads the
TextGrids, and lxml, which holds the corpus whole and knows only XPath 1.0.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

from measure import PROSYNTH, measure, print_table, shared_data

IMPORT_TARGET_SECONDS = 180
VOWELS = "//NUC[@STRENGTH='STRONG'][../CODA]"

READ_WITH_PRAATIO = """
import pathlib, sys
from praatio import textgrid
for path in pathlib.Path(sys.argv[1]).glob("*.TextGrid"):
    textgrid.openTextgrid(str(path), True, reportingMode="silence")
"""
SEARCH_WITH_LXML = """
import sys
from lxml import etree
print(len(etree.parse(sys.argv[2]).xpath(sys.argv[1])))
"""


def compare(title, commands):
    """Each command beside the first."""
    costs = {name: measure(command) for name, command in commands.items()}
    first = next(iter(costs.values()))
    rows = [
        [name, cost.seconds, cost.seconds / first.seconds, round(cost.megabytes)]
        for name, cost in costs.items()
    ]
    print(f"\n{title}\n")
    print_table(["Program", "s", "Ratio to the first", "MB"], rows)
    return costs


def import_command(corpus):
    data = shared_data("ljspeech")
    return [*PROSYNTH, "import", data, "--texts", data / "metadata.csv", "-o", corpus]


def imported(folder):
    if not (folder / "lj.xml").exists():
        subprocess.run(import_command(folder / "lj.xml"), check=True, capture_output=True)
    return folder / "lj.xml"


def importing(folder):
    commands = {
        "import": import_command(folder / "lj.xml"),
        "praatio, reading only": [sys.executable, "-c", READ_WITH_PRAATIO, shared_data("ljspeech")],
    }
    seconds = compare("LJ Speech with its texts", commands)["import"].seconds
    count = subprocess.check_output([*PROSYNTH, "query", "count(//UTT)", folder / "lj.xml"])
    verdict = "met" if seconds <= IMPORT_TARGET_SECONDS else "MISSED"
    print(f"\n{int(count.split()[-1]):,} utterances; target of {IMPORT_TARGET_SECONDS} s {verdict}")


def pitch(folder):
    command = [*PROSYNTH, "import", shared_data("arctic") / "slt", "-o", folder / "slt.xml"]
    compare("ARCTIC slt", {"import": command, "import --no-pitch": [*command, "--no-pitch"]})


def querying(folder):
    corpus = imported(folder)
    commands = {
        "query": [*PROSYNTH, "query", VOWELS, corpus, "--by", "@VOI", "-c", "@OBS_MS"],
        "lxml, counting only": [sys.executable, "-c", SEARCH_WITH_LXML, VOWELS, corpus],
    }
    compare("Vowels by the voicing of their coda, in LJ Speech", commands)


def evaluating(folder):
    command = [*PROSYNTH, "eval", "-r", "york", imported(folder), "--only", "LJ0?9"]
    compare("york on five chapters", {"eval": command, "eval --jobs 1": [*command, "--jobs", "1"]})


PARTS = {"import": importing, "pitch": pitch, "query": querying, "eval": evaluating}

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - PARTS.keys():
        sys.exit(f"there is no part {min(unknown)!r}\n{__doc__}")
    with tempfile.TemporaryDirectory() as scratch:
        for part in sys.argv[1:] or PARTS:
            PARTS[part](Path(scratch))
