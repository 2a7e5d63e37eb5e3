"""Every built-in, at the first A of the sample tree in conftest.py."""

import re
from pathlib import Path

import pytest

from prosynth.proxml.checking.signatures import EDITS, FUNCTIONS

MATHS = {
    "abs(-2), fabs(-2), floor(-1.5), ceil(-1.5), trunc(-1.5)": "2 2 -2 -1 -1",
    "round(2.5), round(-2.5), round(0.49999999999999994)": "3 -3 0",
    "round(3.14159, 2), round(1250, -2), round(1.5, 400), round(1.5, -400)": "3.14 1300 1.5 0",
    "round(0.285, 2), round(1.005, 2), round(1e300, 10)": "0.29 1.01 1e+300",
    "sqrt(9), cbrt(-8), pow(2, 10), pow(4, -0.5), hypot(3, 4), fmod(-7, 4)": "3 -2 1024 0.5 5 -3",
    "exp(1), exp2(3), log(exp(2)), log2(8), log10(1000)": "2.718281828 8 2 3 3",
    "sin(acos(-1) / 6), cos(0), tan(atan(2)), asin(1), atan2(1, 1) * 4": (
        "0.5 1 2 1.570796327 3.141592654"
    ),
    "sinh(log(2)), cosh(log(2)), tanh(log(2)), erf(1)": "0.75 1.25 0.6 0.8427007929",
    "min(3, 1, 2), max(3, :N), fmin(1, 2), fmax(1, 2)": "1 3 1 2",
    "min([3, 1]), max([3, :N]), max([])": "1 3 nil",
    "clamp(5, 1, 3), clamp(-5, 1, 3), clamp(2, 1, 3)": "3 1 2",
    "sum([1, 2, :N]), sum([]), sum([1e16, 1, -1e16])": "4 0 1",
    "mean([1, 2, 6]), median([6, 1, 2]), median([4, 1, 2, 10])": "3 2 3",
    "stdev([1, 3, 5]), stdev([1]), mean([]), median([])": "2 nil nil nil",
}
STRINGS = {
    'length("naïve"), length(:Q), lower("ÀB"), upper("àb"), trim(" a b ")': "5 0 àb ÀB a b",
    "lower(:Q), upper(:Q), trim(:Q), substring(:Q, 1), find(:Q, :S)": "nil nil nil nil nil",
    'contains("abc", "bc"), contains("abc", "x"), contains(:Q, "")': "true false false",
    'starts_with("abc", "ab"), ends_with("abc", "ab"), ends_with(:Q, "")': "true false false",
    'find("abab", "b"), find("abab", "x")': "2 nil",
    'substring("abcd", 2), substring("abcd", 2, 2), substring("abcd", -2)': "bcd bc cd",
    '[substring("abcd", 9), substring("abcd", 2, -1), substring("ab", 2, 9)]': '["", "", "b"]',
    'replace("a.b.c", ".", "--"), replace("a", "", "x"), replace(:Q, "a", "b")': "a--b--c a nil",
    'split(" a  b "), split("a,,b", ","), split("ab", ""), split(:Q)': (
        '["a", "b"] ["a", "", "b"] ["a", "b"] []'
    ),
    'join([1, "a", nil], "-"), length(join([], "-"))': "1-a-nil 0",
    'format("%5.2f|%-3s|%03d|%+i|%%", 3.14159, "a", 7.9, 3)': " 3.14|a  |007|+3|%",
    'format("%.1e %g %s %s", 1500, 0.5, nil, [1])': "1.5e+03 0.5 nil [1]",
    'format("%lf %ld %5.1lf", 1, 2, 3)': "1.000000 2   3.0",
    'string(1.50) + string(nil), number("2.5") * 2, number("x"), number(:Q)': "1.5nil 5 nil nil",
}
LISTS = {
    "count([1, [2, 3]]), count([]), range(2, 4), range(2, 1)": "2 0 [2, 3, 4] []",
    "reverse([1, 2, 3]), append([1], [2])": "[3, 2, 1] [1, [2]]",
    'sort([10, 9, -1]), sort(["b", "10", "B", "9"])': '[-1, 9, 10] ["9", "10", "B", "b"]',
    'sort([[2, "a"], [1, "b"], [1, "a"]])': '[[1, "a"], [1, "b"], [2, "a"]]',
    "sort([[2, .], [1, C], [1, B]])": "[[1, <C>], [1, <B>], [2, <A>]]",
    'unique([2, "a", 2, :N, 1, "1", B, B, nil])': '[2, "a", 1, <B>, nil]',
    "slice([4, 5, 6], 2), slice([4, 5, 6], 1, 2), slice([4, 5, 6], -1)": "[5, 6] [4, 5] [6]",
    "slice([4], 3), slice([4], 1, -1)": "[] []",
    'index_of([4, 1, 1], :N), index_of(children(.), C), index_of(["a"], "b")': "2 2 nil",
}
NODES = {
    "name(.), name(Z), text(B), text(.), text(Z), length(text(C))": "A nil p pq nil 0",
    'children(.), children(., "B"), children(Z)': "[<B>, <C>, <B>] [<B>, <B>] []",
    'descendants(..), count(descendants(.., "B"))': "[<A>, <B>, <C>, <B>, <A>, <B>] 3",
    'ancestors(B), ancestors(B, "R"), ancestor(B, "R"), ancestor(., "A")': (
        "[<A>, <R>] [<R>] <R> nil"
    ),
    'next_sibling(B), next_sibling(B, "B"):N, next_sibling(B[2])': "<C> 3 nil",
    'previous_sibling(B[2]), previous_sibling(B[2], "B"):N, previous_sibling(B)': "<C> 2 nil",
    'next(B):N, next(B[2]):N, next(., "B"):N, next(next(.))': "3 5 5 nil",
    'previous(next(.)/B):N, previous(next(.), "C"), previous(B, "A")': "3 <C> nil",
    'position(B[2]), position(B[2], "*"), position(B, "C"), position(..)': "2 3 nil 1",
    'is(., "A"), is(., "B"), is(Z, "Z"), is(., "*")': "true false false true",
    'attribute(B, "N"), attribute(., upper("s")), attribute(Z, "N")': "2 x nil",
}
XPATH = {
    'xpath("count(B)"), xpath("sum(//B/@N)"), xpath("@N + 1")': "2 10 2",
    'xpath("Z"), xpath("C"), xpath("B"), xpath("@N") == 1': "nil <C> [<B>, <B>] true",
    'sum(xpath("B/@N")), sum(xpath("B[1]/@N")), sum(xpath("Z/@N"))': "5 2 0",
    'xpath("B[last()]"):N, xpath("following::B")/..:N': "3 4",
    'xpath("string(@N)", B), xpath("B", Z)': "2 nil",
    """xpath("string-join(B ! upper-case(.), '-')"), xpath("matches(@S, '^[x-z]$')")""": "P-Q true",
    'xpath("for $n in 1 to 3 return $n * $n"), count(xpath("C"))': "[1, 4, 9] 1",
}
EXPRESSIONS = MATHS | STRINGS | LISTS | NODES | XPATH


