"""XPath expressions, compiled so that they reach nothing outside the unit and keep the limits."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from copy import copy
from decimal import Decimal
from typing import Any

from elementpath import ElementPathError
from elementpath.xpath31 import XPath31Parser

from prosynth.proxml.limits import Limits
from prosynth.proxml.runtime.faults import Fault
from prosynth.proxml.runtime.meter import Meter

_REFUSED = re.compile(
    r"doc(-available)?|(uri-)?collection|unparsed-text.*|json-doc|.*environment-variables?"
    r"|parse-xml.*|function-lookup|load-xquery-module|transform|trace"
)
_PREAMBLE = re.compile(r"^(?:.* at line \d+, column \d+: )?(?:\[err:\w+\] )?")
_PREFIX = re.compile(r"([^\W\d][\w.-]*):(?![:=])")
_LARGEST_BITS = 1024
# These raise a number to their last argument, exactly, however long that takes.
_POWERS = {"pow": 2, "exp10": 1, "round": 2, "round-half-to-even": 2}
_MOST_POWER = 10_000


def check_xpath(expression: str, limits: Limits) -> None:
    """Raise what can be known without a document, whose prefixes may be any."""
    standard = XPath31Parser().namespaces
    prefixes = {name: f"urn:{name}" for name in _PREFIX.findall(expression) if name not in standard}
    compile_xpath(expression, prefixes, Meter(limits))


def compile_xpath(expression: str, namespaces: dict[str, str], meter: Meter) -> Any:
    parser = XPath31Parser(namespaces)
    with as_faults():
        # The parser's own `parse` goes on to evaluate constant parts, before they can be metered.
        root = next(each for each in XPath31Parser.__mro__ if each.__name__ == "Parser")
        syntax = root.parse(parser, expression)  # type: ignore[attr-defined]
        for token in _tokens(syntax):
            name = token.value if token.symbol == "(name)" else token.symbol
            is_function = token.symbol != "(name)" or "#" in expression
            if is_function and _REFUSED.fullmatch(str(name)):
                raise Fault(f"a script can reach nothing outside its document, as {name}() would")
            _meter(token, meter)
    return syntax


@contextmanager
def as_faults() -> Iterator[None]:
    try:
        yield
    except (Fault, RecursionError):
        raise
    except ElementPathError as error:
        raise Fault(f"XPath: {_PREAMBLE.sub('', str(error))}") from None
    except (ArithmeticError, LookupError, TypeError, ValueError, AttributeError, re.error) as error:
        raise Fault(f"XPath: this cannot be evaluated ({error})") from None


def _tokens(root: Any) -> list[Any]:
    """All of them, with the bodies of functions and the members of maps."""
    tokens, seen = [root], {id(root)}
    for token in tokens:
        held = [getattr(token, name, None) for name in ("body", "_values")]
        for part in [*token._items, held[0], *(held[1] or ())]:
            if hasattr(part, "symbol") and id(part) not in seen:
                seen.add(id(part))
                tokens.append(part)
    return tokens


def _meter(token: Any, meter: Meter) -> None:
    """Make a token spend a step for each item that it gives. Copies of it keep its class."""
    plain: Any = type(token)
    evaluate: Callable[..., Any] = plain.evaluate
    select: Callable[..., Iterator[Any]] = plain.select

    def weighed(value: Any) -> Any:
        meter.spend(1)
        if isinstance(value, str):
            meter.allow_string(len(value))
        elif isinstance(value, list):
            meter.allow_list(len(value))
        elif isinstance(value, int) and value.bit_length() > _LARGEST_BITS:
            raise OverflowError("a number grows too large")
        return value

    def metered_evaluate(self: Any, context: Any = None) -> Any:
        if self.symbol == "to":
            low, high = self.get_operands(context)
            meter.allow_list(0 if low is None or high is None else max(int(high) - int(low), 0))
        elif self.symbol in _POWERS and len(self):
            power = self[-1].evaluate(copy(context)) if len(self) == _POWERS[self.symbol] else 0
            if isinstance(power, int | float | Decimal) and not -_MOST_POWER < power < _MOST_POWER:
                raise OverflowError("a number grows too large")
        return weighed(evaluate(self, context))

    def metered_select(self: Any, context: Any = None) -> Iterator[Any]:
        return map(weighed, select(self, context))

    methods = {"evaluate": metered_evaluate, "select": metered_select, "__slots__": ()}
    token.__class__ = type(plain.__name__, (plain,), methods)
