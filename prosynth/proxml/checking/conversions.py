"""Which types fit where, and the conversions that make them fit."""

from prosynth.proxml.checking.findings import Findings
from prosynth.proxml.checking.hints import MISMATCHES
from prosynth.proxml.checking.names import Names
from prosynth.proxml.checking.typed import Conversion, Mistake, Need, Step, Symbol
from prosynth.proxml.parsing.syntax import Binary, Expression, Here, Literal, Type
from prosynth.proxml.runtime.values import attribute_value
from prosynth.proxml.source import suggestion

NUMERIC = frozenset({Type.NUMBER, Type.BOOLEAN, Type.ATTRIBUTE})
_SCALAR = NUMERIC | {Type.STRING}
_TEXTUAL = frozenset({Type.STRING, Type.ATTRIBUTE})
# For each need: the type that comes of it, and the types besides ANY that can meet it.
_NEEDS = {
    Need.NUMBER: (Type.NUMBER, NUMERIC),
    Need.NUMBER_OR_NIL: (Type.NUMBER, NUMERIC | {Type.NIL}),
    Need.WHOLE_OR_NIL: (Type.NUMBER, NUMERIC | {Type.NIL}),
    Need.STRING: (Type.STRING, _TEXTUAL),
    Need.STRING_OR_NIL: (Type.STRING, _TEXTUAL | {Type.NIL}),
    Need.NODE_OR_NIL: (Type.NODE, frozenset({Type.NODE, Type.NIL})),
    Need.LIST_OR_NIL: (Type.LIST, frozenset({Type.LIST, Type.NIL})),
    Need.TRUTH: (Type.BOOLEAN, frozenset(Type) - {Type.VOID}),
    Need.ATTRIBUTE: (Type.ATTRIBUTE, _SCALAR | {Type.NIL}),
}
_NEED_OF_A_VARIABLE = {
    Type.NUMBER: Need.NUMBER_OR_NIL,
    Type.STRING: Need.STRING_OR_NIL,
    Type.NODE: Need.NODE_OR_NIL,
    Type.LIST: Need.LIST_OR_NIL,
    Type.BOOLEAN: Need.TRUTH,
    Type.ATTRIBUTE: Need.ATTRIBUTE,
}


class Conversions:
    def __init__(self, names: Names, findings: Findings) -> None:
        self._names = names
        self._findings = findings

    def meet(self, value: Expression, need: Need) -> Expression:
        wanted, fitting = _NEEDS[need]
        if value.type is not Type.ANY and value.type not in fitting:
            return self.mismatch(value, wanted)
        text = value.value if need is Need.ATTRIBUTE and isinstance(value, Literal) else None
        if isinstance(text, str) and type(stored := attribute_value(text)) in (str, float, bool):
            return Literal(value.span, stored, type=wanted)  # type: ignore[arg-type]
        if _already_meets(value, need):
            return value
        return Conversion(value.span, value, need, type=wanted, item=value.item)

    def assign(self, value: Expression, symbol: Symbol) -> Expression:
        """`value` as the variable, cell, argument or result that `symbol` stands for."""
        if symbol.type is Type.ANY:
            return self.some(value)
        if symbol.type is Type.BOOLEAN and value.type in (Type.STRING, Type.LIST):
            return self.mismatch(value, Type.BOOLEAN)
        need = Need.WHOLE_OR_NIL if symbol.whole else _NEED_OF_A_VARIABLE[symbol.type]
        return self.meet(value, need)

    def text(self, value: Expression) -> Expression:
        """`value` as part of a joined string, where numbers are welcome too."""
        if value.type in NUMERIC:
            return Conversion(value.span, value, Need.STRING, type=Type.STRING)
        return self.meet(value, Need.STRING)

    def some(self, value: Expression) -> Expression:
        return self.mismatch(value, Type.ANY) if value.type is Type.VOID else value

    def mismatch(self, value: Expression, wanted: Type) -> Expression:
        may_be_child = wanted is Type.LIST and is_bare_name(value) and not self._nearest(value)
        if is_bare_name(value) and not may_be_child:
            return self.unknown(value)
        verb = "gives" if value.type is Type.VOID else "is"
        hint = MISMATCHES.get((value.type, wanted), "")
        message = f"{value.span.quoted} {verb} {value.type.value}, where {wanted.value} is needed"
        return self._findings.error(message + hint, value.span)

    def unknown(self, value: Expression) -> Expression:
        """A name that was taken for a child, in a place where no node fits."""
        name = _first_step(value).name
        hint = self._nearest(value)
        if not hint and name.isupper():
            hint = f'; an attribute is written :{name}, and a string "{name}"'
        elif value.span.source.text.endswith("-", 0, value.span.start):
            hint = hint or "; a name with a hyphen is written in back-quotes, as `first-name`"
        elif "." in name:
            hint = f"; an attribute is written {name.replace('.', ':', 1)}"
        return self._findings.error(f"unknown name '{name}'{hint}", value.span)

    def _nearest(self, value: Expression) -> str:
        return suggestion(_first_step(value).name, self._names.value_names())

    def unify(self, values: list[Expression]) -> tuple[Type, Type, list[Expression]]:
        """The type and item type of a choice among `values`, and the values made to fit."""
        values = [self.some(each) for each in values]
        present = [each for each in values if each.type is not Type.NIL]
        types = {each.type for each in present}
        if len(types) == 1:
            items = {each.item for each in present}
            return types.pop(), items.pop() if len(items) == 1 else Type.ANY, values
        plain = all(each.type in NUMERIC or is_plain_string(each) for each in present)
        return (Type.ATTRIBUTE if types and plain else Type.ANY), Type.ANY, values


def is_plain_string(value: Expression) -> bool:
    """A literal that no attribute would hold as a number or a boolean."""
    if not (isinstance(value, Literal) and isinstance(value.value, str)):
        return False
    return isinstance(attribute_value(value.value), str)


def _first_step(value: Expression) -> Step:
    assert isinstance(value, Step)
    return _first_step(value.of) if isinstance(value.of, Step) else value


def is_bare_name(value: Expression) -> bool:
    """A path that starts with a name, and so may be a misspelt variable."""
    if not isinstance(value, Step):
        return False
    first = _first_step(value)
    return isinstance(first.of, Here) and first.span.text.startswith(first.name)


def _already_meets(value: Expression, need: Need) -> bool:
    if isinstance(value, Mistake):
        return True
    if need in (Need.NUMBER, Need.STRING):
        never_nil = isinstance(value, Literal) or (
            isinstance(value, Binary) and value.operator != "??"
        )
        return never_nil and value.type is _NEEDS[need][0]
    if need is Need.ATTRIBUTE:
        return value.type in NUMERIC or value.type is Type.NIL
    if need is Need.WHOLE_OR_NIL:
        return False
    return value.type is _NEEDS[need][0] or (value.type is Type.NIL and need is not Need.TRUTH)
