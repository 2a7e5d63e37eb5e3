"""The order of passes, scripts given together, ordered passes, and corpora."""

import pytest
from lxml import etree

CORPUS = b'<CORPUS><UTT ID="u1"><W N="1"/><W N="2"/></UTT><UTT ID="u2"><W N="3"/></UTT></CORPUS>'


def step(name):
    return f'pass {name} {{ R {{ :T = string(:T ?? "") + "{name}"; }} }}'


@pytest.fixture
def over_corpus(cli, tmp_path):
    def over_corpus(script):
        (tmp_path / "a.prx").write_text(script)
        return cli("run", "-r", tmp_path / "a.prx", "-o", tmp_path / "out.xml", stdin=CORPUS)

    return over_corpus


def test_passes_run_as_the_script_names_them(run):
    assert run(step("z") + step("a") + step("m")).values("T") == ["zam"]


def test_rules_outside_any_pass_are_the_pass_main(run, load):
    script = "pass a { C { :X = 1; } } C { :X *= 2; } pass b { C { :X += 1; } }"
    assert load(script).passes == ["a", "main", "b"]
    assert run(script + "pass main { C { :X += 10; } } C { :X *= 3; }").values("X") == ["17"]


def test_scripts_merge_and_each_keeps_its_own_order(run):
    first, second = step("a") + step("c"), "pass a {}" + step("b") + "pass c {}"
    assert run(first, second).values("T") == run(second, first).values("T") == ["abc"]


def test_passes_of_one_name_are_one_pass(run):
    scripts = "pass p { C { :X += 1; } }", "pass p { C { :X *= 5; } }"
    assert run(*scripts).values("X") == run(*scripts[::-1]).values("X") == ["6"]


def test_a_contradiction_names_both_scripts(error):
    message = error("pass a {} pass b {}", "pass b {}\npass a {}")
    assert "'a' comes before 'b' at a.prx:1" in message
    assert "'b' comes before 'a' at b.prx:2" in message


def test_one_pass_cannot_be_of_both_kinds(error):
    assert "is 'in order' here, but is not at a.prx:1" in error(
        "pass p { A {} }", "pass p in order { A {} }"
    )


def test_a_persons_rules_join_klatts_either_way_round(cli, tmp_path):
    mine = tmp_path / "mine.prx"
    mine.write_text("NUC { :DUR *= 2; }")
    plain, after, before = (
        cli("say", "--to", "xml", "--from", "sampa", "b{d", *rules).data
        for rules in ([], ["-r", "klatt", "-r", mine], ["-r", mine, "-r", "klatt"])
    )
    assert after == before
    factors = [float(etree.fromstring(each).find(".//NUC").get("DUR")) for each in (plain, after)]
    assert factors[1] == pytest.approx(2 * factors[0])


def test_an_ordered_pass_goes_in_document_order_then_in_the_order_of_its_rules(run):
    script = 'pass p in order { B { print(:N); } A { print("a"); } B[:N == 3] { print("!"); } }'
    assert run(script).printed.split() == ["a", "2", "3", "!", "a", "5"]


def test_an_ordered_pass_writes_at_once(run):
    script = """pass p in order {
        B { :SUM = :N + (previous(.):SUM ?? 0); }
        C { :X += 3; :X *= 2; :Y *= 4; :Y -= 1; :Z = 1; }
        C[:Z == 1] { :Z = 2; }
    }"""
    result = run(script)
    assert [result.values(name) for name in ("SUM", "X", "Y", "Z")] == [
        ["2", "5", "10"],
        ["6"],
        ["3"],
        ["2"],
    ]


@pytest.mark.parametrize(
    "statement",
    ["n++", "t[1] = 2", "print(1)", 'add_child(., "B")', "remove(.)", 'set_text(., "")', "f()"],
)
def test_only_an_ordered_pass_may_have_effects(run, error, statement):
    top = "int n; table t {} void f() { g(); } void g() { print(n); }"
    assert "only an ordered pass may" in error(f"{top} C {{ {statement}; }}")
    run(f"{top} pass p in order {{ C {{ {statement}; }} }}")


def test_begin_and_end_belong_to_ordered_passes(error):
    assert "only an ordered pass has 'end'" in error("end { }")


def test_an_unordered_pass_may_read_a_running_total(run):
    script = "float total; pass a in order { B { total += :N; } } pass b { B { :X = :N / total; } }"
    assert run(script).values("X") == ["0.2", "0.3", "0.5"]


