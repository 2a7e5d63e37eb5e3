"""PLY's parser over the grammar, and the wording of syntax errors."""

import threading
from collections.abc import Callable
from functools import cache, partial
from types import SimpleNamespace
from typing import Any, NoReturn

from ply import yacc

from prosynth.proxml.parsing import grammar
from prosynth.proxml.parsing.advice import advice, earlier_cause
from prosynth.proxml.parsing.context import MAY_END_A_PATH, in_context
from prosynth.proxml.parsing.lexer import Lexer, Token
from prosynth.proxml.parsing.syntax import Syntax
from prosynth.proxml.source import ScriptError, Source, Span

_PAIRS = {"(": ")", "[": "]", "{": "}"}
_DESCRIPTIONS = {"NAME": "a name", "NUMBER": "a number", "STRING": "a string"}
# A PLY parser holds the state of the parse that it is making.
_ONE_AT_A_TIME = threading.Lock()


class _UnexpectedToken(Exception):
    def __init__(self, token: Token | None) -> None:
        self.token = token


def parse(source: Source) -> list[Syntax]:
    """The top-level items of a script."""
    tokens = in_context(list(Lexer(source).scan()))
    feed = SimpleNamespace(token=partial(next, iter(tokens), None))
    with _ONE_AT_A_TIME:
        parser = _shared_parser()
        try:
            return list(parser.parse(lexer=feed))
        except _UnexpectedToken as unexpected:
            if unexpected.token is None:
                raise _unfinished(tokens, _acceptable(parser)) from None
            index = tokens.index(unexpected.token)
            raise _misplaced(tokens, index, _acceptable(parser)) from None


def build_parser(log: Any = None) -> Any:
    """A new parser. Conflicts in the grammar are reported only to a `log` that is given."""
    rules = {
        f"p_{number:03}": _reduction(production, action)
        for number, (production, action) in enumerate(grammar.PRODUCTIONS)
    }
    specification = SimpleNamespace(
        __file__=grammar.__file__,
        __package__=__package__,
        tokens=Lexer.tokens,
        precedence=grammar.PRECEDENCE,
        start="script",
        p_error=_refuse,
        **rules,
    )
    silence = yacc.NullLogger()
    return yacc.yacc(
        module=specification,
        write_tables=False,
        debug=log is not None,
        debuglog=silence,
        errorlog=log or silence,
    )


_shared_parser = cache(build_parser)


def _reduction(production: str, action: grammar.Action) -> Callable[[Any], None]:
    def reduce(symbols: Any) -> None:
        result, *parts = symbols.slice
        result.value = action(*[part.value for part in parts])

    # PLY reads productions from docstrings; one that is assigned survives `python -OO`.
    reduce.__doc__ = production
    return reduce


def _refuse(token: Token | None) -> NoReturn:
    raise _UnexpectedToken(token)


def _acceptable(parser: Any) -> set[str]:
    """The tokens that could have come next. LALR tables list more, so each one is tried."""

    def is_shifted(kind: str) -> bool:
        states = list(parser.statestack)
        while (action := parser.action[states[-1]].get(kind)) is not None and action < 0:
            production = parser.productions[-action]
            del states[len(states) - production.len :]
            states.append(parser.goto[states[-1]][production.name])
        return action is not None

    return set(filter(is_shifted, parser.action[parser.statestack[-1]])) - {"$end"}


def _expectation(acceptable: set[str]) -> str:
    if "INCLUDE" in acceptable:
        return "a rule or a declaration"
    if "WHILE" in acceptable and "IF" in acceptable:
        return "a statement"
    if "CONSTANT" in acceptable:
        return "a value"
    if "{" in acceptable and "QUOTED" in acceptable:
        return "'{' and the body of a rule"
    if "*" in acceptable and "/" not in acceptable:
        return "a rule" if "STRING" in acceptable else "an element type"
    if "TYPE" in acceptable:
        return "a type, such as float or node"
    if "OR" in acceptable:
        acceptable = acceptable & {";", ")", "]", "}", ":", ","}
    described = (_DESCRIPTIONS.get(kind, f"'{kind.lower()}'") for kind in acceptable - {"QUOTED"})
    return " or ".join(sorted(described))


def _misplaced(tokens: list[Token], index: int, acceptable: set[str]) -> ScriptError:
    before, found = tokens[max(index - 1, 0)].value.span, tokens[index].value.span
    message = f"expected {_expectation(acceptable)}, but found {found.quoted}"
    if hint := earlier_cause(tokens, index):
        return ScriptError(f"{message}: {hint}", found)
    if ";" in acceptable and "STRING" not in acceptable and "\n" in before.to(found).text:
        return _no_semicolon(before)
    if found.text in ("=", "+=", "-=", "*=", "/=") and (last := _line_end(tokens, index)):
        return _no_semicolon(last)
    if hint := advice(tokens, index):
        return ScriptError(f"{message}: {hint}", found)
    if found.text == "=" and "EQUALITY" in acceptable:
        return ScriptError(f"{message}: to compare, write ==", found)
    if "INCLUDE" in acceptable and found.text not in ")]}":
        return ScriptError(f"{message}: a statement stands in a rule, as in NUC {{ ... }}", found)
    return ScriptError(message, found)


def _line_end(tokens: list[Token], index: int) -> Span | None:
    """A `:NAME` that opens a line is read as part of a path which ends the line before."""
    if index > 1 and tokens[index - 1].type == "ATTRIBUTE":
        last, attribute = (each.value.span for each in tokens[index - 2 : index])
        if tokens[index - 2].type in MAY_END_A_PATH and "\n" in last.to(attribute).text:
            return last
    return None


def _no_semicolon(last: Span) -> ScriptError:
    return ScriptError("expected ';' after this", last._replace(start=last.end))


def _unfinished(tokens: list[Token], acceptable: set[str]) -> ScriptError:
    unclosed: list[Token] = []
    for token in tokens:
        if token.type in _PAIRS:
            unclosed.append(token)
        elif token.type in _PAIRS.values():
            unclosed.pop()
    if unclosed:
        return ScriptError(f"this '{unclosed[-1].type}' is never closed", unclosed[-1].value.span)
    last = tokens[-1].value.span
    message = f"expected {_expectation(acceptable)}, but the script ends"
    return ScriptError(message, last._replace(start=last.end))
