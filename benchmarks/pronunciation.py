"""British pronunciations against an independent word list, beside eSpeak NG's own.

It needs `pip install wordfreq` and `pip install --no-deps --ignore-requires-python misaki`, whose
gb_gold.json is the reference. The 14,000 commonest words were studied, and the next are held out.
"""

import json
import re
import subprocess
from importlib.util import find_spec
from pathlib import Path

from measure import print_table
from wordfreq import iter_wordlist

from prosynth.lexicon.builtin import pronounce
from prosynth.phonology.alphabets import Alphabet, read_transcription
from prosynth.phonology.inventory import NUCLEI
from prosynth.phonology.pronunciation import PRIMARY, Pronunciation

STUDIED, HELD_OUT = slice(0, 14000), slice(14000, 40000)
MISAKI_TO_IPA = str.maketrans(
    {"A": "eɪ", "I": "aɪ", "W": "aʊ", "Y": "ɔɪ", "Q": "əʊ", "ᵊ": "ə", "ʤ": "dʒ", "ʧ": "tʃ"}
)
# Differences of transcription, and the choice among weak vowels, on which dictionaries disagree.
ALIKE = {"I@": "@ @", "U@": "@ @", "l=": "@ l", "n=": "@ n", "m=": "@ m"}
WEAK = ("@", "I", "i", "i:", "U", "u", "u:")


def from_ipa(text: str) -> Pronunciation:
    plain = text.replace("a", "æ").replace("æɪ", "aɪ").replace("æʊ", "aʊ").replace("ɐ", "ə")
    plain = plain.replace("ɛː", "eə").replace("əː", "ɜː").replace(" ", "")
    return read_transcription(plain, Alphabet.IPA, "en-GB", quiet=True)[0]


def outline(word: Pronunciation) -> list[str]:
    """The consonants, the full vowels and the place of the main stress."""
    stresses = iter(word.stresses)
    marked = []
    for phone in word.phones:
        primary = phone in NUCLEI and next(stresses) == PRIMARY
        marked += [f"'{phone}"] if primary else ALIKE.get(phone, phone).split()
    return [phone for phone in marked if phone not in WEAK]


def by_espeak(words: list[str]) -> list[Pronunciation]:
    command = ["espeak-ng", "-q", "--ipa", "-v", "en-gb-x-rp", "--stdin"]
    text = "".join(f"{word}.\n\n" for word in words)
    done = subprocess.run(command, input=text, capture_output=True, text=True, check=True)
    return [from_ipa(line) for line in done.stdout.splitlines() if line.strip()]


def main() -> None:
    folder = Path(find_spec("misaki").origin).parent
    gold = json.loads((folder / "data" / "gb_gold.json").read_text(encoding="utf-8"))
    ranked = [word for word in iter_wordlist("en", "large") if re.fullmatch("[a-z']{2,}", word)]
    rows: list[list[object]] = []
    for title, part in (("studied", STUDIED), ("held out", HELD_OUT)):
        # Homographs have several entries, and function words no stress.
        words = [w for w in ranked[part] if isinstance(gold.get(w), str) and "ˈ" in gold[w]]
        wanted = [outline(from_ipa(gold[word].translate(MISAKI_TO_IPA))) for word in words]
        ours = [pronounce(word, "en-GB").pronunciation for word in words]
        shares = (
            sum(outline(said) == right for said, right in zip(each, wanted, strict=True))
            for each in (by_espeak(words), ours)
        )
        rows.append([title, len(words), *(f"{share / len(words):.1%}" for share in shares)])
    print_table(["Words", "Count", "eSpeak NG (RP)", "prosynth"], rows)


if __name__ == "__main__":
    main()
