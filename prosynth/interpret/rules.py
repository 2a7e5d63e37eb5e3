"""Rule sets: ProXML scripts, with what the language is told about ProSynth documents."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, TypeAlias

from prosynth import proxml
from prosynth.structure.faults import first_fault
from prosynth.structure.schema import vocabulary
from prosynth.support.decoding import PathLike
from prosynth.support.errors import ProsynthError, warn
from prosynth.support.shipped import rules_folder
from prosynth.support.xml import Element

DEFAULT_RULES = "klatt"

_LINKS = {"word": "WREF", "twin": "TWIN"}


class Rules:
    """Shipped rule sets and script files, merged and compiled. With no names, `klatt`.

    `settings` override parameters, and `limits` raise or lower the language's limits.
    """

    def __init__(
        self,
        *names: PathLike,
        settings: Mapping[str, float] | None = None,
        limits: Mapping[str, int] | None = None,
    ) -> None:
        self.names = names or (DEFAULT_RULES,)
        self.settings = dict(settings or {})
        self.limits = dict(limits or {})
        if unknown := self.limits.keys() - proxml.Limits._fields:
            known = ", ".join(proxml.Limits._fields)
            raise ProsynthError(f"there is no limit {min(unknown)!r}; the limits are {known}")
        self.program = self.load()

    def load(self, **changes: Any) -> proxml.Program:
        """Compile the scripts, with any of `proxml.load`'s arguments changed."""
        arguments: dict[str, Any] = {
            "search": [rules_folder()],
            "settings": self.settings,
            "limits": proxml.Limits(**self.limits),
            "links": _LINKS,
            "vocabulary": vocabulary(),
        }
        return proxml.load([Path(name) for name in self.names], **arguments | changes)

    def extended(self, *names: PathLike, settings: Mapping[str, float] | None = None) -> "Rules":
        """These rules with more scripts or settings."""
        merged = {**self.settings, **(settings or {})}
        return Rules(*self.names, *names, settings=merged, limits=self.limits)

    def apply(self, unit: Element) -> None:
        """Interpret one UTT, or any other tree, in place."""
        try:
            self.program.apply(unit)
        except proxml.ScriptError as error:
            # Where a shipped rule fails, the cause is more often in the tree than in the rule.
            if _is_shipped(error.diagnostics[0].span) and (fault := first_fault(unit)):
                raise ProsynthError(f"{fault}\nThe rules stopped at {error.place}.") from None
            raise

    def show_warnings(self, against_schema: bool = True) -> None:
        """Warn of what `check` would find in the user's own scripts."""
        found = self.program.warnings
        if found and not against_schema:
            found = self.load(vocabulary=None).warnings
        for warning in found:
            if not _is_shipped(warning.span):
                warn(str(warning))


def _is_shipped(span: proxml.Span) -> bool:
    return span.source.path.resolve().is_relative_to(rules_folder())


RuleChoice: TypeAlias = Rules | PathLike | Sequence[PathLike]


def as_rules(choice: RuleChoice) -> Rules:
    """Rules from a name, a path, a list of them, or rules already compiled."""
    if isinstance(choice, Rules):
        return choice
    if isinstance(choice, Sequence) and not isinstance(choice, str):
        return Rules(*choice)
    return Rules(choice)
