"""Which rules fire where, and how their writes combine."""

import pytest
from lxml import etree

from prosynth.proxml import ScriptError

TREE = """<R><A K="1"><B I="1"/><!-- c --><B I="2"/><C I="3"><B I="4"/></C></A>
<A><C I="5"/><B I="6" K="1"/></A></R>"""


@pytest.mark.parametrize(
    ("selector", "chosen"),
    [
        ("B", "1246"),
        ("B, C", "123456"),
        ("B, A B, B[:I > 1]", "1246"),
        ("C B", "4"),
        ("R A C B", "4"),
        ("A > B", "126"),
        ("A>*>B", "4"),
        ("A[:K == 1] B", "124"),
        ("A[:K == 1] > *", "123"),
        ("B + B", "2"),
        ("B + *", "23"),
        ("B + B + C > B", "4"),
        ("C + B[:K]", "6"),
        ("B[:I > 1][:I < 6]", "24"),
        ("C[B]", "3"),
        ("C[!B]", "5"),
        ("*[:I in [1, 5]]", "15"),
        ("A > B[position(.) == 1]", "16"),
        ("`B`", "1246"),
        ("b", ""),
        ("B B", ""),
        ('"a label" C', "35"),
    ],
)
def test_selectors_choose_each_node_once(run, selector, chosen):
    for wrapper in ("%s", "pass p in order { %s }"):
        root = run(wrapper % f"{selector} {{ :HIT += 1; }}", on=TREE).root
        assert "".join(root.xpath("//*[@HIT]/@I")) == chosen
        assert set(root.xpath("//@HIT")) <= {"1"}


def test_a_rule_fires_on_the_root_too(run):
    assert run("R { :X = 1; }", on="<R/>").xml == '<R X="1"/>'


def test_a_named_selector_stands_wherever_an_element_type_can(run):
    script = """
        selector ODD = B[:I % 2 == 1], C[:I % 2 == 1];
        ODD { :NEXT = next(., "ODD"):I; }
        A { :FIRST = ODD:I; :ALL = count(descendants(., "ODD")); }
        ODD > B { :UNDER = ../ODD:I; }"""
    result = run(script, on=TREE)
    assert result.values("NEXT") == ["3", "5"]
    assert result.values("FIRST") == ["1", "5"]
    assert result.values("ALL") == ["2", "1"]
    assert result.values("UNDER") == ["3"]


def test_a_named_selector_follows_changes_between_passes(run):
    script = """
        selector BIG = B[:N > 2];
        pass one { BIG { :N = 0; :WAS = 1; } B[:N == 2] { :N = 9; } }
        pass two { BIG { :IS = text(.); } }"""
    result = run(script)
    assert (result.values("WAS"), result.values("IS")) == (["1", "1"], ["p"])


@pytest.mark.parametrize(
    "name", ["table", "list", "node", "param", "pass", "first-name", "h1", "größe", "a.b"]
)
def test_element_types_that_look_like_something_else(run, name):
    assert run(f"{name} {{ :X = 1; }}", on=f"<R><{name}/></R>").values("X") == ["1"]


@pytest.mark.parametrize("name", ["case", "in", "end", "nil"])
def test_back_quotes_make_a_keyword_an_element_type(run, name):
    script = f"`{name}` {{ :X = 1; }} R {{ :Y = `{name}` != nil; }}"
    assert run(script, on=f"<R><{name}/></R>").xml == f'<R Y="true"><{name} X="1"/></R>'


def test_namespaces(run):
    document = '<R xmlns="urn:a" xmlns:p="urn:p" xml:lang="en"><B/><p:B p:K="2"/></R>'
    script = "B { :ANY = ..:`xml:lang`; } p:B { :`p:K` *= 2; :NAME = name(.); }"
    assert run(script, on=document).xml == (
        '<R xmlns="urn:a" xmlns:p="urn:p" xml:lang="en">'
        '<B ANY="en"/><p:B p:K="4" ANY="en" NAME="p:B"/></R>'
    )


