"""Phone durations on unseen chapters of LJ Speech, and the cost of fitting `ljspeech`.

Usage: python benchmarks/durations.py [--keep FOLDER] [rules] [peers] [fit]
Needs ../shared and psutil, and for the peers scikit-learn. With --keep, the imported corpora stay
in FOLDER and are used again.
"""

import argparse
import json
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from measure import PROSYNTH, ROOT, measure, print_table, shared_data

TEST_CHAPTERS = "LJ0?9"
TARGET_SECONDS, TARGET_MEGABYTES = 300, 4000
PARAMETER_TABLE = re.compile(r"^param table (\w+) .*?^}", re.M | re.S)


def prosynth(*arguments):
    done = subprocess.run([*PROSYNTH, *arguments], capture_output=True, text=True)
    if done.returncode:
        sys.exit(done.stderr)
    return done.stdout


def whole_corpus(folder):
    """Every fourth utterance comes without its text, as in docs/fitting.md."""
    corpus, texts, data = folder / "lj.xml", folder / "texts.csv", shared_data("ljspeech")
    if not corpus.exists():
        lines = (data / "metadata.csv").read_bytes().splitlines(keepends=True)
        texts.write_bytes(b"".join(line for number, line in enumerate(lines, 1) if number % 4))
        prosynth("import", data, "--texts", texts, "-o", corpus)
    return corpus


def unseen_corpora(folder):
    """The test chapters, with their texts and without."""
    data = shared_data("ljspeech")
    grids = sorted(data.glob(f"{TEST_CHAPTERS}-*.TextGrid"))
    corpora = {folder / "test.xml": ["--texts", data / "metadata.csv"], folder / "bare.xml": []}
    for corpus, options in corpora.items():
        if not corpus.exists():
            prosynth("import", *grids, *options, "-o", corpus)
    return list(corpora)


def count_constants(rules):
    """Those that bear on the durations of phones: not pauses, emphasis or the time line."""
    from prosynth import Rules

    shared = {"pauses.prx", "emphasis.prx", "timing.prx", "markup.prx"}
    return sum(each.span.source.path.name not in shared for each in Rules(rules).program.parameters)


def rule_sets(folder):
    refitted = folder / "refitted.prx"
    if not refitted.exists():
        options = ["--hold-out", TEST_CHAPTERS, "-o", refitted]
        prosynth("fit", "-r", "klatt/durations", whole_corpus(folder), *options)
    sets = {"klatt": "klatt/durations", "Klatt, refitted": refitted}
    sets |= {name: f"{name}/durations" for name in ("york", "ljspeech")}
    rows = []
    for name, rules in sets.items():
        command = ["eval", "-r", rules, "--biases", "0", "--to", "json"]
        reports = [json.loads(prosynth(*command, corpus)) for corpus in unseen_corpora(folder)]
        texted, bare = (report["overall"][0] for report in reports)
        figures = texted["rmse"], texted["mean_error"], f"{texted['correlation']:.3f}", bare["rmse"]
        rows.append([name, count_constants(rules), *figures])
    print(f"\n{texted['count']:,} phones of the chapters {TEST_CHAPTERS}, in ms\n")
    print_table(["Rules", "Constants", "RMSE", "Mean error", "r", "RMSE without texts"], rows)


def peers(folder):
    from peers.learners import scores

    print(f"\nLearners on the chapters {TEST_CHAPTERS}, in ms\n")
    rows = scores(whole_corpus(folder), unseen_corpora(folder), TEST_CHAPTERS, "LJ0?4")
    print_table(["Learner", "Leaves", "RMSE", "RMSE without texts"], rows)


def _forgotten(table):
    start = "80" if table[1] == "inherent" else "1"
    return re.sub(r"(?<=: )[\d.]+", start, table[0])


def fitting(folder):
    """From a start that knows nothing: every phone is 80 ms, and every factor 1."""
    rules, report = folder / "ljspeech", folder / "report.json"
    shutil.copytree(ROOT / "rules" / "ljspeech", rules, dirs_exist_ok=True)
    for script in rules.iterdir():
        text = PARAMETER_TABLE.sub(_forgotten, script.read_text(encoding="utf-8"))
        script.write_text(text, encoding="utf-8")
    command = [*PROSYNTH, "fit", "-r", rules / "durations.prx", whole_corpus(folder), "--in-place"]
    cost = measure([*command, "--hold-out", TEST_CHAPTERS, "--report", report])
    is_met = cost.seconds <= TARGET_SECONDS and cost.megabytes <= TARGET_MEGABYTES
    verdict = f"{TARGET_SECONDS} s and {TARGET_MEGABYTES} MB: {'met' if is_met else 'MISSED'}"
    found = json.loads(report.read_text(encoding="utf-8"))
    estimates = [each for each in found["estimates"] if each["cases"]]
    row = [sum(each["cases"] for each in found["errors"]), len(estimates), *map(round, cost)]
    print("\nFitting ljspeech from nothing\n")
    print_table(
        ["Phones", "Constants", "s", "MB", "Target", "Furthest from the shipped number"],
        [[*row, verdict, f"{_furthest(estimates):.2f} standard errors"]],
    )


def _furthest(estimates):
    from prosynth import Rules

    shipped = {each.label: each.value for each in Rules("ljspeech").program.parameters}
    return max(
        abs(each["estimate"] - shipped[each["parameter"]]) / each["standard_error"]
        for each in estimates
        if each["standard_error"]
    )


PARTS = {"rules": rule_sets, "peers": peers, "fit": fitting}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("--keep", type=Path)
    parser.add_argument("parts", nargs="*")
    given = parser.parse_args()
    if unknown := set(given.parts) - PARTS.keys():
        parser.error(f"there is no part {min(unknown)!r}")
    with tempfile.TemporaryDirectory() as scratch:
        place = given.keep or Path(scratch)
        place.mkdir(exist_ok=True)
        for part in given.parts or PARTS:
            PARTS[part](place)
