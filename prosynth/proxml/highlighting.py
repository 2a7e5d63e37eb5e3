"""ProXML for Pygments, and so for the inspection page, Sphinx, Jupyter and LaTeX's minted."""

from collections.abc import Iterable

from pygments.lexer import RegexLexer, bygroups, default
from pygments.token import (
    Comment,
    Keyword,
    Name,
    Number,
    Operator,
    Punctuation,
    String,
    Whitespace,
)

from prosynth.proxml.checking.signatures import FUNCTIONS
from prosynth.proxml.parsing import lexer
from prosynth.proxml.parsing.syntax import DECLARED_TYPES

_BEFORE_A_NAME = r"(?=\s+[^\W\d])"
_BEFORE_A_CALL = r"(?=\s*\()"
_ATTRIBUTE = f":(?:{lexer.NAME}|{lexer.QUOTED_NAME})"


def _one_of(words: Iterable[str]) -> str:
    return rf"(?:{'|'.join(sorted(words))})(?!\.?\w)"


class ProXMLLexer(RegexLexer):
    """Element types are `Name.Tag` and attributes `Name.Attribute`, as in Pygments' XML."""

    name = "ProXML"
    aliases = ["proxml", "prx"]  # noqa: RUF012 (Pygments reads these as class attributes)
    filenames = ["*.prx"]  # noqa: RUF012
    mimetypes = ["text/x-proxml"]  # noqa: RUF012

    tokens = {  # noqa: RUF012
        "root": [
            (r"\s+", Whitespace),
            (r"//.*", Comment.Single),
            (r"/\*[\s\S]*?(?:\*/|\Z)", Comment.Multiline),
            (lexer.STRING, String, "after a constant"),
            (lexer.NUMBER, Number, "after a constant"),
            (_one_of(lexer.CONSTANTS), Keyword.Constant, "after a constant"),
            (_one_of(["default"]), Keyword, "after a constant"),
            (_ATTRIBUTE, Name.Attribute, "after a constant"),
            (
                rf"(pass)(\s+)({lexer.NAME})(?:(\s+)(in\s+order)\b)?",
                bygroups(Keyword.Declaration, Whitespace, Name.Namespace, Whitespace, Keyword),  # type: ignore[no-untyped-call]
            ),
            (r"""include(?=\s*["'])""", Keyword.Namespace),
            (_one_of(["begin", "end"]) + r"(?=\s*\{)", Keyword),
            (_one_of(lexer.KEYWORDS), Keyword),
            (_one_of(lexer.SOFT_KEYWORDS) + _BEFORE_A_NAME, Keyword.Declaration),
            (_one_of(DECLARED_TYPES) + _BEFORE_A_NAME, Keyword.Type),
            (_one_of(FUNCTIONS) + _BEFORE_A_CALL, Name.Builtin),
            (lexer.NAME + _BEFORE_A_CALL, Name.Function),
            # Without a schema, capitals are the only sign that a name is an element type.
            (rf"[A-Z][A-Z0-9_]*(?!\.?\w)|{lexer.QUOTED_NAME}", Name.Tag),
            (lexer.NAME, Name),
            (r"\.{1,3}", Name.Builtin.Pseudo),
            (r"[-+*/%=!<>]=|&&|\|\||\?\?|\+\+|--|[-+*/%=!<>?]", Operator),
            (r"[{}()\[\],;:]", Punctuation),
        ],
        # These have no attributes, so in `case 1:x` and `a ? 1 :b` the colon stands alone.
        "after a constant": [(r"[ \t]+", Whitespace), (":", Punctuation, "#pop"), default("#pop")],
    }
