"""Every message gives its place and its cause, and says what to write where it can."""

import re

import pytest

from prosynth import ProsynthError, Rules

# The error is expected at the ‸, which is taken out of the script.
LEXICAL = {
    'A { :X = ‸"open; }': "not closed on its line",
    "A { }\n‸/* open": "never closed with */",
    "/* one\n two */ A { :X = ‸1.0f; }": "neither a number nor a name",
    'A { :X = "a‸\\q"; }': "unknown escape",
    'A { :X = ‸"\\u0000"; }': "a character that XML cannot",
    'A { :X = ‸"\\ud800"; }': "a character that XML cannot",
    "A { :X = ‸1e999; }": "too large",
    "A { :X = ‸“Y”; }": "straight quotes",
    "A[‸@N] { }": "an attribute is written :NAME",
    "A { :X = 2 ‸^ 3; }": "pow(x, y)",
    '‸#include "klatt"': "include and const need no #",
    "B ‸~ B { }": "previous_sibling",
    "A { node n = ..‸/*; }": "children(n)",
}
SYNTAX = {
    "A { :X = 1‸\n :Y = 2; }": "expected ';' after this",
    "A { node b = B‸\n :Y = 2; }": "expected ';' after this",
    'include "b"‸\nA { }': "expected ';' after this",
    "A ‸{ if (:N) { :X = 1; }": "this '{' is never closed",
    "A { :X = 1;\nB[:N] ‸{ }": "a } seems to be missing above",
    'A { :X = 1;\n"label"\n‸B { }': "a } seems to be missing above",
    "A { :X = 1;\n‸param k = 1;": "a } seems to be missing above",
    "A { int a = B:N‸\n :Y = a; }": "expected ';' after this",
    "A { } ‸}": "expected a rule or a declaration",
    "A { :X = ‸; }": "expected a value",
    "param k = 1‸": "the script ends",
    "A { if (:N ‸= 1) ; }": "to compare, write ==",
    "A { if (:N ‸and :S) ; }": "&&",
    "A { if (:N ==‸= 1) ; }": "== and !=",
    "A { if (0 < :N ‸< 3) ; }": "a < b && b < c",
    "A { if ‸:N { } }": "brackets follow",
    "A { if (:N) :X = 1; :Y = 2; ‸else :X = 2; }": "need { }",
    "A { :X = 2 *‸* 3; }": "pow(x, y)",
    "A { :X *= 120%‸; }": "such as 1.2",
    "A { :X = B-‸>N; }": "n:NAME",
    "A { int a, b; a = b ‸= 1; }": "an assignment has no value",
    "A { int a; :X = a‸++; }": "statements, with no value",
    "A { :X = (int) ‸2.5; }": "trunc(x)",
    "A { double ‸x = 1; }": "the types are int, float",
    "double f‸(double x) { }": "the types are int, float",
    "A { int ‸a[3]; }": "an array is a list",
    "A { list l = ‸{1, 2}; }": "[1, 2, 3]",
    "int f(‸void) { }": "write ()",
    "float f(float x)‸;": "no prototype",
    "A { float f‸() { } }": "a function stands at the top level",
    "A { for (node b ‸: children(.)) ; }": "for (node each in items)",
    "A { for (b in children(.)‸) ; }": "for (node each in items)",
    "param ‸float x = 1;": "takes no type",
    'table t ‸= { "a": 1 };': "write table name {",
    'table t { "a": 1‸; "b": 2; }': "commas",
    "table td { ‸:X = 1; }": "write `table`",
    "include klatt‸;": 'write include "name";',
    "pass a ‸ordered { }": "pass name in order",
    "pass a { ‸int n; }": "a declaration stands at the top level",
    "‸:X = 1;": "a statement stands in a rule",
    "A { X‸: 1.2; }": ":NAME = value;",
    "A { B ‸{ } }": "rules do not nest",
    'A[S‸="x"] { }': '[:NAME == "value"]',
    "‸[:N == 1] { }": "an element type, or *",
    "‸B:last-child { }": "write B[next_sibling(.) == nil]",
    "A > ‸B:first-of-type { }": "write B[position(.) == 1]",
    "B:nth-child‸(2) { }": 'position(., "*") == n',
    "*:not‸(B) { }": '!is(., "NAME")',
    "A { :X = :xml‸:lang; }": ":`xml:lang`",
    "A { node b = ‸/R/A; }": "../NAME",
    "A { node b = .//B;\n :X ‸= 1; }": "descendants(",
}
CHECKED = {
    "A { ‸DUR *= 2; }": "an attribute is written :DUR",
    "param slope = 1; A { :X = ‸slop; }": "did you mean slope?",
    "A { :X = ‸sqr(2); }": "did you mean sqrt?",
    "A { :X = ‸pow(2); }": "takes 2 arguments, not 1",
    'A { :X = 2 * ‸"a"; }': "is a string, where a number is needed",
    "A { node b = B; :X = ‸b.N; }": "b:N",
    "A { :X = B[‸0]:N; }": "counting starts at 1",
    "B[‸1] { }": "position(.) == 1",
    "A { { int n; } :X = ‸n; }": "unknown name 'n'",
    "A { int n; int ‸n; }": "already declared",
    "param k = 1; A { ‸k = 2; }": "a parameter, and cannot change",
    "A { const k = 1; ‸k++; }": "a constant, and cannot change",
    'A { :S += ‸"b"; }': ":S = :S + ",
    "A { ‸break; }": "outside any loop",
    "A { return ‸1; }": "a rule returns no value",
    "void f() { } A { :X = ‸f(); }": "gives nothing",
    "A { switch (1) { case 1: case ‸1: } }": "already has '1'",
    "param k = ‸5 in [0, 1];": "outside the bounds",
    'table t { 1: 1, ‸"1": 2 }': "already has",
    "table t { (1, 2): 3 } A { :X = ‸t[1]; }": "takes 2 key",
    "const ‸a = b; const b = a;": "made from itself",
    'include ‸"nowhere";': "cannot find the script",
    "A { ‸:X == 1; }": "nothing",
    "A { list l; ‸append(l, 1); }": "l = append(",
    "A { if (‸True) :X = 1; }": "true",
    "A { if (B != ‸null) :X = 1; }": "nil",
    "A { for (node b in ‸B) :X += 1; }": "children(",
}
RUNNING = {
    "B { :X = 1 +\n  ‸:Q * 2; }": "':Q' is nil, where a number is needed",
    "A { :X = ‸:S * 2; }": """':S' is "x", where a number is needed""",
    "A { ‸:S *= 2; }": 'S is "x", so no arithmetic',
    "A { :X = 1 + ‸2 / (:N - 4); }": "division by zero in '2 / (:N - 4)' (in R r, at A[2])",
    "A { ‸:X /= 0; }": "division by zero",
    "A { ‸Z:X = 1; }": "the node is nil",
    "A { ‸:X = 1e308 * 10; }": "too large",
    "float f(node n) { return ‸n:Q + 1; }\nC { :X = f(.); }": "(in R r, at A[1]/C[1])",
    "float ‸f() { }\nA { :X = f(); }": "without returning a value",
    "B[‸:Q > 1] { :X = 1; }": "(in R r, at A[1]/B[1])",
    "selector S = B[‸:Q > 1];\nA { :X = S:N; }": "':Q' is nil",
    "const k = ‸1 / 0;": "division by zero",
}


