"""Klatt's rule 9, the one script of the original language that survives (Huckvale 1999)."""

import pytest
from lxml import etree

SYLLABLE = '<SYL STRENGTH="{}"><RHYME><NUC{}/>{}</RHYME></SYL>'


@pytest.fixture
def figure3(shared):
    return (shared / "examples" / "figure3.prx").read_text(encoding="utf-8")


def coda(*consonants):
    features = (dict(zip(["VOI", "CNT", "SON", "NAS"], each, strict=True)) for each in consonants)
    inside = "".join(etree.tostring(etree.Element("CNS", each)).decode() for each in features)
    return f"<CODA>{inside}</CODA>"


def test_as_printed_on_figure_2_it_adds_one_attribute_and_changes_nothing_else(cli, shared):
    figure2 = shared / "examples" / "figure2.xml"
    result = cli("run", "-r", shared / "examples" / "figure3.prx", figure2)
    assert result.status == 0
    after = etree.fromstring(result.data)
    assert after.find(".//NUC").attrib.pop("DUR") == "1.2"
    assert etree.tostring(after) == etree.tostring(etree.parse(figure2))


@pytest.mark.parametrize(
    ("strength", "given", "after", "expected"),
    [
        ("STRONG", "", "", ["1.2"]),
        ("STRONG", ' DUR="2"', "", ["1.2"]),
        ("STRONG", "", coda("YYNN"), ["1.6"]),
        ("STRONG", ' DUR="2"', coda("YYNN"), ["3.2"]),
        ("STRONG", "", coda("YNNN"), ["1.2"]),
        ("WEAK", "", coda("YNYY"), ["0.85"]),
        ("STRONG", "", coda("YNYY"), []),
        ("STRONG", "", coda("NNNN"), ["0.7"]),
        ("STRONG", "", coda("NYNN"), []),
        ("STRONG", "", coda("NNNN", "YYNN"), ["0.7"]),
        ("STRONG", "", coda(), []),
    ],
)
def test_each_branch(run, figure3, strength, given, after, expected):
    assert run(figure3, on=SYLLABLE.format(strength, given, after)).values("DUR") == expected
