"""How often context chooses a homograph's labelled reading, on sentences not used for the rules."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from measure import print_table, shared_data

import prosynth
from prosynth.text.grammar.roles import reading_names

LABELS = Path(__file__).with_name("homographs")


class Case(NamedTuple):
    text: str
    start: int
    end: int
    reading: str


def rows(name: str) -> list[str]:
    lines = (LABELS / name).read_text(encoding="utf-8").splitlines()
    return [line for line in lines if not line.startswith("#")]


def running_text() -> Iterator[Case]:
    lines = (shared_data("ljspeech") / "metadata.csv").read_text(encoding="utf-8").splitlines()
    texts = {name: read for name, _, read in (line.split("|") for line in lines)}
    for name, start, word, reading in (row.split("\t") for row in rows("ljspeech.tsv")):
        yield Case(texts[name], int(start), int(start) + len(word), reading)


def balanced() -> Iterator[Case]:
    for row in rows("balanced.txt"):
        found = re.search(r"(\w+)(\{(\w+)\})", row)
        yield Case(row.replace(found[2], ""), *found.span(1), found[3])


def sound(case: Case, reading: str = "") -> list[tuple[str, str]]:
    """The syllables of the case's word, in the reading named or else the one chosen."""
    label = f"{{{reading}}}" if reading else ""
    tree = prosynth.build(case.text[: case.end] + label + case.text[case.end :], lines=True)
    syllables = tree.xpath("//SYL[@WREF = //WORD[@FROM = $start]/@ID]", start=case.start)
    return [
        (each.get("STRENGTH") + each.get("STRESS", ""), "".join(each.itertext()))
        for each in syllables
    ]


def main() -> None:
    table: list[list[object]] = []
    for title, source in (("LJ Speech, even chapters", running_text), ("Balanced", balanced)):
        cases = list(source())
        usual = chosen = 0
        for case in cases:
            right = sound(case, case.reading)
            assert right, case
            usual += sound(case, reading_names(case.text[case.start : case.end])[0]) == right
            chosen += sound(case) == right
        table.append([title, len(cases), *(f"{n / len(cases):.1%}" for n in (usual, chosen))])
    print_table(["Sentences", "Homographs", "Always the usual reading", "From context"], table)


if __name__ == "__main__":
    main()