@pytest.mark.parametrize(("script", "cause"), (LEXICAL | SYNTAX | CHECKED | RUNNING).items())
def test_place_and_cause(error, script, cause):
    *above, start = script.partition("‸")[0].split("\n")
    clean = script.replace("‸", "")
    heading, source, caret = error(clean).split("\n")[:3]
    assert heading.startswith(f"a.prx:{len(above) + 1}:{len(start) + 1}: ")
    assert cause in heading
    assert source == "    " + clean.split("\n")[len(above)]
    assert caret == "    " + " " * len(start) + "^"


@pytest.mark.parametrize(
    ("pseudo_class", "chosen"),
    [
        ("first-child", "135"),
        ("last-child", "45"),
        ("only-child", "5"),
        ("first-of-type", "1345"),
        ("last-of-type", "2345"),
        ("only-of-type", "345"),
        ("empty", "2345"),
    ],
)
def test_what_is_offered_for_a_pseudo_class_means_the_same(run, error, pseudo_class, chosen):
    document = '<R><A I="1"><B I="3"/><C I="4"/></A><A I="2"/><D><B I="5"/></D></R>'
    selector = re.search("write (.*)", error(f"*:{pseudo_class} {{ }}"))[1]
    root = run(f"{selector} {{ :HIT = 1; }}", on=document).root
    assert "".join(sorted(root.xpath("//*[@HIT]/@I"))) == chosen


def test_the_checker_reports_all_its_errors_at_once(error):
    assert re.findall(r"a\.prx:(\d+):", error("A { x = 1; }\nB { f(); }\nC { break; }")) == list(
        "123"
    )


def test_an_error_in_an_included_script_names_that_script(error):
    assert error('include "b";', "\nA { :X = :Q + 1; }").startswith("b.prx:2:10: ")


def test_the_caret_is_right_after_tabs_and_on_a_long_line(error):
    for padding in ("\t\t", " " * 5000):
        _, source, caret = error(f"A {{{padding}:X = oops * 2;{padding}}}").split("\n")
        assert source[caret.index("^") :].startswith("oops")
        assert len(source) < 200


def test_a_missing_script_suggests_its_neighbour(load):
    with pytest.raises(ProsynthError, match="did you mean klatt"):
        Rules("klat")


def test_on_the_command_line_an_error_names_the_utterance_and_leaves_no_file(cli, load, tmp_path):
    load("SYL { :X = 1 / (:FPOS - 2); }")
    corpus = '<CORPUS><UTT ID="a"/><UTT ID="b"><SYL FPOS="1"/><SYL FPOS="2"/></UTT></CORPUS>'
    result = cli("run", "-r", "a.prx", "-o", "out.xml", stdin=corpus)
    assert (result.status, result.stdout) == (1, "")
    assert (
        "a.prx:1:12: division by zero in '1 / (:FPOS - 2)' (in UTT b, at SYL[2])" in result.stderr
    )
    assert not (tmp_path / "out.xml").exists()
