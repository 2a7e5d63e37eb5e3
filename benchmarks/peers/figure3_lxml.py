"""What the paper's Figure 3 does, as a one-off lxml script over the whole tree: IN.xml OUT.xml."""

import sys

from lxml import etree


def factor(nucleus):
    rhyme = nucleus.getparent()
    coda = next(rhyme.iterchildren("CODA"), None)
    if coda is None:
        return "1.2"
    feature = coda[0].get
    if feature("SON") == "N":
        if feature("VOI") == "Y":
            return "1.6" if feature("CNT") == "Y" else "1.2"
        return "0.7" if feature("CNT") == "N" else None
    weak = rhyme.getparent().get("STRENGTH") != "STRONG"
    return "0.85" if feature("NAS") == "Y" and weak else None


tree = etree.parse(sys.argv[1])
for node in tree.iter("NUC"):
    if value := factor(node):
        node.set("DUR", value)
tree.write(sys.argv[2], encoding="utf-8")
