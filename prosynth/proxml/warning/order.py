"""Reads and writes whose place among the passes will surprise."""

from collections import defaultdict
from collections.abc import Iterator

from prosynth.proxml.checking.checker import Checked
from prosynth.proxml.checking.effects import Access
from prosynth.proxml.parsing import syntax
from prosynth.proxml.parsing.syntax import Syntax
from prosynth.proxml.warning.inference import Inference, may_meet


class OrderChecker:
    def __init__(self, checked: Checked, types: Inference) -> None:
        self._checked = checked
        self._types = types

    def check(self) -> None:
        for number, each in enumerate(self._checked.passes):
            if not each.ordered:
                self._check_reads(each)
            self._check_overwritten(each, self._checked.passes[number + 1 :])

    def _is_shipped(self, access: Access) -> bool:
        return access.node.span.source in self._checked.shipped

    def _check_reads(self, current: syntax.Pass) -> None:
        writes: dict[str | None, list[Access]] = defaultdict(list)
        for write in self._checked.effects.through(current.rules).writes:
            writes[write.name].append(write)
        for read, statement in self._reads(current):
            rivals = writes.get(read.name, []) if read.name else []
            if _only_guards(read, rivals):
                continue
            owner = self._types.owner(read.node)
            for write in rivals:
                is_own = write.statement in (statement, read.statement)
                if not is_own and may_meet(owner, self._types.owner(write.node)):
                    self._report(read, write, current.name)
                    if not self._is_shipped(read):
                        break

    def _reads(self, current: syntax.Pass) -> Iterator[tuple[Access, Syntax]]:
        """Each read, with the statement of a rule that makes it, perhaps by way of a call."""
        effects = self._checked.effects
        for rule in current.rules:
            own = effects.own(rule)
            yield from ((read, read.statement) for read in own.reads)
            for symbol, statement in own.calls:
                reads = effects.through([symbol.declaration]).reads
                yield from ((read, statement) for read in reads)

    def _report(self, read: Access, write: Access, name: str) -> None:
        warn = self._checked.findings.warn
        if self._is_shipped(read) and not self._is_shipped(write):
            message = (
                f"the shipped rules read {read.name} in this same pass, '{name}', and so will not"
                " see this; write it in an earlier pass"
            )
            warn(message, write.node.span)
        else:
            message = (
                f"this is {read.name} as it was before the pass '{name}', which also writes it"
                f" at {write.statement.span.file_and_line}; read it in a later pass to see that"
            )
            warn(message, read.node.span)

    def _check_overwritten(self, current: syntax.Pass, later: list[syntax.Pass]) -> None:
        """The usual case is `:MS *= 2` outside any pass, before the pass that sets MS."""
        effects = self._checked.effects
        writes = [
            each for each in effects.through(current.rules).writes if not self._is_shipped(each)
        ]
        for other in later if writes else ():
            read = {each.name for each in effects.through(other.rules).reads}
            writes = [each for each in writes if each.name not in read]
            for assignment, target in _sure_assignments(other):
                covered = self._types.of(target.of)
                for write in writes:
                    owner = self._types.owner(write.node) if write.name == target.name else None
                    if owner and covered and owner <= covered:
                        message = (
                            f"this is lost when the later pass '{other.name}' sets {write.name},"
                            f" at {assignment.span.file_and_line}"
                        )
                        self._checked.findings.warn(message, write.node.span)


def _sure_assignments(current: syntax.Pass) -> Iterator[tuple[Syntax, syntax.Attribute]]:
    """Those that rules make to every node of their type, under no condition."""
    for rule in current.rules:
        is_plain = not any(each.conditions or each.left for each in rule.selectors)
        if is_plain and not any(isinstance(each, syntax.Return) for each in rule.body.walk()):
            for each in rule.body.statements:
                if isinstance(each, syntax.Assignment) and each.operator == "=":
                    target = each.target
                    if isinstance(target, syntax.Attribute) and isinstance(target.of, syntax.Here):
                        yield each, target


def _only_guards(read: Access, writes: list[Access]) -> bool:
    """As in `if (:MS != nil) :MS *= 2;`, where the value from before is the one that is meant."""
    guard = read.statement
    if not isinstance(guard, syntax.If) or not writes:
        return False
    tests_nil = any(
        isinstance(each, syntax.Binary)
        and each.operator in ("is", "is not")
        and each.left is read.node
        for each in guard.condition.walk()
    )
    return tests_nil and not {each.statement for each in writes}.isdisjoint(guard.then.walk())
