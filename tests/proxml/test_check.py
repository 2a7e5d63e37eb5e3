"""`prosynth check`: each slip is found at its place, and sound scripts draw nothing."""

import re

import pytest
from lxml import etree

import prosynth
from prosynth.interpret.checking import check

# The mark shows where the message must point.
SLIPS = {
    'SYL[‸:STRENTH == "STRONG"] { :DUR *= 2; }': "did you mean STRENGTH?",
    "SYL { ‸:DRU *= 2; }": "did you mean DUR?",
    "SYL { ‸:dur = 2; }": "did you mean DUR?",
    "NUC { ‸:FO = 100; }": "did you mean F0?",
    'CNS[‸:VOICED == "Y"] { :DUR *= 2; }': "did you mean VOI?",
    'NUC[‸../SYL:LONG == "Y"] { :DUR *= 2; }': "SYL has no attribute LONG: it is on NUC",
    'NUC[‸word(.):STRENGTH == "WEAK"] { :DUR *= 2; }': "WORD has no attribute STRENGTH",
    "bool f(node n) { return ‸n:WPOS == 1; } NUC[f(.)] { :DUR *= 2; }": "it is on SYL",
    "SYL { :OWN = 1; } pass p { NUC { :DUR *= ‸:OWN; } }": "it is on SYL",
    "SYL { :ACCENTED = 1; } pass p { SYL { :DUR *= ‸:ACENTED; } }": "did you mean ACCENTED?",
    'SYL[:STRENGTH == ‸"STRNG"] { :DUR *= 2; }': 'did you mean "STRONG"?',
    'SYL[:STRENGTH != ‸"strong"] { :DUR *= 2; }': 'did you mean "STRONG"?',
    "CNS[:VOI == ‸true] { :DUR *= 2; }": 'it is "N" or "Y"',
    'WORD[:CLASS in ["NOUN", ‸"ADJECTIVE"]] { :DUR *= 2; }': 'did you mean "ADJ"?',
    'IP { switch (:TYPE) { case ‸"QESTION": :DUR *= 2; } }': 'did you mean "QUESTION"?',
    'AG { :ACCENT = ‸"RIES"; }': 'did you mean "RISE"?',
    'table t { ‸"WAEK": 2, default: 1 } SYL { :DUR *= t[:STRENGTH]; }': 'did you mean "WEAK"?',
    "CNS { if (‸:VOI) :DUR *= 2; }": 'true even when it is "N"',
    "‸SYLL { :DUR *= 2; }": "did you mean SYL?",
    "‸nuc { :DUR *= 2; }": "did you mean NUC?",
    'NUC[name(..) == ‸"RYHME"] { :DUR *= 2; }': "did you mean RHYME?",
    'NUC { :DUR *= count(‸children(., "VOX")); }': "did you mean VOC?",
    "NUC { bool long = true; if (long && ‸lnog) :DUR *= 2; }": "did you mean long?",
    "NUC { if (‸LONG) :DUR *= 2; }": "did you mean :LONG?",
    "SYL { if (‸NUC != nil) :DUR *= 2; }": "from there the path is RHYME/NUC",
    "NUC { if (‸SYL != nil) :DUR *= 2; }": "from there the path is ../SYL",
    "NUC { if (‸../ONSET != nil) :DUR *= 2; }": "from there the path is ../SYL/ONSET",
    "ONSET ‸NUC { :DUR *= 2; }": "ONSET has no descendant NUC",
    "SYL > ‸NUC { :DUR *= 2; }": "SYL has no child NUC",
    "NUC + ‸ONSET { :DUR *= 2; }": "NUC has no sibling ONSET",
    'SYL[‸ancestor(., "WORD") != nil] { :DUR *= 2; }': "SYL has no ancestor WORD",
    "param ‸slope = 1; NUC { :DUR *= 2; }": "'slope' is never used",
    'param table ‸t { "a": 1 } NUC { :DUR *= 2; }': "'t' is never used",
    "NUC { float ‸x = 2; :DUR *= 2; }": "'x' is never used",
    'NUC { ‸if (:LONG == "Y"); :DUR *= 2; }': "governs nothing",
    "NUC { :DUR *= 2; } NUC { :X = ‸:DUR; }": "before the pass 'main', which also writes it",
    "float f() { return ‸:A; } NUC { :A = 1; :B = f(); }": "which also writes it",
}
BESIDE_KLATT = {
    "NUC { ‸:MS *= 2; }": "lost when the later pass 'duration' sets MS",
    'SYL { ‸:STRENGTH = "WEAK"; }': "will not see this",
    "param ‸aspiration = 40;": "--set aspiration=N",
    'PHONE[‸../SYL:PHRASE_FNAL == "Y"] { :DUR *= 2; }': "did you mean PHRASE_FINAL?",
    'NUC[name(.) == ‸"PHONE"] { :DUR *= 2; }': 'is(node, "PHONE")',
}
ERRORS = {
    "NUC { :DUR *= ‸slop; } param slope = 1;": "did you mean slope?",
    "NUC { :DUR *= ‸sqr(2); }": "did you mean sqrt?",
    "NUC { :DUR *= ‸pow(2); }": "takes 2 arguments, not 1",
    'NUC { :DUR *= ‸"long"; }': "where a number is needed",
    "NUC { ‸:DUR * 2; }": "does nothing",
    "NUC { if (../CODA != ‸null) :DUR *= 2; }": "write nil",
    'NUC { :X = xpath(‸"count(.//"); }': "XPath",
    "NUC { :X = xpath(‸\"doc('a.xml')\"); }": "nothing outside its document",
}
SOUND = [
    'CNS { :VOT = 20; :DUR *= :POS == "NN" ? :FREQUENCY : 1; }',
    "NUC[:OBS_F1 > 500 && :F2 > 0] { :F1.MID = 300; }",
    'SYL { :TYPE = "mine"; } pass p { SYL[:TYPE == "mine"] { :DUR *= 2; } }',
    'AG { :ACCENT = "MINE"; } pass p { AG[:ACCENT == "MINE"] { :DUR *= 2; } }',
    'pass p in order { SYL { add_child(., "TONE"); } } pass q { SYL > TONE { :X = ../TONE:Y; } }',
    "NUC { :DUR = (:DUR ?? 1) * 2; }",
    "NUC { if (:X != nil) :X *= 2; } NUC { :X += 1; }",
    "SYL { :DUR *= 2; } NUC { :X = :DUR; }",
    "pass p in order { NUC { :A = 1; :B = :A; } }",
    "NUC { for (node n = .; n != nil; n = n/..) :N += n:WPOS ?? 0; }",
    "NUC { for (float turn in [1, 2]) :N += 1; }",
    "chapter { :number = position(.); } para[title != nil] { :heading = text(title); }",
]