@pytest.mark.parametrize(("expression", "expected"), EXPRESSIONS.items())
def test_value(value, expression, expected):
    assert value(expression) == expected


def test_text_leaves_out_layout_but_not_the_spaces_between_words(value):
    document = "<R><A>\n <B>a</B>\n <B>I</B>\n</A><P> one <I>two</I>\n three<!-- c --></P></R>"
    assert value('text(.) + "|" + text(../P)', on=document) == "aI|one two three"


def test_links(value):
    document = '<R><W ID="w"/><A REF="w"><B/></A><A REF="w"/><A REF="lost"/></R>'
    expression = 'linked(., "REF"), linked(B, "REF"), linked(../A[3], "REF"), word(B)'
    expression += ', referrers(../W, "REF")'
    assert value(expression, on=document, links={"word": "REF"}) == "<W> nil nil <W> [<A>, <A>]"


def test_a_link_follows_a_change_of_its_attribute(execute):
    statements = 'print(linked(., "TO")); :TO = "r"; print(linked(., "TO")); C:ID = "c"; :TO = "c";'
    assert execute(statements + 'print(linked(., "TO"));').split() == ["nil", "<R>", "<C>"]


def test_referrers_are_in_document_order_whatever_the_order_of_writing(execute):
    show = 'print(referrers(.., "TO"));'
    assert execute(f'C:TO = "r"; {show} B:TO = "r"; {show}') == "[<C>]\n[<B>, <C>]"