@pytest.mark.parametrize(
    ("given", "rules", "expected"),
    [
        (None, [":X *= 3"], "3"),
        (None, [":X /= 4"], "0.25"),
        (None, [":X += 3"], "3"),
        (None, [":X -= 3"], "-3"),
        (None, [":X++", ":X++", ":X--"], "1"),
        (None, [":X += 3", ":X *= 2"], "5"),
        ("10", [":X += 3", ":X *= 2"], "23"),
        ("10", [":X += 3; :X *= 2"], "23"),
        ("10", [":X -= 1", ":X /= 4", ":X *= 3", ":X += 0.25"], "6.75"),
        ("10", [":X *= 2", ":X = 7", ":X += 1"], "15"),
        ("10", [":X *= 2; :X = 7"], "14"),
        ("10", [":X = 1; :X = 2"], "2"),
        ("10", [":X = 1; :X = 2", ":X = 2"], "2"),
        ("10", [":X = 2", ':X = "2"'], "2"),
        ("10", [":X = :X + 1; :X = :X + 1"], "11"),
        ("10", [":X = nil"], None),
        ("10", [":X = nil", ":X *= 3"], "3"),
        ("0", [":X *= 3"], "0"),
        ("old", [":X = 2", ":X *= 3"], "6"),
    ],
)
def test_value_is_base_times_factors_plus_terms(run, given, rules, expected):
    document = "<A/>" if given is None else f'<A X="{given}"/>'
    for order in (rules, rules[::-1]):
        script = "".join(f"A {{ {rule}; }}" for rule in order)
        assert run(script, on=document).root.get("X") == expected


def test_every_read_sees_the_tree_as_the_pass_found_it(run):
    result = run("B { :N = previous(.):N ?? 0; :OLD = :N; } B[:N == 0] { :SEEN = 1; }")
    assert result.values("N") == ["1", "0", "2", "4", "3"]
    assert (result.values("OLD"), result.values("SEEN")) == (["2", "3", "5"], [])


def test_firings_on_several_nodes_combine_on_one(run):
    result = run("B { ..:SUM += :N; ../R:PRODUCT *= :N; }")
    assert (result.values("SUM"), result.values("PRODUCT")) == (["5", "5"], ["30"])


def test_writes_in_a_function_belong_to_the_firing(run):
    script = "void set(float x) { :X = x; :Y *= x; } C { set(2); set(3); }"
    result = run(script)
    assert (result.values("X"), result.values("Y")) == (["3"], ["6"])


def test_two_rules_that_disagree_are_both_named(error):
    message = error("C { :X = 1; }\n\nC { :X = 2; }")
    assert "a.prx:1" in message
    assert "a.prx:3" in message
    assert "A[1]/C[1]" in message


def test_two_firings_of_one_rule_may_not_disagree(error):
    assert "X is set to 3 here, but to 2 at a.prx:1" in error("B { ..:X = :N; }")


def test_the_same_number_spelt_differently_is_a_disagreement(error):
    assert "is set to" in error('C { :X = "07"; } C { :X = 7; }')


def test_reading_what_the_pass_writes_elsewhere_earns_a_warning(load):
    [warning] = load("A { :X *= 2; }\nA { :Y = :X; }").warnings
    assert (warning.span.place.line, warning.span.text) == (2, ":X")
    assert load("A { :X = :X + 1; }").warnings == []
    assert load("pass one { A { :X *= 2; } } pass two { A { :Y = :X; } }").warnings == []


def test_numbers_are_rounded_only_when_written_out(run):
    script = """decimals THIRD = 2;
        pass one { C { :THIRD = 1 / 3; :LONG = 1 / 3; } }
        pass two { C { :WHOLE = :THIRD * 3; :EXACT = :LONG * 3 == 1; } }"""
    assert dict(run(script).root.find("A/C").attrib) == {
        "EXACT": "true",
        "LONG": "0.3333333333",
        "THIRD": "0.33",
        "WHOLE": "1",
    }


@pytest.mark.parametrize(
    ("number", "text"),
    [
        ("0.1 + 0.2", "0.3"),
        ("-0", "0"),
        ("1e-7", "0.0000001"),
        ("123456789012", "123456789012"),
        ("2.50", "2.5"),
    ],
)
def test_how_numbers_are_written(run, number, text):
    assert run(f"C {{ :X = {number}; }}").values("X") == [text]


def test_what_is_only_read_or_copied_keeps_its_spelling(run):
    document = '<A K="007" T="0.5000"><!-- c --><?p i?> text </A>'
    assert run("A { :X = :K; :Y = :T * 2; }", on=document).xml == (
        '<A K="007" T="0.5000" X="007" Y="1"><!-- c --><?p i?> text </A>'
    )


def test_a_failed_run_changes_no_attribute_and_does_not_taint_the_next(load):
    program = load("pass one { A { :X += 1; } } pass two { A { :Y += 1; :Z = 1 / :N; } }")
    bad, good = etree.fromstring('<A N="0"/>'), etree.fromstring('<A N="2"/>')
    with pytest.raises(ScriptError):
        program.apply(bad)
    program.apply(good)
    assert dict(bad.attrib) == {"N": "0"}
    assert dict(good.attrib) == {"N": "2", "X": "1", "Y": "1", "Z": "0.5"}
