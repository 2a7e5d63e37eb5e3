import json
import math
from random import Random

import pytest
from hypothesis import given, settings
from lxml import etree
from proxml import generating, spelling
from trees import trees

import prosynth
from prosynth import proxml
from prosynth.corpus.explaining import explain
from prosynth.interpret.explanation import trace

LIE = "It's a `lie"
SHOP = '<shop><item price="10" kind="tea"/><item price="4"/></shop>'
PRICES = """param tax = 1.5;
table discount { "tea": 2, default: 0 }
"Tax"
item { :price *= tax; }
"Discount"
item[:kind != nil] { :price -= discount[:kind]; }
item { :price /= 2; :label = "a"; :label = "b"; }
pass total in order {
    "Total"
    item { float share = :price; ..:total += share; }
}
"""


@pytest.fixture
def prices(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "prices.prx").write_text(PRICES)
    return "prices.prx"


def recombined(base, writes):
    """The design's formula: the base, times all factors, plus all terms."""
    by = {each: [x for operator, x in writes if operator == each] for each in ["*", "/", "+", "-"]}
    if not any(by.values()):
        return base
    return base * math.prod(by["*"]) / math.prod(by["/"]) + sum(by["+"]) - sum(by["-"])


def test_lie_is_followed_from_ms_to_dur_to_the_rules(cli, root):
    (vowel,) = json.loads(
        cli("explain", LIE, "-w", "lie", "--select", "//NUC", "--to", "json").data
    )
    assert (vowel["attribute"], vowel["value"]) == ("MS", pytest.approx(318))
    (formula,) = vowel["steps"][-1]["writes"]
    constants = {each["name"]: each["value"] for each in formula["constants"]}
    assert constants == {'minimum["aI"]': 150, 'inherent["aI"]': 250}
    (factor,) = [each for each in formula["reads"] if each["computed"]]
    writes = [write for step in factor["steps"] for write in step["writes"]]
    assert [(each["operator"], each["operand"]) for each in writes] == [
        ("=", 1),
        ("*=", 1.4),
        ("*=", 1.2),
    ]
    assert [each["label"][:8] for each in writes[1:]] == ["Klatt 2:", "Klatt 9:"]
    for write in writes:
        line = (root / write["file"]).read_text().splitlines()[write["line"] - 1]
        assert write["statement"] in line


def test_any_xml_as_text(cli, prices):
    assert cli("explain", "-r", prices, "-a", "total", "--depth", 1, stdin=SHOP).stdout == (
        "shop  (.)\n"
        "  total = 8.5\n"
        "    = 0       by default\n"
        "    + 5.5     Total  [prices.prx:10, pass total]\n"
        "        ..:total += share  (fired on item)\n"
        "        price of item = 5.5\n"
        "          = 10      as in the document\n"
        "          * 1.5     Tax  [prices.prx:4, pass main]\n"
        "              :price *= tax\n"
        "          / 2       item  [prices.prx:7, pass main]\n"
        "          - 2       Discount  [prices.prx:6, pass main]\n"
        "              :price -= discount[:kind]\n"
        '              discount["tea"] = 2\n'
        "    + 3       Total  [prices.prx:10, pass total]\n"
        "        ..:total += share  (fired on item)\n"
        "        price of item = 3\n"
        "          = 4       as in the document\n"
        "          * 1.5     Tax  [prices.prx:4, pass main]\n"
        "              :price *= tax\n"
        "          / 2       item  [prices.prx:7, pass main]\n"
    )


def test_what_is_only_tested_is_kept_apart_and_an_overridden_value_is_left_out(prices):
    made = trace(shop := etree.fromstring(SHOP), prosynth.Rules(prices))
    discount = made.of(shop[0], "price").writes[-1]
    assert (discount.reads, [each.attribute for each in discount.conditions]) == ([], ["kind"])
    assert [each.operand for each in made.of(shop[0], "label").writes] == ["b"]


@pytest.fixture(scope="module")
def klatt():
    return prosynth.Rules("klatt")


