"""What to write instead, for habits brought from C, CSS, XPath and Python."""

import re

from prosynth.proxml.parsing.lexer import Token

_TYPES = "the types are int, float, string, bool, node, list and void"
_TYPE = "(?:int|float|string|bool|node|list|void)"
_FOREIGN_TYPE = "(?:double|long|unsigned|char|auto|var|let|boolean|function|def)"
_AT_THE_TOP = "stands at the top level, outside any pass or rule"
_BEHIND, _AHEAD = 12, 4

# Each is sought in the nearby tokens, joined by spaces, with ‸ before the one that does not fit.
_ADVICE = {
    r"‸ and |and ‸": "'and' is written &&",
    r"‸ or |or ‸": "'or' is written ||",
    r"‸ not |not ‸": "'not' is written !",
    r"‸ elif |elif (?:\( .*)?‸": "write 'else if'",
    rf"{_FOREIGN_TYPE} (?:\w+ )?‸|‸ {_FOREIGN_TYPE} \w": _TYPES,
    r"(?:==|!=) ‸ = ": "the comparisons are == and !=",
    r"\* ‸ \* ": "a power is written pow(x, y)",
    r"[\d.]+ % ‸ [;)]": "a percentage is written as a factor, such as 1.2",
    r"- ‸ > ": "an attribute is written n:NAME, and a child n/NAME",
    r"[<>]=? (?:\S+ ){1,3}‸ [<>]=? ": "write a < b && b < c",
    r"(?:if|while|switch|for) ‸ ": "brackets follow this word, as in C",
    r"[{;}] ‸ else ": "no 'if' goes with it; several statements under an 'if' need { }",
    r"= \S+ (?:\S+ )?‸ (?:\+\+|--) |= ‸ (?:\+\+|--) ": "++ and -- are statements, with no value",
    r"[{;}] \S+ = \S+ ‸ = ": "an assignment has no value; write one for each, or == to compare",
    rf"\( {_TYPE} \) ‸": "there are no casts; trunc(x), number(x) and string(x) convert",
    rf"{_TYPE} ‸ \w+ \[ ": "an array is a list, such as list items = [1, 2, 3];",
    r"list \w+ = ‸ \{ ": "a list is written [1, 2, 3]",
    r"\( ‸ void \) ": "write () for no parameters",
    rf"{_TYPE} \w+ \( (?:{_TYPE} \w+ (?:, )?)*\) ‸ ; ": "a function needs no prototype",
    rf"{_TYPE} \w+ ‸ \( ": f"a function {_AT_THE_TOP}",
    r"for \( (?:\w+ \w+ ‸ :|\w+ in .*‸ \))": "write for (node each in items)",
    r"param ‸ (?:int|float) ": "a parameter is a number, and takes no type",
    r"table \w+ ‸ = ": 'write table name { "key": value, ... }',
    r"table \w+ \{ [^:]\S* : .*‸ ; ": "commas part a table's entries",
    r"table \w+ \{ (?:‸ (?::|if |node )|\w+ ‸ \w)": (
        "this was read as a table; for the element type, write `table`"
    ),
    r"include (?:\w+ )?‸": 'write include "name";',
    r"pass (?:\w+ )?‸|pass \{ .*‸": "write pass name { ... }, or pass name in order { ... }",
    rf"[{{}}] ‸ (?:param|const|table|selector|decimals|include|{_TYPE}) \S+ [^{{]": (
        f"a declaration {_AT_THE_TOP}"
    ),
    r"[{;}] \w+ ‸ : ": "an attribute is set by :NAME = value;",
    r"[{;}] \w+ ‸ \{ ": "rules do not nest; write the selector in full, as SYL NUC { ... }",
    r"\w+ \[ [\w.-]+ ‸ = ": 'a condition is written [:NAME == "value"]',
    r":\w+ ‸ : \w": "a name with a prefix is written in back-quotes, as :`xml:lang`",
    r"[=(,] ‸ / ": "a path starts from the node; ../NAME reaches an ancestor",
    r"(?:^|\} )‸ \[ ": "a selector starts with an element type, or *",
    r":not ‸ \( ": 'write a condition, such as [!is(., "NAME")]',
    r":has ‸ \( ": "write a condition, such as [NAME != nil]",
    r"- child ‸ \( ": 'write [position(., "*") == n]',
    r"- type ‸ \( ": "write [position(.) == n]",
}
_PSEUDO_CLASSES = {
    "first-child": "[previous_sibling(.) == nil]",
    "last-child": "[next_sibling(.) == nil]",
    "only-child": "[count(children(..)) == 1]",
    "first-of-type": "[position(.) == 1]",
    "last-of-type": "[next_sibling(., name(.)) == nil]",
    "only-of-type": "[count(children(.., name(.))) == 1]",
    "empty": "[!children(.)]",
    "root": "[.. == nil]",
}


def earlier_cause(tokens: list[Token], index: int) -> str | None:
    """A slip further up that would explain why `tokens[index]` does not fit."""
    if any(re.match(r"//[^\W\d]", _following(each)) for each in tokens[:index][-3:]):
        return 'a comment starts at //; descendants(n, "NAME") looks at any depth'
    kinds = [token.type for token in tokens]
    if all(part.count("{") > part.count("}") for part in (kinds[:index], kinds)):
        return "a } seems to be missing above"
    return None


def advice(tokens: list[Token], index: int) -> str | None:
    """Advice for a script in which `tokens[index]` is the first that does not fit."""
    before, after = tokens[max(index - _BEHIND, 0) : index], tokens[index : index + _AHEAD]
    nearby = " ".join([*map(_spelling, before), "‸", *map(_spelling, after), ""])
    found = (
        hint for habit, hint in _ADVICE.items() if re.search(rf"(?<![\w:])(?:{habit})", nearby)
    )
    return next(found, None)


def pseudo_class_advice(element: str) -> str | None:
    """CSS's `SYL:last-child` would pass for a prefixed name, and so would never match."""
    name, _, pseudo_class = element.partition(":")
    condition = _PSEUDO_CLASSES.get(pseudo_class)
    return condition and f"there are no pseudo-classes; write {name}{condition}"


def _spelling(token: Token) -> str:
    return '""' if token.type == "STRING" else token.value.span.text[:40]


def _following(token: Token) -> str:
    """The text straight after a token that could be a step of a path."""
    source, _, end = token.value.span
    return source.text[end : end + 3] if token.type in (".", "UP", "NAME") else ""
