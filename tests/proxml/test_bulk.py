"""Answers found for a whole unit at once are those found node by node."""

import pytest
from lxml import etree

from prosynth import proxml
from prosynth.proxml.runtime import outline

DOCUMENTS = [
    '<R><A id="a" T="b"><B N="1"/><A N="2"><B id="b" T="a"/></A></A><!-- --><B N="3"/><C/></R>',
    '<R xmlns:x="urn:x"><x:A T="none"><B N="1">t</B></x:A><C><B x:N="2"/><B N="2"/></C></R>',
    '<!DOCTYPE R [<!ATTLIST C Z CDATA "given">]><R><A><B/></A><C/></R>',
]
SCRIPT = """
selector BIG = B[(:N ?? 0) > 1], A;
pass number in order { * { :K = (previous(., "*"):K ?? 0) + 10 * (..:K ?? 0) + 1; } }
pass report in order {
    * {
        print(name(.), :W, :X, :Y, :Z, :N, ..:K, word(.):K, B:K, ../B:K, ../BIG:K, BIG:K);
        for (string type in ["*", "A", "B", "BIG"])
            print(next(., type):K, previous(., type):K, ancestor(., type):K,
                  count(children(., type)), is(., type));
    }
}
"""


def load(tmp_path, script, **limits):
    (tmp_path / "a.prx").write_text(script)
    return proxml.load([tmp_path / "a.prx"], links={"word": "T"}, limits=proxml.Limits(**limits))


@pytest.mark.parametrize("document", DOCUMENTS)
def test_both_ways_agree(tmp_path, monkeypatch, document):
    program, at_once, one_by_one = load(tmp_path, SCRIPT), [], []
    program.apply(etree.fromstring(document), at_once.append)
    monkeypatch.setattr(outline, "_MOST_NODES", 0)
    program.apply(etree.fromstring(document), one_by_one.append)
    assert at_once == one_by_one != []


def test_a_selector_may_fail_on_a_node_that_nobody_asks_about(tmp_path):
    root = etree.fromstring('<R><A><B N="2"/></A><B/></R>')
    load(tmp_path, "selector BIG = B[:N > 1]; A { :X = BIG:N; }").apply(root)
    assert root[0].get("X") == "2"
    with pytest.raises(proxml.ScriptError, match=r"':N' is nil.*\(in R, at B\[1\]\)"):
        load(tmp_path, "selector BIG = B[:N > 1]; BIG { :X = 1; }").apply(root)


def test_each_test_of_a_selector_has_its_own_steps(tmp_path):
    root = etree.fromstring(f"<R>{'<B/>' * 50}</R>")
    script = "bool f() { return true; } selector S = B[f()]; S { :X = 1; }"
    load(tmp_path, script, steps=10).apply(root)
    assert len(root.findall("B[@X]")) == 50


@pytest.mark.parametrize("places", [0, 2, 4, 15])
def test_quick_rounding_is_that_of_the_written_text(tmp_path, places):
    session = load(tmp_path, f"decimals X = {places};").session()
    ties = [(whole + 0.5) / 10**places for whole in range(-50, 50)]
    numbers = [*ties, *(each / 7 for each in range(-200, 200)), 1e300, 123456789.123456]
    assert session.rounded("X", numbers) == [float(f"{each:.{places}f}") for each in numbers]