def test_a_syllables_word_and_a_shared_consonants_twin(cli, load):
    Path("a.prx").write_text(
        "pass p in order { CODA > CNS { print(text(word(.)), text(.), name(twin(.)/..)); } }"
    )
    assert cli("run", "-r", "a.prx", stdin=cli("build", "pity").data).stderr == "pity t ONSET\n"


def test_set_attribute_is_an_assignment(run, error):
    assert run('C { set_attribute(., "X" + ..:N, 2); :X1 *= 3; }').values("X1") == ["6"]
    assert "is set to" in error('C { set_attribute(., lower("X"), 2); } C { :x = 3; }')


def test_xpath_sees_what_a_read_would_see(run):
    script = """
        pass a { B { :N *= 2; } R { :BEFORE = xpath("sum(//B/@N)"); } }
        pass b in order { R {
            :AFTER = xpath("sum(//B/@N)");
            A/B:N = 100; remove(A[2]);
            :NOW = xpath("sum(//B/@N)");
        } }"""
    root = run(script).root
    assert [root.get(name) for name in ("BEFORE", "AFTER", "NOW")] == ["10", "20", "106"]


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        ("sqrt(-1)", "out of range"),
        ("log(0)", "out of range"),
        ("exp(1000)", "too large"),
        ("5 % 0", "division by zero"),
        ("clamp(1, 3, 2)", "lower bound"),
        ('mean([1, "a"])', "needs numbers, and one item is a"),
        ("median([1, :Q])", "needs numbers, and one item is nil"),
        ("sort([B, C])", "cannot put <B> in order"),
        ('substring("a", 0)', "counting is 1, 2, 3"),
        ("[1][:N / 2]", "has the index 0.5"),
        ('format("%d")', "more fields than values"),
        ('format("%d", 1, 2)', "more values than fields"),
        ('format("%d", :S)', 'has "x" for the field %d'),
        ('format("%q", 1)', "the fields are"),
        ('attribute(., "a " + "b")', "cannot be the name of an attribute"),
        ('xpath("1 +")', "a.prx:1:"),
        ('xpath("1 div 0")', "a.prx:1:"),
    ],
)
def test_arguments_that_are_refused(error, call, cause):
    assert cause in error(f"pass p in order {{ A {{ print({call}); }} }}")


def test_error_stops_with_the_scripts_own_words(error):
    assert "a.prx:1:14: no room for 3 (in R r, at A[1]/B[2])" in error(
        'B[:N == 3] { error("no room for", :N); }'
    )


def test_no_built_in_goes_untested():
    elsewhere = {*EDITS, "keys", "print"}
    called = set(re.findall(r"(\w+)\(", Path(__file__).read_text(encoding="utf-8")))
    assert FUNCTIONS.keys() - called - elsewhere == set()


@pytest.mark.parametrize(
    "use",
    [
        "l, count(l), !l, l[1], l[-1], l[101], l[-101], slice(l, 99), reverse(l), sort(l)",
        "100 in l, 101 in l, index_of(l, 101), l == range(1, 100), [l] == [range(1, 100)]",
        'sum(l), max(l), median(l), unique([l, range(1, 100)]), join(l, ""), [0] + l, l + l',
        "append(l, 7), append(l, 8), longer, append(longer, l), changed(l)",
    ],
)
def test_a_list_built_by_appending_is_like_any_other(execute, use):
    """Long ones share their items with the lists that grow from them."""
    top = "list changed(list l) { for (int i in l) l[i] = -i; return l; }"
    whole, grown = (
        execute(f"{making} list longer = append(l, 101); print({use});", top=top)
        for making in (
            "list l = range(1, 100);",
            "list l; while (count(l) < 100) l += [count(l) + 1];",
        )
    )
    assert grown == whole


def test_lists_that_grow_from_one_list_stay_apart(execute):
    statements = """list l = range(1, 99) + [100];
        list a = append(l, "a"), b = append(l, "b"), c = append(a, "c");
        print(slice(l, 100), slice(a, 100), slice(b, 100), slice(c, 100), "a" in l, "c" in c);"""
    assert execute(statements) == '[100] [100, "a"] [100, "b"] [100, "a", "c"] false true'
