"""Agreement with LJ Speech's "as read" column, on the lines where it differs from "as written".

Odd-numbered chapters are for study. The even-numbered ones are held out: only their totals are
shown, so that the rules are never mended to fit them.
"""

import argparse
import re
import unicodedata
from collections.abc import Iterator
from difflib import SequenceMatcher
from typing import NamedTuple

from measure import print_table, shared_data
from num2words import num2words

from prosynth.text.analysis import spoken_words

# The "as read" column leaves these as written, and reads "May 3" as "May three".
UNEXPANDED = {
    "mr": "mister",
    "mrs": "missus",
    "dr": "doctor",
    "drs": "doctors",
    "rev": "reverend",
    "hon": "honourable",
    "jr": "junior",
    "co": "company",
    "ltd": "limited",
    "maj gen": "major general",
}
CARDINALS = {num2words(day, to="ordinal"): num2words(day) for day in (*range(1, 21), 30)}


class Line(NamedTuple):
    name: str
    written: str
    read: str

    @property
    def studied(self) -> bool:
        return int(self.name[2:5]) % 2 == 1


def differing_lines() -> list[Line]:
    rows = (shared_data("ljspeech") / "metadata.csv").read_text(encoding="utf-8").splitlines()
    lines = (Line(*row.split("|")) for row in rows)
    return [line for line in lines if plain_words(line.written) != plain_words(line.read)]


def plain_words(text: str) -> list[str]:
    """Words in lower case, with hyphens as spaces and no other punctuation."""
    letters = unicodedata.normalize("NFKD", text.lower()).replace("’", "'")
    return re.findall(r"[a-z\d]+", re.sub(r"['\u0300-\u036f]", "", letters))


def differences(said: list[str], read: list[str]) -> Iterator[tuple[str, str]]:
    """The stretches that differ in more than spacing: "f b i" agrees with "fbi"."""
    matcher = SequenceMatcher(None, said, read, autojunk=False)
    for kind, start, end, first, last in matcher.get_opcodes():
        if kind != "equal" and "".join(said[start:end]) != "".join(read[first:last]):
            yield " ".join(said[start:end]), " ".join(read[first:last])


def misses(line: Line) -> list[tuple[str, str]]:
    said = plain_words(" ".join(word.spelling for word in spoken_words(line.written, "en-US")))
    read = plain_words(line.read)
    return [] if "".join(said) == "".join(read) else list(differences(said, read))


def is_convention(said: str, read: str) -> bool:
    """Whether a difference comes from the corpus's house style, and not from a misreading."""
    added = said in ("of", "the", "and") and not read
    return added or CARDINALS.get(said) == read or UNEXPANDED.get(read) == said


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--misses", action="store_true", help="list the true ones of odd chapters")
    show = parser.parse_args().misses
    results = [(line, misses(line)) for line in differing_lines()]
    for line, found in results if show else ():
        if line.studied and not all(is_convention(*each) for each in found):
            print(line.name, found, line.written, sep="\t")
    rows: list[list[object]] = []
    for title, studied in (("odd (studied)", True), ("even (held out)", False)):
        part = [found for line, found in results if line.studied == studied]
        agreed = sum(not found for found in part)
        excused = sum(all(is_convention(*each) for each in found) for found in part)
        rows.append([title, len(part), *(f"{n / len(part):.1%}" for n in (agreed, excused))])
    print_table(["Chapters", "Lines", "Every word agrees", "But for house style"], rows)


if __name__ == "__main__":
    main()
