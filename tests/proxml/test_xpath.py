"""`xpath()` in scripts."""

import elementpath
import pytest
from lxml import etree

from prosynth import proxml
from prosynth.proxml.runtime import xpath

BOOK = '<book>\n <p n="1">\n  <b>x</b>\n  <b>y</b>\n </p>\n <p n="2">z</p>\n</book>'


@pytest.fixture
def printed(tmp_path):
    def printed(script, xml=BOOK, unit="."):
        (tmp_path / "a.prx").write_text(script)
        lines = []
        proxml.load([tmp_path / "a.prx"]).apply(etree.fromstring(xml).find(unit), lines.append)
        return "".join(lines).split("\n")[:-1]

    return printed


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("p[3]", "nil"),
        ("p[2]", "<p>"),
        ("p/@n", "[1, 2]"),
        ("string(p[1])", "xy"),
        ("sum(p ! (@n * 2))", "6"),
        ("every $p in p satisfies $p/@n", "true"),
        ("string-join(for-each(.//b, function($b) { upper-case($b) }), '-')", "X-Y"),
        ("number('x')", "nil"),
    ],
)
def test_values(printed, expression, expected):
    assert printed(f'pass p in order {{ book {{ print(xpath("{expression}")); }} }}') == [expected]


def test_it_sees_what_a_read_would_see(printed):
    script = """
        pass a { p { :n *= 10; :before = xpath("sum(//@n)"); } }
        pass b in order { p { :n += 1; print(:before, xpath("sum(//@n)")); } }
        pass c in order { book { remove(p); print(xpath("sum(//@n)")); } }
    """
    assert printed(script) == ["3 31", "3 32", "21"]


def test_no_path_leaves_the_unit(printed):
    script = 'pass p in order { b { print(xpath("count(//p)"), xpath("ancestor::book")); } }'
    assert printed(script, unit="p") == ["1 nil", "1 nil"]


def test_the_documents_prefixes_apply(printed):
    script = 'pass p in order { a { print(xpath("count(b | x:c)")); } }'
    assert printed(script, '<a xmlns="urn:a" xmlns:x="urn:x"><b/><x:c/><x:b/></a>') == ["2"]


def test_it_is_compiled_and_the_tree_is_wrapped_once(printed, monkeypatch):
    calls = []

    def counted(function):
        return lambda *arguments: calls.append(function.__name__) or function(*arguments)

    monkeypatch.setattr(xpath, "get_node_tree", counted(elementpath.get_node_tree))
    monkeypatch.setattr(xpath, "compile_xpath", counted(xpath.compile_xpath))
    script = 'pass p in order { b { :n = xpath("count(//@n)"); print(:n); } }'
    assert printed(script, f"<a>{'<b/>' * 30}</a>") == list(map(str, range(30)))
    assert sorted(calls) == ["compile_xpath", "get_node_tree"]


@pytest.mark.parametrize(
    ("expression", "complaint"),
    [
        ("unparsed-text#1('a.prx')", "nothing outside"),
        ("map { 1: 'a.prx' => unparsed-text() }?1", "nothing outside"),
        ("(function() { environment-variable('HOME') })()", "nothing outside"),
        ("1 to 10000000000", "list_length limit"),
        ("fold-left(1 to 60, 'a', function($a, $b) { $a || $a })", "string_length limit"),
        ("let $f := function($f) { $f($f) } return $f($f)", "recursion limit"),
        ("math:pow(10, 10000000000)", "too large"),
        ("1 idiv 0", "XPath"),
        ("map {}", "cannot give a map"),
    ],
)
def test_it_stays_within_the_document_and_the_limits(printed, expression, complaint):
    with pytest.raises(proxml.ScriptError, match=complaint):
        printed(f'book {{ :x = xpath("{expression}"); }}')
