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
    _check_habits(checked)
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
    return paths.are_mostly_known()


def _check_unused(checked: Checked) -> None:
    """A function, a constant or a plain table may be there for other scripts to include."""
    for symbol in checked.names.declared.values():
        item = symbol.declaration
        if symbol.used:
            continue
        if symbol.role is Role.PARAMETER or (isinstance(item, syntax.Table) and item.is_parameter):
            message = f"the parameter '{symbol.name}' is never used{_if_hiding(symbol, checked)}"
            checked.findings.warn(message, item.span)
        elif symbol.role is Role.LOCAL and _is_plain_variable(item):
            checked.findings.warn(f"the variable '{symbol.name}' is never used", item.span)


def _is_plain_variable(item: syntax.Syntax) -> bool:
    """Not a loop's, and not a function's parameter, which has no value."""
    return isinstance(item, syntax.Declaration) and bool(item.value) and not is_loop_variable(item)


def _check_habits(checked: Checked) -> None:
    for rule in (rule for each in checked.passes if each.ordered for rule in each.rules):
        # An element may be called END, but then no BEGIN is likely to stand beside it.
        if rule.span.text == "BEGIN":
            message = "this is a rule for elements called BEGIN; write begin and end in lower case"
            checked.findings.warn(message, rule.span)
    for node in (node for item in checked.code for node in item.walk()):
        is_cut_short = node.span.source.text[node.span.end : node.span.end + 9].lstrip()[:1] == ";"
        if isinstance(node, syntax.If) and is_cut_short and not node.otherwise:
            checked.findings.warn("the ; ends this 'if', so that it governs nothing", node.span)


def _if_hiding(symbol: Symbol, checked: Checked) -> str:
    if len(checked.names.values.symbols[symbol.name]) == 1:
        return ""
    return f", and does not change the shipped one of that name; --set {symbol.name}=N does"
