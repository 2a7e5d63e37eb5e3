"""Attributes that are misspelt, or are sought on the wrong node."""

from collections import defaultdict

from prosynth.proxml.checking import typed
from prosynth.proxml.checking.checker import Checked
from prosynth.proxml.checking.effects import Access
from prosynth.proxml.parsing import syntax
from prosynth.proxml.vocabulary import Vocabulary
from prosynth.proxml.warning.inference import Inference, Types, may_meet, union
from prosynth.proxml.warning.spelling import meant
from prosynth.proxml.warning.values import either


def assigns(write: Access) -> bool:
    """Whether a write gives a value, and does not just change one."""
    return not isinstance(write.statement, syntax.Assignment) or write.statement.operator == "="


class AttributeChecker:
    """A name that is like no known one is taken for the user's own, and draws no warning."""

    def __init__(self, checked: Checked, vocabulary: Vocabulary, types: Inference) -> None:
        self._warn = checked.findings.warn
        self._vocabulary = vocabulary
        self._types = types
        effects = [checked.effects.own(item) for item in checked.code]
        self._reads = [read for each in effects for read in each.reads if read.name]
        self._writes = [write for each in effects for write in each.writes if write.name]
        self._read_names = {read.name for read in self._reads}
        self._shipped_names = {
            each.name
            for each in [*self._reads, *self._writes]
            if each.node.span.source in checked.shipped
        }
        owners: dict[str, list[Types]] = defaultdict(list)
        for write in self._writes:
            owners[str(write.name)].append(types.owner(write.node))
        self._written = {name: union(members) for name, members in owners.items()}

    def check(self) -> None:
        for read in self._reads:
            if not isinstance(read.node, typed.Relation):
                self._check_read(read, str(read.name), self._owner(read))
        for write in self._writes:
            self._check_write(write, str(write.name), self._owner(write))

    def _owner(self, access: Access) -> Types:
        owner = self._types.owner(access.node)
        return owner if owner and self._vocabulary.holds(owner) else None

    def _check_read(self, read: Access, name: str, owner: Types) -> None:
        bearers = union([self._vocabulary.bearers(name), self._written.get(name, frozenset())])
        if bearers is not None and not (bearers and may_meet(bearers, owner)):
            self._report(read, name, owner, bearers, abbreviations=True)

    def _check_write(self, write: Access, name: str, owner: Types) -> None:
        declared = self._vocabulary.bearers(name)
        if declared and (may_meet(declared, owner) or assigns(write)):
            return
        if declared or not (name in self._read_names or name in self._shipped_names):
            self._report(write, name, owner, declared, abbreviations=not assigns(write))

    def _report(
        self, access: Access, name: str, owner: Types, bearers: frozenset[str], abbreviations: bool
    ) -> None:
        known = self._vocabulary.names(owner)
        known |= {
            other
            for other, types in self._written.items()
            if may_meet(types, owner)
            and (other in self._shipped_names or name not in self._written)
        }
        found = meant(name, known, abbreviations)
        if not found and not bearers and (found := meant(name, self._vocabulary.names(None))):
            found += f", which is on {either(self._vocabulary.bearers(found))}"
        if found or bearers:
            message = f"{either(owner)} has no attribute" if owner else "there is no attribute"
            where = f": it is on {either(bearers)}" if bearers else ""
            hint = f"; did you mean {found}?" if found else ""
            self._warn(f"{message} {name}{where}{hint}", access.node.span)
