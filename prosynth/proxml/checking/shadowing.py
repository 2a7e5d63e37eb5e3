"""A user's names hide shipped ones, so that no later release can break a script by adding one."""

from collections.abc import Collection, Sequence

from prosynth.proxml.checking.signatures import RELATIONS, RELATIONS_BY_ATTRIBUTE
from prosynth.proxml.compiled import Parameter
from prosynth.proxml.parsing import syntax
from prosynth.proxml.parsing.syntax import Syntax
from prosynth.proxml.source import Source

HIDDEN = "shipped."
"""The prefix by which a hidden parameter or selector is still known."""


def rename_hidden_selectors(items: Sequence[Syntax], shipped: Collection[Source]) -> None:
    """Selectors are found by name as the rules run, so the two must differ in it."""
    names: dict[bool, set[str]] = {True: set(), False: set()}
    for item in items:
        if isinstance(item, syntax.Selector):
            names[item.span.source in shipped].add(item.name)
    hidden = names[True] & names[False]
    for item in (each for each in items if hidden and each.span.source in shipped):
        for node in item.walk():
            if isinstance(node, syntax.Selector | syntax.Compound | syntax.Name):
                node.name = HIDDEN + node.name if node.name in hidden else node.name
            elif isinstance(node, syntax.Call) and _takes_element(node):
                name = node.arguments[1]
                if isinstance(name, syntax.Literal) and name.value in hidden:
                    name.value = f"{HIDDEN}{name.value}"


def _takes_element(call: syntax.Call) -> bool:
    return len(call.arguments) == 2 and call.name in RELATIONS.keys() - RELATIONS_BY_ATTRIBUTE


def told_apart(parameters: list[Parameter], shipped: Collection[Source]) -> list[Parameter]:
    """`--set` and `fit` find the user's parameter by its plain name."""
    own = {each.name for each in parameters if each.span.source not in shipped}
    return [
        each._replace(name=HIDDEN + each.name, label=HIDDEN + each.label)
        if each.name in own and each.span.source in shipped
        else each
        for each in parameters
    ]
