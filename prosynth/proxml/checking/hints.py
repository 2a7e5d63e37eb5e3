"""What to tell someone who has brought a name or a habit from another language."""

from prosynth.proxml.parsing.syntax import Type


def _each(names: str, hint: str) -> dict[str, str]:
    return dict.fromkeys(names.split(), hint)


FOREIGN_WORDS = {
    **_each("True TRUE", "true"),
    **_each("False FALSE", "false"),
    **_each("null NULL None NIL nullptr", "nil"),
    "M_PI": "acos(-1)",
    "this": ".",
}
"""These would be taken for children that are never there."""

FOREIGN_FUNCTIONS = {
    "int": "trunc(x) drops the fraction",
    **_each("float atoi atof", "number(x) converts a string"),
    **_each("printf", "write print(format(...))"),
    "sprintf": "write format(...)",
    **_each("strlen len size", "length(s) measures a string, and count(l) a list"),
    "strcmp": "== and < compare strings",
    "substr": "write substring(s, start, length), counting from 1",
    "toupper": "write upper(s)",
    "tolower": "write lower(s)",
    **_each("avg average", "write mean(l)"),
    "prev": "write previous(n)",
    "parent": "the parent is .. or n/..",
    **_each("rand random", "there is no chance in ProXML, so that every run gives the same result"),
    "matches": 'xpath("matches(...)") has regular expressions',
}

MISMATCHES = {
    (Type.STRING, Type.NUMBER): "; number(x) converts it",
    (Type.NUMBER, Type.STRING): "; string(x) converts it",
    (Type.NODE, Type.STRING): "; text(n) and name(n) give strings",
    (Type.NODE, Type.ATTRIBUTE): "; text(n) and name(n) give strings",
    (Type.NODE, Type.LIST): '; children(n, "NAME") gives all the children of one type',
    (Type.LIST, Type.NODE): "; [1] takes its first item",
    (Type.LIST, Type.STRING): "; count(l) measures a list, and x in l searches it",
    (
        Type.STRING,
        Type.LIST,
    ): "; length(s) measures a string, and substring() takes a part",
}
"""By the type that was found and the type that was needed."""
