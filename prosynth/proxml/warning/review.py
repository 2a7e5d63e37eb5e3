"""All the warnings about a checked program."""

from prosynth.proxml.checking.checker import Checked, within_python_limits
from prosynth.proxml.checking.typed import Role, Symbol
from prosynth.proxml.parsing import syntax
from prosynth.proxml.vocabulary import Vocabulary
from prosynth.proxml.warning.attributes import AttributeChecker
from prosynth.proxml.warning.inference import Inference, is_loop_variable
from prosynth.proxml.warning.order import OrderChecker
from prosynth.proxml.warning.paths import PathChecker
from prosynth.proxml.warning.values import ValueChecker


def review(checked: Checked, vocabulary: Vocabulary | None) -> bool:
    """Add warnings to the findings, and tell whether the scripts seem meant for `vocabulary`."""
    _check_unused(checked)
    if not checked.code:
        return True
    with within_python_limits(checked.code[0].span):
        types = Inference(checked, vocabulary)
        OrderChecker(checked, types).check()
        if vocabulary is None:
            return True
        AttributeChecker(checked, vocabulary, types).check()
        paths = PathChecker(checked, vocabulary, types)
        values = ValueChecker(checked, vocabulary, types)
        for node in types.nodes:
            paths.check(node)
            values.check(node)
    return 2 * sum(paths.mentioned.values()) >= len(paths.mentioned)


def _check_unused(checked: Checked) -> None:
    """A function, a constant or a plain table may be there for other scripts to include."""
    for symbol in checked.names.declared.values():
        item = symbol.declaration
        if symbol.used:
            continue
        if symbol.role is Role.PARAMETER or (isinstance(item, syntax.Table) and item.is_parameter):
            message = f"the parameter '{symbol.name}' is never used{_if_hiding(symbol, checked)}"
            checked.findings.warn(message, item.span)
        elif symbol.role is Role.LOCAL and isinstance(item, syntax.Declaration):
            # A function's parameter has no value.
            if item.value and not is_loop_variable(item):
                checked.findings.warn(f"the variable '{symbol.name}' is never used", item.span)


def _if_hiding(symbol: Symbol, checked: Checked) -> str:
    if len(checked.names.values.symbols[symbol.name]) == 1:
        return ""
    return f", and does not change the shipped one of that name; --set {symbol.name}=N does"
