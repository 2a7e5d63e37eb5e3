"""Each limit stops a runaway script, names itself, and can be changed."""

from pathlib import Path

import pytest

from prosynth.proxml import Limits
from prosynth.support.errors import ProsynthError

DEEP = "int f(int n) { return n ? f(n - 1) + 1 : 0; }"


def ordered(body, top=""):
    return f"{top} pass p in order {{ C {{ {body} }} }}"


@pytest.mark.parametrize(
    ("limit", "script"),
    [
        ("steps", "C { while (true) ; }"),
        ("recursion", "int f() { return g(); } int g() { return f(); } C { :X = f(); }"),
        ("recursion", "int f() { return f(); } const k = f();"),
        ("recursion", ordered('node n = .; while (true) n = add_child(n, "C");')),
        ("string_length", 'C { string s = "a"; while (true) s += s; }'),
        ("string_length", 'C { string s = "a"; while (true) s = replace(s, "a", "aaaa"); }'),
        ("string_length", 'C { string s = "a"; while (true) s = format("%s%s", s, s); }'),
        ("string_length", 'C { string s = "a"; while (true) s = join([s, s, s], s); }'),
        ("list_length", "C { list l = [1]; while (true) l += l; }"),
        ("list_length", "C { list l = [1]; while (true) l = [l, l]; }"),
        ("list_length", "C { list l = range(1, 99); while (true) l += [l, l]; }"),
        ("list_length", "C { :X = count(range(1, 1e15)); }"),
        ("nesting", "C { list l; while (true) l = [l]; }"),
        ("nesting", "C { :X = " + "(" * 3000 + "1" + ")" * 3000 + "; }"),
        ("nesting", "C { :X = " + "!" * 3000 + "1; }"),
        ("nesting", "C " + "{" * 3000 + "}" * 3000),
        ("nesting", "C " * 3000 + "{ }"),
    ],
    ids=lambda each: each[:60],
)
def test_the_default_limits_stop_it(error, limit, script):
    default = getattr(Limits(), limit)
    assert f"the {limit} limit is {default:,} (--limit {limit}=N changes it)" in error(script)


@pytest.mark.parametrize(
    "script",
    [
        "C { for (;;) continue; }",
        "C { do ; while (true); }",
        "C { while (true) switch (1) { case 1: continue; } }",
        "C { list l = range(1, 99); for (int i in l) for (int j in l) for (int k in l) ; }",
        "int f(int n) { return n ? f(n - 1) + f(n - 1) : 0; } C { :X = f(99); }",
        "bool f() { while (true) ; } selector S = C[f()]; S { :X = 1; }",
        "int f() { while (true) ; } const k = f();",
        "pass p in order { end { while (true) ; } }",
        "C { while (true) :X += 1; }",
        'C { :X = xpath("sum(for $a in 1 to 999, $b in 1 to 999, $c in 1 to 999 return 1)"); }',
        ordered("while (true) print(1);"),
        ordered('while (true) add_after(., "C");'),
        ordered("for (int i = 0; ; i++) t[i] = i;", top="table t { }"),
    ],
)
def test_every_way_of_going_on_for_ever_spends_steps(error, script):
    assert "the steps limit is 2,000" in error(script, limits=Limits(steps=2000))


@pytest.mark.parametrize(
    "work",
    [
        'bool b = "x" in letters;',
        "float x = min(numbers);",
        "float x = median(numbers);",
        "list l = sort(letters);",
        "list l = unique(letters);",
        "string s = string(numbers);",
        "bool b = numbers == numbers;",
        'list l = descendants(add_child(., "C")/..);',
    ],
)
def test_heavy_work_spends_steps_by_its_size(run, error, work):
    """Otherwise an endless loop around it would take hours to reach the limit."""
    top = 'const numbers = range(1, 3000); const letters = split(join(numbers, ""), "");'
    document = "<C>" + "<D/>" * 5000 + "</C>"
    script = ordered(f"for (int i = 0; i < 1000; i++) {{ {work} }}", top)
    assert "steps limit" in error(script, on=document, limits=Limits(steps=40_000))


def test_steps_are_counted_afresh_for_each_firing(run):
    script = "* { for (int i = 0; i < 90; i++) :X += 1; }"
    assert run(script, limits=Limits(steps=100)).values("X") == ["90"] * 7


@pytest.mark.parametrize(
    ("limit", "low", "high", "script", "expected"),
    [
        ("steps", 40, 60, "A { for (int i = 0; i < 50; i++) :X += 1; }", "50"),
        ("recursion", 250, 3100, DEEP + "A { :X = f(3000); }", "3000"),
        ("nesting", 60, 90, "A { :X = " + "(" * 80 + "1" + ")" * 80 + "; }", "1"),
        ("string_length", 5, 6, 'A { string s = "abc"; :X = s + s; }', "abcabc"),
        ("list_length", 9, 10, "A { :X = sum(range(1, 10)); }", "55"),
        ("script_size", 12, 13, "A { :X = 1; }", "1"),
    ],
    ids=lambda each: str(each)[:20],
)
def test_each_limit_is_set_on_the_command_line(cli, load, limit, low, high, script, expected):
    Path("a.prx").write_text(script)
    refused, passed = (
        cli("run", "-r", "a.prx", "--limit", f"{limit}={each}", stdin="<A/>")
        for each in (low, high)
    )
    assert (refused.status, f"the {limit} limit is {low}" in refused.stderr) == (1, True)
    assert f'<A X="{expected}"/>' in passed.stdout


def test_script_size_counts_all_the_scripts(load):
    with pytest.raises(ProsynthError, match=r"b\.prx.* the script_size limit is 4,000,000"):
        load("//" + "x" * 2_000_000, "//" + "x" * 2_000_000)


def test_a_chain_of_includes_is_bounded(error):
    for number in range(70):
        Path(f"{number}.prx").write_text(f'include "{number + 1}";')
    assert "includes go too deep: the nesting limit" in error('include "0";')


@pytest.mark.parametrize(
    "body",
    [
        "while (false) " * 25 + ";",
        ":X = " + "(1 + " * 2000 + "1" + ")" * 2000 + ";",
        "if (:N) " * 150 + ":X = 1;",
    ],
    ids=["loops", "brackets", "branches"],
)
def test_pythons_own_limits_are_errors_in_the_script(error, body):
    assert error(f"C {{ {body} }}", limits=Limits(nesting=10_000)).startswith("a.prx:1:")


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (":X = " + " + ".join(["1"] * 500) + ";", "500"),
        (":X = " + " || ".join(["false"] * 500) + ";", "false"),
        (" else ".join(f"if (..:N * 99 == {n}) :X = {n};" for n in range(200)), "99"),
        ("switch (99) {" + "".join(f"case {n}: :X = {n}; break;" for n in range(200)) + "}", "99"),
        ("list l; for (int i = 0; i < 50000; i++) l = append(l, i); :X = count(l);", "50000"),
    ],
    ids=["sum", "or", "else if", "switch", "append"],
)
def test_what_is_long_but_plain_meets_no_limit(run, body, expected):
    assert run(f"C {{ {body} }}").values("X") == [expected]
