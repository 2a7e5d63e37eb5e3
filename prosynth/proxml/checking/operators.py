"""The types of infix operators. Each comes out as one that needs no further choice."""

from prosynth.proxml.checking.conversions import (
    NUMERIC,
    Conversions,
    is_bare_name,
    is_plain_string,
)
from prosynth.proxml.checking.typed import Builtin, Need
from prosynth.proxml.parsing.syntax import Binary, Expression, ListOf, Type, Unary


def operation(operator: str, left: Expression, right: Expression, to: Conversions) -> Expression:
    left, right = to.some(left), to.some(right)
    if operator in ("&&", "||"):
        return _binary(operator, to.meet(left, Need.TRUTH), to.meet(right, Need.TRUTH))
    if operator in ("==", "!="):
        return _equality(operator, left, right, to)
    if operator == "in":
        return _membership(left, right, to)
    if operator == "??":
        result, item, (left, right) = to.unify([left, right])
        return Binary(left.span.to(right.span), operator, left, right, type=result, item=item)
    if operator in ("<", "<=", ">", ">="):
        types = {left.type, right.type}
        need = Need.STRING if Type.STRING in types and Type.NUMBER not in types else Need.NUMBER
        return _binary(operator, to.meet(left, need), to.meet(right, need))
    return _arithmetic(operator, left, right, to)


def _binary(operator: str, left: Expression, right: Expression) -> Expression:
    return Binary(left.span.to(right.span), operator, left, right, type=Type.BOOLEAN)


def _arithmetic(operator: str, left: Expression, right: Expression, to: Conversions) -> Expression:
    span, types = left.span.to(right.span), {left.type, right.type}
    if operator == "+" and Type.LIST in types:
        lists = [to.meet(left, Need.LIST_OR_NIL), to.meet(right, Need.LIST_OR_NIL)]
        return Builtin(span, "concatenate", lists, type=Type.LIST)
    if operator == "+" and Type.STRING in types:
        joining = isinstance(left, Builtin) and left.name == "join_strings"
        parts = left.arguments if joining and isinstance(left, Builtin) else [to.text(left)]
        return Builtin(span, "join_strings", [*parts, to.text(right)], type=Type.STRING)
    left, right = to.meet(left, Need.NUMBER), to.meet(right, Need.NUMBER)
    if operator == "%":
        return Builtin(span, "fmod", [left, right], type=Type.NUMBER)
    return Binary(span, operator, left, right, type=Type.NUMBER)


def _equality(operator: str, left: Expression, right: Expression, to: Conversions) -> Expression:
    span, types = left.span.to(right.span), {left.type, right.type}
    if Type.NIL in types or types == {Type.NODE}:
        return _binary("is" if operator == "==" else "is not", left, right)
    if Type.ANY in types or types == {Type.LIST}:
        equal = Builtin(span, "equal", [left, right], type=Type.BOOLEAN)
        return equal if operator == "==" else Unary(span, "!", equal, type=Type.BOOLEAN)
    if types & {Type.NODE, Type.LIST}:
        odd, other = (left, right) if left.type in (Type.NODE, Type.LIST) else (right, left)
        if is_bare_name(other):
            odd, other = other, odd
        return to.mismatch(odd, other.type)
    if Type.STRING in types and not (is_plain_string(left) or is_plain_string(right)):
        need = Need.STRING_OR_NIL if types <= {Type.STRING, Type.ATTRIBUTE} else Need.ATTRIBUTE
        left, right = to.meet(left, need), to.meet(right, need)
    return _binary(operator, left, right)


def _membership(value: Expression, items: Expression, to: Conversions) -> Expression:
    items = to.meet(items, Need.LIST_OR_NIL)
    holds_no_node = isinstance(items, ListOf) and items.item not in (Type.NODE, Type.ANY)
    if holds_no_node and value.type is Type.NODE:
        return to.mismatch(value, items.item)
    if isinstance(items, ListOf) and value.type in NUMERIC | {Type.STRING}:
        if all(map(is_plain_string, items.items)):
            return _binary("in", value, items)
        if items.item is Type.NUMBER:
            return _binary("in", to.meet(value, Need.ATTRIBUTE), items)
    if items.item is Type.STRING and value.type in (Type.STRING, Type.ATTRIBUTE):
        return _binary("in", to.meet(value, Need.STRING_OR_NIL), items)
    return Builtin(value.span.to(items.span), "is_among", [value, items], type=Type.BOOLEAN)
