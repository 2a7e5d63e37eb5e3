"""Variables, control, functions, tables, parameters and includes."""

from pathlib import Path

import pytest

from prosynth.support.errors import ProsynthError

SWITCH = """for (int i = 1; i <= 5; i++) switch (i) {
    case 1: print("one"); break;
    case 2, 3: print("few");
    default: print("on"); break;
    case 4: continue;
}"""
STATEMENTS = {
    "int i; float f; string s; bool b; node n; list l; print([i, f, s, b, n, l]);": (
        '[0, 0, "", false, nil, []]'
    ),
    "int a = 2.9, b = -2.9, c = a * 1.9; print(a, b, c);": "2 -2 3",
    "int a = 7; a /= 2; a += 0.5; print(a);": "3",
    "float a = 7; a /= 2; a *= 4; a -= 1; a %= 5; a++; ++a; a--; print(a);": "4",
    "float a = :Q; string s = :Q; print(a, s, a ?? 1);": "nil nil 1",
    "string s = :N; s += 2; print(s, length(s));": "12 2",
    "bool b = B; bool c = :Q; print(b, c);": "true false",
    "const k = 2; const float h = k / 4; print(h);": "0.5",
    "int a = 1; { int a = 2; print(a); } print(a);": "2 1",
    "list a = [1, 2]; list b = a; b[1] = 9; b[-1] += 1; b += [4]; print(a, b);": "[1, 2] [9, 3, 4]",
    "list a; list b = a; a = append(a, 1); b = a; a = append(a, 2); print(a, b);": "[1, 2] [1]",
    "if (false) if (true) print(1); else print(2); print(3);": "3",
    "if (0) print(1); else if (:S) print(2); else print(3);": "2",
    "int i = 0; while (i < 3) i++; print(i);": "3",
    "int i = 5; do i++; while (i < 3); print(i);": "6",
    "int i; do { i++; if (i < 9) continue; } while (i < 3); print(i);": "3",
    "for (int i = 0, j = 5; i < j; i++, j--) print(i * j);": "0 4 6",
    "for (int i = 0; ; i++) { if (i == 1) continue; if (i == 3) break; print(i); }": "0 2",
    "for (int i = 0; i < 2; i++) { int n; n++; print(n); }": "1 1",
    'for (node b in children(., "B")) print(b:N);': "2 3",
    "for (node b in children(Z)) print(b); print(0);": "0",
    "for (node b = B; b != nil; b = next(b)) print(b:N);": "2 3 5",
    "for (int n in [1.5, 2.5]) print(n);": "1 2",
    "list l = [1, 2]; for (int n in l) l = append(l, n); print(l);": "[1, 2, 1, 2]",
    "for (int i in [1, 2]) for (int j in [1, 2]) { if (j > i) break; print(i + j); }": "2 3 4",
    SWITCH: "one few on few on on",
    'switch (:S) { case "y": print(1); case "x": print(2); case "z": print(3); }': "2 3",
    "switch (:Q) { case 0: print(0); break; case nil: print(1); }": "1",
    "int x; switch (:N) { case 1:x = 5; break; default:x = 6; } print(x);": "5",
    "switch (:N) { case 1: :X = 2; } print(:X);": "2",
    "print(1); if (:N) return; print(2);": "1",
    ";; print();": "",
}


@pytest.mark.parametrize(("statements", "expected"), STATEMENTS.items())
def test_statement(execute, statements, expected):
    assert " ".join(execute(statements).splitlines()) == expected


