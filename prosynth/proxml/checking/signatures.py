"""The built-in functions: what each takes and gives."""

from typing import NamedTuple

from prosynth.proxml.checking.typed import Need
from prosynth.proxml.parsing.syntax import Type


class Signature(NamedTuple):
    result: Type
    needs: tuple[Need | None, ...]
    """None takes any value."""
    optional: int = 0
    """How many of the last arguments may be left out."""
    repeats: bool = False
    """Whether the last argument may be given many times."""
    item: Type = Type.ANY

    def admits(self, count: int) -> bool:
        return count >= len(self.needs) - self.optional and (
            self.repeats or count <= len(self.needs)
        )

    @property
    def arity(self) -> str:
        least, most = len(self.needs) - self.optional, len(self.needs)
        number = (
            f"{least} or more" if self.repeats else " or ".join(map(str, range(least, most + 1)))
        )
        return f"{number} argument{'' if number == '1' else 's'}"


_NUMBER, _STRING, _TEXT = Need.NUMBER, Need.STRING, Need.STRING_OR_NIL
_NODE, _LIST = Need.NODE_OR_NIL, Need.LIST_OR_NIL


def _each(names: str, signature: Signature) -> dict[str, Signature]:
    return dict.fromkeys(names.split(), signature)


# These take a node and perhaps a name, and their answers can be remembered.
RELATIONS = {
    **_each(
        "next previous next_sibling previous_sibling", Signature(Type.NODE, (_NODE, _STRING), 1)
    ),
    **_each(
        "children descendants ancestors", Signature(Type.LIST, (_NODE, _STRING), 1, item=Type.NODE)
    ),
    **_each("ancestor linked", Signature(Type.NODE, (_NODE, _STRING))),
    **_each("name text", Signature(Type.STRING, (_NODE,))),
    "referrers": Signature(Type.LIST, (_NODE, _STRING), item=Type.NODE),
    "position": Signature(Type.NUMBER, (_NODE, _STRING), 1),
    "is": Signature(Type.BOOLEAN, (_NODE, _STRING)),
}
LINK = Signature(Type.NODE, (_NODE,))
RELATIONS_BY_ATTRIBUTE = frozenset({"linked", "referrers", "follow"})

EDITS = {
    **_each("add_child add_before add_after", Signature(Type.NODE, (_NODE, _STRING))),
    "remove": Signature(Type.VOID, (_NODE,)),
    "set_text": Signature(Type.VOID, (_NODE, _STRING)),
}

FUNCTIONS = {
    **RELATIONS,
    **EDITS,
    **_each(
        "abs fabs floor ceil trunc sqrt cbrt exp exp2 log log2 log10 "
        "sin cos tan asin acos atan sinh cosh tanh erf",
        Signature(Type.NUMBER, (_NUMBER,)),
    ),
    **_each("pow fmod atan2 hypot fmin fmax", Signature(Type.NUMBER, (_NUMBER, _NUMBER))),
    **_each("min max", Signature(Type.NUMBER, (_NUMBER,), repeats=True)),
    "clamp": Signature(Type.NUMBER, (_NUMBER, _NUMBER, _NUMBER)),
    "round": Signature(Type.NUMBER, (_NUMBER, _NUMBER), 1),
    **_each("lower upper trim", Signature(Type.STRING, (_TEXT,))),
    **_each("contains starts_with ends_with", Signature(Type.BOOLEAN, (_TEXT, _STRING))),
    "length": Signature(Type.NUMBER, (_TEXT,)),
    "find": Signature(Type.NUMBER, (_TEXT, _STRING)),
    "substring": Signature(Type.STRING, (_TEXT, _NUMBER, _NUMBER), 1),
    "replace": Signature(Type.STRING, (_TEXT, _STRING, _STRING)),
    "split": Signature(Type.LIST, (_TEXT, _STRING), 1, item=Type.STRING),
    "join": Signature(Type.STRING, (_LIST, _STRING)),
    "format": Signature(Type.STRING, (_STRING, None), 1, repeats=True),
    "string": Signature(Type.STRING, (None,)),
    "number": Signature(Type.NUMBER, (Need.ATTRIBUTE,)),
    **_each("count sum mean median stdev", Signature(Type.NUMBER, (_LIST,))),
    **_each("reverse sort unique", Signature(Type.LIST, (_LIST,))),
    "append": Signature(Type.LIST, (_LIST, None)),
    "slice": Signature(Type.LIST, (_LIST, _NUMBER, _NUMBER), 1),
    "index_of": Signature(Type.NUMBER, (_LIST, None)),
    "range": Signature(Type.LIST, (_NUMBER, _NUMBER), item=Type.NUMBER),
    "keys": Signature(Type.LIST, (None,)),
    "attribute": Signature(Type.ATTRIBUTE, (_NODE, _STRING)),
    "set_attribute": Signature(Type.VOID, (_NODE, _STRING, Need.ATTRIBUTE)),
    "xpath": Signature(Type.ANY, (_STRING, _NODE), 1),
    "print": Signature(Type.VOID, (None,), 1, repeats=True),
    "error": Signature(Type.VOID, (None,), repeats=True),
}