def test_each_utterance_goes_through_all_passes_before_the_next(over_corpus):
    script = """int n;
        pass a in order { begin { print("begin"); } W { n++; } end { print("end", n); } }
        pass b in order { UTT { print(:ID, n); } }"""
    assert over_corpus(script).stdout == "begin\nu1 2\nu2 3\nend 3\n"


def test_no_path_leaves_an_utterance(over_corpus):
    script = """pass p in order {
        UTT { print(.., ../UTT, ../CORPUS, next(.), previous_sibling(.), position(.)); }
        W { print(previous(.):N, next(.):N, ancestors(.), xpath("count(//W)")); }
        CORPUS, CORPUS W, UTT + UTT { print("outside"); }
    }"""
    assert over_corpus(script).stdout.splitlines() == [
        "nil nil nil nil nil 1",
        "nil 2 [<UTT>] 2",
        "1 nil [<UTT>] 2",
        "nil nil nil nil nil 1",
        "nil nil [<UTT>] 1",
    ]


def test_a_kept_node_can_be_read_later_but_leads_no_further_than_its_utterance(over_corpus):
    script = """node kept; pass p in order {
        W[:N == 2] { kept = .; :X = 7; }
        end { print(kept:X, kept/..:ID, kept/../.., next(kept)); }
    }"""
    assert over_corpus(script).stdout == "7 u1 nil nil\n"


@pytest.mark.parametrize("change", ["kept:X = 1", 'add_child(kept, "B")', "remove(kept)"])
@pytest.mark.parametrize("when", ["end", "W[:N == 3]"])
def test_a_change_that_comes_too_late_is_an_error_and_is_not_lost(over_corpus, when, change):
    script = f"node kept; pass p in order {{ W[:N == 1] {{ kept = .; }} {when} {{ {change}; }} }}"
    result = over_corpus(script)
    assert result.status == 1
    assert "a.prx:1:" in result.stderr.rpartition("rror: ")[2]


@pytest.mark.parametrize(
    ("rules", "expected"),
    [
        ('B { add_child(., "N"):X = 1; }', '<A>a<B>b<N X="1"/></B>c<C><D/></C></A>'),
        ('B { add_before(., "N"); }', "<A>a<N/><B>b</B>c<C><D/></C></A>"),
        ('B { add_after(., "N"); }', "<A>a<B>b</B><N/>c<C><D/></C></A>"),
        ('B { add_after(., "B"); }', "<A>a<B>b</B><B/>c<C><D/></C></A>"),
        ("B { remove(.); }", "<A>ac<C><D/></C></A>"),
        ("B { remove(next_sibling(.)); } C, D { error(1); }", "<A>a<B>b</B>c</A>"),
        ("C { remove(.); remove(.); remove(nil); } C { error(1); }", "<A>a<B>b</B>c</A>"),
        ('C { set_text(., "<&>"); } D { error(1); }', "<A>a<B>b</B>c<C>&lt;&amp;&gt;</C></A>"),
        (
            'A { :X = count(children(.)); remove(B); add_child(C, "B"); :Y = name(children(.)[1]); '
            ':Z = count(descendants(., "B")); }',
            '<A X="2" Y="C" Z="1">ac<C><D/><B/></C></A>',
        ),
    ],
)
def test_adding_and_removing_nodes(run, rules, expected):
    document = "<A>a<B>b</B>c<C><D/></C></A>"
    assert run(f"pass p in order {{ {rules} }}", on=document).xml == expected


def test_a_later_pass_fires_on_added_nodes(run):
    script = 'pass a in order { C { add_child(., "N"); } } pass b { N { :X = name(..); } }'
    assert run(script).values("X") == ["C"]


def test_a_removed_node_takes_its_line_with_it(run):
    result = run("pass p in order { B { remove(.); } }", on="<A>\n  <B/>\n  <C/>\n  <B/>\n</A>")
    assert result.xml == "<A>\n  <C/>\n</A>"


def test_an_added_node_is_in_its_parents_namespace(run):
    result = run('pass p in order { A { add_child(., "B"); } }', on='<A xmlns="urn:a"/>')
    assert result.root[0].tag == "{urn:a}B"


@pytest.mark.parametrize(
    ("statement", "cause"),
    [
        ("remove(.)", "the node has no parent"),
        ('add_after(., "B")', "the node has no parent"),
        ('add_child(Z, "B")', "the node is nil"),
        ('add_child(., "a " + "b")', 'no element can be called "a b"'),
        ('add_child(., "p:B")', 'no element can be called "p:B"'),
    ],
)
def test_edits_that_cannot_be_made(error, statement, cause):
    assert cause in error(f"pass p in order {{ R {{ {statement}; }} }}")