@settings(max_examples=12)
@given(trees)
def test_the_parts_recombine_and_tracing_changes_nothing(klatt, tree):
    plain = prosynth.run(tree, klatt)
    made = trace(tree, klatt)
    assert etree.tostring(tree) == etree.tostring(plain)
    assert len(made.changes) > 20
    for change in made.changes:
        expected = recombined(change.base, [(w.operator[0], w.operand) for w in change.writes])
        assert change.value == pytest.approx(expected)
        assert change.previous is None or change.before == change.previous.value


def outcome(session, document):
    root = etree.fromstring(document)
    try:
        session.apply(root)
    except proxml.ScriptError as error:
        return str(error)
    return etree.tostring(root)


def test_every_mode_gives_the_same_result_on_generated_scripts(tmp_path):
    path, changes = tmp_path / "a.prx", 0
    for seed in range(15):
        random = Random(seed)
        path.write_text(spelling.script(generating.Script(random)), encoding="utf-8")
        plain, counted, traced = (
            proxml.load([path], links={"word": "S"}, mode=mode) for mode in proxml.Mode
        )
        for document in [spelling.xml(generating.tree(random)) for _ in range(3)]:
            sessions = plain.session(len), counted.session(len), traced.traced_session(len)
            assert len({outcome(each, document) for each in sessions}) == 1, seed
            changes += len(sessions[2].trace.changes)
    assert changes > 50


TWO = "It's a `lie.\nA `big lie."


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        (["--select", "big"], ["UTT2 b MS", "UTT2 I MS", "UTT2 g MS"]),
        (["-w", "IT'S", "--select", "NUC", "-a", "DUR", "-a", "@MS"], ["UTT1 I DUR", "UTT1 I MS"]),
        (["--select", "//UTT[2]//NUC[@LONG = 'Y']/@DUR"], ["UTT2 aI DUR"]),
        (["--select", "(//NUC)[1]"], ["UTT1 I MS"]),
        (["--select", "//NUC[@MS > 300]/@LONG"], ["UTT1 aI LONG", "UTT2 aI LONG"]),
        (["--select", "/CORPUS/UTT[@ID = 'UTT2']", "-a", "STOP"], ["UTT2  STOP"]),
    ],
)
@pytest.mark.parametrize("built", [False, True])
def test_choosing(cli, options, expected, built):
    data = cli("build", "--lines", TWO).stdout.encode("utf-16") if built else TWO
    found = json.loads(cli("explain", "--lines", "--to", "json", *options, stdin=data).data)
    assert ["{utterance} {text} {attribute}".format(**each) for each in found] == expected


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        (["-w", "truth"], "nothing matches 'truth'"),
        (["-a", "DURR"], "did you mean DUR?"),
        (["--select", "//NUC["], "XPath"),
        (["--select", "count(//NUC)"], "not a node"),
    ],
)
def test_a_bad_choice_is_named_and_writes_nothing(cli, tmp_path, options, complaint):
    result = cli("explain", LIE, *options, "-o", tmp_path / "out.json")
    assert (result.status, complaint in result.stderr) == (1, True)
    assert not list(tmp_path.iterdir())


def test_a_running_total_is_followed_across_utterances(tmp_path):
    script = tmp_path / "sum.prx"
    script.write_text("float sum = 0; pass p in order { UTT { sum += :N; :SUM = sum; } }")
    corpus = etree.fromstring(f"<CORPUS>{'''<UTT N='2'/>''' * 1500}</CORPUS>")
    (last,) = explain(corpus, script, select="//UTT[last()]")
    assert (last.value, len(last.change.writes[0].reads)) == (3000, 1500)
    assert corpus[-1].get("SUM") is None


def test_the_library_gives_what_the_command_prints(cli, prices):
    (total,) = prosynth.explain(etree.fromstring(SHOP), prices, attributes=["total"])
    command = ["explain", "-r", prices, "-a", "total"]
    assert (total.node.tag, total.value) == ("shop", 8.5)
    assert f"{total}\n" == cli(*command, stdin=SHOP).stdout
    assert [total.as_data()] == json.loads(cli(*command, "--to", "json", stdin=SHOP).data)


def test_a_file_given_as_text_is_not_spelt_out(cli, tmp_path):
    (tmp_path / "a.xml").write_text(SHOP)
    result = cli("explain", tmp_path / "a.xml")
    assert (result.status, "-f" in result.stderr) == (2, True)
