"""The corpus that comes with prosynth."""

import re

from lxml import etree

from prosynth.structure.documents import read_document


def test_it_is_valid_and_says_the_designed_phrases(root):
    corpus = read_document("phrases")
    etree.RelaxNG(file=str(root / "prosynth/structure/prosynth.rng")).assertValid(corpus)
    lines = (root / "corpora/phrases.tsv").read_text("utf-8").splitlines()
    designed = [
        (line.split("\t")[0], re.findall(r"[a-z']+", line.split("\t")[1])) for line in lines
    ]
    assert [(each.get("ID"), each.xpath(".//WORD/text()")) for each in corpus] == designed
