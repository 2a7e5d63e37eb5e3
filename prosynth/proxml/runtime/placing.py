"""From a failure in compiled code to an error at its place in the script and the document."""

from prosynth.proxml.compiled import GENERATED_FILE, Compiled
from prosynth.proxml.limits import Limits
from prosynth.proxml.runtime.faults import BadValue, Fault
from prosynth.proxml.runtime.values import element_name
from prosynth.proxml.source import ScriptError, Span
from prosynth.support.xml import Element


def placed(
    failure: Exception,
    compiled: Compiled,
    limits: Limits,
    unit: Element | None,
    node: Element | None,
) -> Exception:
    """`node` is the one on which a rule was firing, if one was."""
    span, tested, trace = None, None, failure.__traceback__
    while trace:
        if trace.tb_frame.f_code.co_filename == GENERATED_FILE:
            span = compiled.span_of_line(trace.tb_lineno)
            tested = trace.tb_frame.f_locals.get("node")
        trace = trace.tb_next
    node = tested if node is None else node
    if isinstance(failure, Fault):
        span, node = failure.span or span, node if failure.node is None else failure.node
    if span is None:
        return failure
    where = "" if node is None else f" ({_whereabouts(node, unit)})"
    return ScriptError(_cause(failure, span, limits) + where, span)


def _cause(failure: Exception, span: Span, limits: Limits) -> str:
    match failure:
        case BadValue():
            return f"{span.quoted} {failure}"
        case Fault():
            return str(failure)
        case RecursionError():
            return limits.passed("recursion", "this goes too deep")
        case ZeroDivisionError():
            return f"division by zero in {span.quoted}"
        case OverflowError():
            return f"{span.quoted} is too large for a number"
        case _:
            return f"{span.quoted} has no value: an argument is out of range"


def _whereabouts(node: Element, unit: Element | None) -> str:
    steps = []
    while node is not unit and (parent := node.getparent()) is not None:
        position = 1 + len(list(node.itersiblings(str(node.tag), preceding=True)))
        steps.append(f"{element_name(node)}[{position}]")
        node = parent
    top = " ".join(filter(None, [element_name(node), node.get("ID") or node.get("id")]))
    return f"in {top}, at {'/'.join(reversed(steps))}" if steps else f"in {top}"