@pytest.fixture
def script(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def script(text, name="mine.prx"):
        (tmp_path / name).write_text(text.replace("‸", ""), encoding="utf-8")
        return name

    return script


@pytest.mark.parametrize(("text", "part"), (SLIPS | BESIDE_KLATT | ERRORS).items())
def test_a_slip_is_found_at_its_place(script, text, part):
    (finding,) = check(script(text), beside=["klatt"] * (text in BESIDE_KLATT))
    assert part in finding.message
    assert finding.place == ("mine.prx", 1, text.index("‸") + 1)
    assert finding.is_error == (text in ERRORS)


@pytest.mark.parametrize("text", SOUND)
def test_a_sound_script_draws_nothing(script, text):
    assert check(script(text)) == []


def test_the_shipped_rules_draw_nothing(root):
    scripts = {path.stem: path.read_text(encoding="utf-8") for path in root.glob("rules/*.prx")}
    included = set(re.findall(r'include "(\w+)"', "".join(scripts.values())))
    whole = [name for name in scripts if name not in included or name in ("klatt", "phones")]
    groups = [[name] for name in whole] + [["klatt", "formant"]]
    groups += [[path] for path in root.glob("rules/examples/*.prx")]
    assert [str(finding) for group in groups for finding in check(*group)] == []


def test_figure_3_draws_nothing(shared):
    assert check(shared / "examples" / "figure3.prx") == []


def test_the_exit_status(cli, script):
    good, doubtful = script("NUC { :DUR *= 2; }", "good.prx"), script("NUK { :DUR *= 2; }")
    bad = script("NUC { :DUR *= a; :DUR *= b; }", "bad.prx")
    assert cli("check", good)[:3] == (0, "", "")
    assert cli("check", doubtful, "--no-schema")[:3] == (0, "", "")
    assert cli("check", doubtful, good).status == 0
    assert cli("check", "--strict", doubtful, good).status == 1
    result = cli("check", "--each", bad, "absent.prx", good)
    assert (result.status, result.stderr.count("error: ")) == (1, 3)


def test_scripts_are_checked_together_unless_each_is_asked_for(cli, script):
    one, other = script("pass a {} pass b {}", "one.prx"), script("pass b {} pass a {}")
    assert "contradict" in cli("check", one, other).stderr
    assert cli("check", "--each", one, other).status == 0


HIDING = """
include "klatt";
param clause_final = 3;
selector PHONE = NUC;
table inherent { default: 7 }
float stretch(node n) { return clause_final * inherent["aI"]; }
decimals START = 1;
PHONE { :MINE = stretch(.); }
"""


def test_a_users_names_hide_shipped_ones_only_in_the_users_files(script):
    def vowel(**settings):
        rules = prosynth.Rules(script(HIDING), settings=settings)
        tree = prosynth.run(prosynth.build("`lie"), rules)
        assert etree.XPath("count(//@MINE)")(tree) == 1
        assert tree.find(".//CNS").get("MS") == "80"
        return [tree.find(".//NUC").get(name) for name in ("MINE", "MS", "START")]

    assert vowel() == ["21", "318", "0.1"]
    assert vowel(clause_final=2)[:2] == ["14", "318"]
    # 150 + (250 - 150) * 1.2, with no lengthening before the pause.
    assert vowel(**{"shipped.clause_final": 1})[:2] == ["21", "270"]
