"""Characters to tokens."""

# ruff: noqa: N802 (PLY finds a token's rule by its name)

import math
import re
from collections.abc import Callable, Iterator
from typing import Any, NoReturn, TypeVar

from ply import lex

from prosynth.proxml.parsing.syntax import Word
from prosynth.proxml.source import ScriptError, Source, Span
from prosynth.support.xml import legal_text

NAME = r"[^\W\d]\w*(?:\.\w+)*"
QUOTED_NAME = r"`[^`\s]+`"
NUMBER = r"(?:[0-9]+(?:\.(?!\.)[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
STRING = r""""(?:[^"\\\n]|\\.)*+"|'(?:[^'\\\n]|\\.)*+'"""

KEYWORDS = (
    *("if", "else", "switch", "case", "default", "while", "do", "for", "in"),
    *("break", "continue", "return"),
)
CONSTANTS = {"nil": None, "true": True, "false": False}
# These are ordinary names wherever they cannot be keywords: see context.py.
SOFT_KEYWORDS = ("include", "const", "param", "table", "selector", "decimals", "pass")

_OPERATORS = {
    **dict.fromkeys(["..", "..."], "UP"),
    **dict.fromkeys(["+=", "-=", "*=", "/=", "%="], "UPDATE"),
    **dict.fromkeys(["++", "--"], "INCREMENT"),
    **dict.fromkeys(["==", "!="], "EQUALITY"),
    **dict.fromkeys(["<", "<=", ">="], "ORDER"),
    "&&": "AND",
    "||": "OR",
    "??": "OTHERWISE",
}
_ESCAPES = {"n": "\n", "t": "\t", "r": "\r", "\\": "\\", '"': '"', "'": "'"}
_HINTS = {
    "#": "a comment starts with //, and include and const need no #",
    "~": 'a later sibling is chosen by a condition, as in B[previous_sibling(., "A") != nil]',
    "$": "a variable is written without $",
    "@": "an attribute is written :NAME",
    "&": "'and' is written &&",
    "|": "'or' is written ||",
    "^": "a power is written pow(x, y)",
    "`": "a back-quoted name ends with another back-quote, and holds no spaces",
    **dict.fromkeys("“”‘’", 'a string needs straight quotes, "like this"'),
}

_Rule = TypeVar("_Rule")


def _matches(pattern: str) -> Callable[[_Rule], _Rule]:
    """PLY's own decorator, with a type."""
    decorator: Callable[[_Rule], _Rule] = lex.TOKEN(pattern)
    return decorator


class Token:
    """What PLY's parser takes."""

    __slots__ = ("lexer", "type", "value")

    def __init__(self, kind: str, value: Word) -> None:
        self.type = kind
        self.value = value


class Lexer:
    """PLY tries the rules in the order in which they stand here."""

    tokens = (
        *("NAME", "QUOTED", "ATTRIBUTE", "NUMBER", "STRING", "CONSTANT", "TYPE"),
        *sorted(set(_OPERATORS.values())),
        *(keyword.upper() for keyword in KEYWORDS + SOFT_KEYWORDS),
    )
    literals = "{}()[],;:?=>+-*/%!."
    t_ignore = " \t\n\f\v\u00a0"

    def __init__(self, source: Source) -> None:
        self._source = source
        self._lexer = lex.lex(module=self, errorlog=lex.NullLogger())

    def scan(self) -> Iterator[Token]:
        self._lexer.input(self._source.text)
        for token in self._lexer:
            span = Span(self._source, token.lexpos, self._lexer.lexpos)
            yield Token(token.type, Word(token.value, span))

    @_matches(NAME)
    def t_NAME(self, token: Any) -> Any:
        if token.value in KEYWORDS:
            token.type = token.value.upper()
        elif token.value in CONSTANTS:
            token.type = "CONSTANT"
        return token

    @_matches(NUMBER + r"\w*")
    def t_NUMBER(self, token: Any) -> Any:
        if not re.fullmatch(NUMBER, token.value):
            self._fail(f"'{token.value}' is neither a number nor a name", token.lexpos)
        if math.isinf(float(token.value)):
            self._fail("this number is too large", token.lexpos)
        return token

    @_matches(STRING)
    def t_STRING(self, token: Any) -> Any:
        token.value = token.value[1:-1]
        if "\\" in token.value:
            token.value = self._unescaped(token.value, token.lexpos + 1)
        if legal_text(token.value) != token.value:
            self._fail("this string holds a character that XML cannot", token.lexpos)
        return token

    @_matches(f":(?:{NAME}|{QUOTED_NAME})")
    def t_ATTRIBUTE(self, token: Any) -> Any:
        token.value = token.value[1:].strip("`")
        return token

    @_matches(QUOTED_NAME)
    def t_QUOTED(self, token: Any) -> Any:
        token.value = token.value[1:-1]
        return token

    @_matches(r"//.*|/\*[\s\S]*?\*/")
    def t_comment(self, token: Any) -> None:
        pass

    @_matches(r"""/\*|["']""")
    def t_unclosed(self, token: Any) -> NoReturn:
        if token.value == "/*":
            is_step = self._source.text.endswith(".", 0, token.lexpos)
            hint = "; children(n) gives the children of every type" if is_step else ""
            self._fail(f"this comment is never closed with */{hint}", token.lexpos)
        self._fail("this string is not closed on its line", token.lexpos)

    @_matches("|".join(map(re.escape, sorted(_OPERATORS, reverse=True))))
    def t_operator(self, token: Any) -> Any:
        token.type = _OPERATORS[token.value]
        return token

    def t_error(self, token: Any) -> NoReturn:
        character = token.value[0]
        hint = f": {_HINTS[character]}" if character in _HINTS else ""
        self._fail(f"unexpected character {character!r}{hint}", token.lexpos)

    def _unescaped(self, text: str, start: int) -> str:
        def replacement(escape: re.Match[str]) -> str:
            if len(escape[1]) > 1:
                return chr(int(escape[1][1:], 16))
            if escape[1] not in _ESCAPES:
                message = f"unknown escape {escape[0]}; a backslash is written \\\\"
                self._fail(message, start + escape.start())
            return _ESCAPES[escape[1]]

        return re.sub(r"\\(u[0-9a-fA-F]{4}|.)", replacement, text)

    def _fail(self, message: str, offset: int) -> NoReturn:
        raise ScriptError(message, Span(self._source, offset, offset + 1))