@pytest.mark.parametrize(
    ("top", "expression", "expected"),
    [
        ("int f(int n) { return n < 2 ? 1 : n * f(n - 1); }", "f(5)", "120"),
        ("int f(int n) { return n + 0.9; }", "f(1.9)", "1"),
        ("float f() { return g() + k; } float g() { return 1; } const k = 2;", "f()", "3"),
        ("string f() { return :S; }", "f(), B[f() == nil]:N", "x 2"),
        ("node up(node n) { return n/..; }", "up(B)/C, up(nil)", "<C> nil"),
        ("float sqrt(float x) { return -x; }", "sqrt(4)", "-4"),
        ("const a = b * 2; const b = 3;", "a", "6"),
        ('table t { "a": 1, "b": 2, }', 't["b"], t["c"], t[:Q]', "2 nil nil"),
        ('table t { "a": 1, default: 9 }', 't["a"], t["c"], "a" in t, "c" in t', "1 9 true false"),
        ('table t { 1: "one", "2": "two" }', 't[:N], t["1"], t[2]', "one one two"),
        ('table t { ("x", 1): 5, ("x", 2): 6 }', "t[:S, :N], t[:S, B:N], t[:S, 3]", "5 6 nil"),
        ('table t { ("x", 1): 5 }', "keys(t)", '[["x", 1]]'),
        ('table t { "x": [1, 2], "a": [] }', "t[:S][2], keys(t)", '2 ["x", "a"]'),
        ('const k = 2; table t { "a":k, "b": k * 2 }', 't["a"] + t["b"]', "6"),
        ("const k = 2; table t { (1, 2):k }", "t[1, 2]", "2"),
    ],
)
def test_functions_constants_and_tables(value, top, expression, expected):
    assert value(expression, top=top) == expected


def test_an_ordered_pass_counts_in_a_table(run):
    script = """table seen { default: 0 }
        pass p in order {
            * { seen[name(.)] += 1; }
            end { for (string type in sort(keys(seen))) print(type, seen[type]); }
        }"""
    assert run(script).printed == "A 2\nB 3\nC 1\nR 1\n"


PARAMETERS = """
    param k = 2 in [0, 10];
    param table t in [0, 10] { ("x", 1): 3, default: 4 }
    param table rows { "x": [5, 6] }
    const twice = 2 * k;"""


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        ({}, "2 4 3 4 6"),
        ({"k": 10}, "10 20 3 4 6"),
        ({'t["x", 1]': 0, "t[default]": 1}, "2 4 0 1 6"),
        ({"t[x,1]": 7, "rows[x][2]": -1}, "2 4 7 4 -1"),
    ],
)
def test_parameters_can_be_set(value, settings, expected):
    expression = "k, twice, t[:S, :N], t[:S, 2], rows[:S][2]"
    assert value(expression, top=PARAMETERS, settings=settings) == expected


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"k": 11}, r"its bounds are \[0, 10\]"),
        ({"row[x][2]": 1}, r'did you mean rows\["x"\]\[2\]'),
        ({"twice": 1}, "no parameter twice"),
        ({"t": 1}, "t is a table: set one of its cells"),
    ],
)
def test_settings_that_are_refused(load, settings, cause):
    with pytest.raises(ProsynthError, match=cause):
        load(PARAMETERS, settings=settings)


def test_set_on_the_command_line(cli, load):
    load("param k = 1; A { :X = k; }")
    assert '<A X="2.5"/>' in cli("run", "-r", "a.prx", "--set", "k=2.5", stdin="<A/>").stdout


def test_a_script_is_included_once_from_beside_its_includer(run):
    Path("lib").mkdir()
    Path("lib/one.prx").write_text('include "two"; include "../a.prx"; C { :X *= k; }')
    Path("lib/two.prx").write_text('include "one"; const k = 3;')
    assert run('include "lib/one"; include "lib/one.prx";').values("X") == ["3"]


def test_a_script_may_include_the_shipped_one_of_its_own_name(run, tmp_path):
    Path("shipped").mkdir()
    Path("shipped/a.prx").write_text("C { :X *= 3; }")
    assert run('include "a"; C { :X *= 2; }', search=[tmp_path / "shipped"]).values("X") == ["6"]


def test_each_script_keeps_its_own_helpers(run):
    scripts = (f"const k = {k}; float f() {{ return k; }} C {{ :X *= f(); }}" for k in (2, 5))
    assert run(*scripts).values("X") == ["10"]


def test_a_parameter_is_declared_once_among_all_scripts(error):
    assert "'k' is already declared, at a.prx:1" in error("param k = 1;", "param k = 2;")
