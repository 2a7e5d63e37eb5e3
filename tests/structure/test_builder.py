import pytest
from hypothesis import given
from lxml import etree
from trees import tree, trees

import prosynth
from prosynth.structure.phones import phones, symbol
from prosynth.structure.schema import SCHEMA_PATH

SCHEMA = etree.RelaxNG(file=str(SCHEMA_PATH))


def outline(node, level):
    return [" ".join(map(symbol, phones(each))) for each in node.iter(level)]


def test_lie_is_figure_2(shared):
    figure = etree.parse(shared / "examples" / "figure2.xml").getroot()
    etree.strip_attributes(figure, "START", "STOP")
    for node in figure.iter("ONSET", "RHYME", "NUC"):
        node.set("STRENGTH", "STRONG")
    built = prosynth.build("It's a `lie").findall("IP/AG")[-1]

    def described(top):
        return [(node.tag, dict(node.attrib), (node.text or "").strip()) for node in top.iter()]

    assert described(built) == described(figure)


def test_feet_cross_words_and_accents_open_groups():
    utterance = tree("D @", "`k '{ t", "I z", "s 'I t I N", "`@ l '@U n")
    assert outline(utterance, "FOOT") == ["D @", "k { t I z", "s I t I N @", "l @U n"]
    assert outline(utterance, "AG") == ["D @", "k { t I z s I t I N @", "l @U n"]
    assert utterance.xpath("IP/AG/@HEAD") == ["N", "N", "Y"]
    assert utterance.xpath("IP/AG/@STRENGTH") == ["WEAK", "STRONG", "STRONG"]
    assert utterance.xpath("IP/AG/FOOT/@HEAD") == ["N", "Y", "N", "Y"]
    assert utterance.xpath("string(IP/AG[2]/FOOT[2]/SYL[3]/@WREF)") == "WORD5"
    assert utterance.xpath("IP/AG[2]/FOOT[2]/SYL/@RFPOS") == ["3", "2", "1"]


def test_marks_end_feet_and_phrases():
    utterance = tree("s 'i:", "\\", "I t", "/", "n 'aU")
    assert outline(utterance, "FOOT") == ["s i:", "I t", "n aU"]
    assert outline(utterance, "IP") == ["s i: I t", "n aU"]


@pytest.mark.parametrize(("text", "shared_part"), [("pity", ["t"]), ("tasty", ["s", "t"])])
def test_shared_consonants_are_linked_and_counted_once(text, shared_part):
    utterance = prosynth.build(text)
    coda, onset = (utterance.findall(f".//{part}/CNS[@AMBI='Y']") for part in ("CODA", "ONSET"))
    assert [each.text for each in coda] == [each.text for each in onset] == shared_part
    assert [each.get("TWIN") for each in coda] == [each.get("ID") for each in onset]
    assert [each.get("TWIN") for each in onset] == [each.get("ID") for each in coda]
    assert len(list(phones(utterance))) == len(text)


def test_a_syllabic_consonant_is_a_nucleus():
    assert prosynth.build("button").xpath(".//NUC/CNS/text()") == ["n"]


@given(trees)
def test_every_tree_is_valid_before_and_after_rules(utterance):
    SCHEMA.assertValid(utterance)
    SCHEMA.assertValid(prosynth.run(utterance, ["klatt", "formant"]))


def test_marked_up_input_is_valid():
    SCHEMA.assertValid(
        prosynth.build(
            '<speak><mark name="a"/>One <break time="1s"/><prosody duration="2s" pitch="high">'
            'two. Three</prosody> <emphasis>four</emphasis><voice gender="female">?</voice></speak>'
        )
    )


def test_the_schema_admits_own_attributes_and_refuses_wrong_values():
    utterance = tree("l 'aI")
    utterance.find(".//SYL").set("MINE", "anything")
    assert SCHEMA.validate(utterance)
    utterance.find(".//SYL").set("STRENGTH", "LOUD")
    assert not SCHEMA.validate(utterance)
