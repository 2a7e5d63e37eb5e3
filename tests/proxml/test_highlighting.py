import pytest
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import get_lexer_by_name, get_lexer_for_filename
from pygments.token import Error, Whitespace

from prosynth.proxml.highlighting import ProXMLLexer


def marked(script):
    return " ".join(
        f"{text}={'.'.join(kind)}"
        for kind, text in ProXMLLexer().get_tokens(script)
        if kind is not Whitespace and kind[0] not in ("Punctuation", "Operator")
    )


def test_pygments_finds_it_by_name_and_by_extension():
    assert isinstance(get_lexer_by_name("proxml"), ProXMLLexer)
    assert isinstance(get_lexer_for_filename("mine.prx"), ProXMLLexer)


def test_every_shipped_script_is_covered_whole_and_without_error(root):
    scripts = sorted((root / "rules").rglob("*.prx"))
    assert len(scripts) > 20
    for script in scripts:
        text = script.read_text(encoding="utf-8")
        tokens = list(ProXMLLexer(stripnl=False).get_tokens(text))
        assert [each for kind, each in tokens if kind is Error] == [], script
        assert "".join(each for _, each in tokens) == text, script


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        (
            "NUC { :DUR *= .5e1; }",
            "NUC=Name.Tag :DUR=Name.Attribute .5e1=Literal.Number",
        ),
        (
            ".../..:F0.PON",
            "...=Name.Builtin.Pseudo ..=Name.Builtin.Pseudo :F0.PON=Name.Attribute",
        ),
        (
            "pass count in order { end {} }",
            "pass=Keyword.Declaration count=Name.Namespace in order=Keyword end=Keyword",
        ),
        (
            "node next = next(n) ?? mine(nil);",
            "node=Keyword.Type next=Name next=Name.Builtin n=Name mine=Name.Function "
            "nil=Keyword.Constant",
        ),
        ("table > node { }", "table=Name node=Name"),
        ("param table t {}", "param=Keyword.Declaration table=Keyword.Declaration t=Name"),
        ("iffy in nil_or.x", "iffy=Name in=Keyword nil_or.x=Name"),
        ("a ? 1 :b", "a=Name 1=Literal.Number b=Name"),
        ("`a-b`:`xml:lang`", "`a-b`=Name.Tag :`xml:lang`=Name.Attribute"),
        (r'"a\"//" // b', r'"a\"//"=Literal.String // b=Comment.Single'),
        ("/* a\n b */ c", "/* a\n b */=Comment.Multiline c=Name"),
    ],
)
def test_kinds_of_token(script, expected):
    assert marked(script) == expected


def test_what_the_language_refuses_is_marked():
    assert marked("x # y") == "x=Name #=Error y=Name"


def test_script_text_is_escaped_in_html():
    page = highlight('A { :B = "<script>"; }', ProXMLLexer(), HtmlFormatter())
    assert "&lt;script&gt;" in page
