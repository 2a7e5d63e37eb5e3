"""How often each rule and branch fires over a corpus."""

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import groupby
from typing import Any, NamedTuple

from prosynth.interpret.rules import Rules
from prosynth.interpret.shares import Share
from prosynth.proxml import Mode, Program, Session
from prosynth.support.parallel import HERE, Workers, ordered_map


class Firings(NamedTuple):
    kind: str
    """`rule`, `function`, `if`, `else if`, `else`, `case`, `loop`, or `arm` of a `?:`."""
    owner: str
    """The label or selector of its rule, or its function."""
    text: str
    file: str
    line: int
    fired: int


class Coverage(NamedTuple):
    units: int
    firings: list[Firings]
    """By file, and in the order of the text."""

    def as_data(self) -> dict[str, Any]:
        return {"units": self.units, "firings": [each._asdict() for each in self.firings]}

    def as_text(self) -> str:
        return "\n".join([*self._listing(), self._summary()]) + "\n"

    def _listing(self) -> Iterator[str]:
        for file, members in groupby(self.firings, key=lambda each: each.file):
            yield file
            for each in members:
                what = each.owner if each.kind in ("rule", "function") else f"    {each.text}"
                yield f"{f'{each.fired:,}' if each.fired else 'never':>11} {each.line:>5}  {what}"
            yield ""

    def _summary(self) -> str:
        rules = [each.fired > 0 for each in self.firings if each.kind == "rule"]
        others = [each.fired > 0 for each in self.firings if each.kind not in ("rule", "function")]
        return (
            f"{sum(rules)} of {len(rules)} rules and {sum(others)} of {len(others)} branches fired"
            f" in {self.units:,} unit{'s' * (self.units != 1)}."
        )


def coverage(shares: Iterable[Share], rules: Rules, workers: Workers = HERE) -> Coverage:
    """Run the rules over all the shares of one input, and count."""
    program = rules.load(mode=Mode.COUNTED)
    if program.independent:
        units, counts = 0, [0] * len(program.branches)
        for more_units, more in ordered_map(partial(_count, program), shares, workers):
            units, counts = units + more_units, list(map(int.__add__, counts, more))
    else:
        session = program.session(sink=lambda _: None)
        session.begin()
        units = sum(_evaluate(session, share) for share in shares)
        session.end()
        counts = session.counts
    files = {source: number for number, source in enumerate(program.sources)}
    pairs = sorted(
        zip(program.branches, counts, strict=True),
        key=lambda pair: (files[pair[0].span.source], pair[0].span.start),
    )
    firings = []
    for (kind, span, owner), count in pairs:
        text = {"else if": "else {}", "else": "else", "arm": "?: {}"}.get(kind, "{}")
        text = text.format(span.quoted[1:-1])
        firings.append(Firings(kind, owner, text, span.source.name, span.place.line or 0, count))
    return Coverage(units, firings)


def _count(program: Program, share: Share) -> tuple[int, list[int]]:
    session = program.session()
    return _evaluate(session, share), session.counts


def _evaluate(session: Session, share: Share) -> int:
    units = share()
    for unit in units:
        session.evaluate(unit)
    return len(units)
