"""The passes of all scripts, merged and put in running order."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise

from prosynth.proxml.checking.findings import Findings
from prosynth.proxml.parsing import syntax
from prosynth.proxml.source import Source, Span

MAIN = "main"


def merged_passes(items: Sequence[syntax.Syntax], findings: Findings) -> list[syntax.Pass]:
    """Each file's own order binds; passes that no file orders run as first mentioned."""
    passes: dict[str, syntax.Pass] = {}
    mentions: dict[Source, dict[str, Span]] = defaultdict(dict)
    for item in items:
        if isinstance(item, syntax.Rule):
            item = syntax.Pass(item.span, MAIN, False, [item])
        if isinstance(item, syntax.Pass):
            mentions[item.span.source].setdefault(item.name, item.span)
            empty = syntax.Pass(item.span, item.name, item.ordered, [])
            _merge(passes.setdefault(item.name, empty), item, findings)
    earlier: dict[str, dict[str, Span]] = {name: {} for name in passes}
    for named in mentions.values():
        for first, second in pairwise(named):
            earlier[second][first] = named[second]
    return [passes[name] for name in _sorted(earlier, findings)]


def _merge(merged: syntax.Pass, block: syntax.Pass, findings: Findings) -> None:
    if not merged.rules and block.rules:
        merged.span, merged.ordered = block.span, block.ordered
    elif block.rules and block.ordered != merged.ordered:
        here, there = ("", " not") if block.ordered else (" not", "")
        findings.error(
            f"the pass '{block.name}' is{here} 'in order' here, "
            f"but is{there} at {merged.span.file_and_line}",
            block.span,
        )
    merged.rules.extend(block.rules)


def _sorted(earlier: dict[str, dict[str, Span]], findings: Findings) -> list[str]:
    waiting, order = dict(earlier), list[str]()
    while waiting:
        name = next((each for each in waiting if waiting.keys().isdisjoint(waiting[each])), None)
        if name is None:
            _report_contradiction(waiting, findings)
            return order + list(waiting)
        order.append(name)
        del waiting[name]
    return order


def _report_contradiction(waiting: dict[str, dict[str, Span]], findings: Findings) -> None:
    trail = [next(iter(waiting))]
    while trail.count(trail[-1]) == 1:
        trail.append(next(name for name in waiting[trail[-1]] if name in waiting))
    cycle = list(pairwise(trail[trail.index(trail[-1]) :]))
    claims = [
        f"'{first}' comes before '{second}' at {waiting[second][first].file_and_line}"
        for second, first in cycle
    ]
    second, first = cycle[0]
    message = f"the scripts contradict each other on the order of passes: {'; '.join(claims)}"
    findings.error(message, waiting[second][first])
