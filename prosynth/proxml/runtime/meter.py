"""The limits, as they bear on a running script."""

from collections.abc import Callable
from typing import NoReturn, TypeVar

from prosynth.proxml.limits import Limits
from prosynth.proxml.runtime.faults import Fault
from prosynth.proxml.runtime.values import Value

Result = TypeVar("Result")

# Copying counts as steps too, or a loop that lengthens a string would take hours to stop.
_CHARACTERS_A_STEP = 1024
_ITEMS_A_STEP = 64
_SEARCHED_A_STEP = 16


class Meter:
    __slots__ = ("_is_surveying", "limits", "steps")

    def __init__(self, limits: Limits) -> None:
        self.limits = limits
        self.steps = limits.steps
        """What is left to the firing now under way."""
        self._is_surveying = False

    def survey(self, action: Callable[..., Result], *arguments: object) -> Result:
        """Put a selector to a whole unit. That is no one firing's work, and each test is one."""
        before = self.steps, self._is_surveying
        self._is_surveying = True
        try:
            return action(*arguments)
        finally:
            self.steps, self._is_surveying = before

    def start_test(self) -> bool:
        if self._is_surveying:
            self.steps = self.limits.steps
        return True

    def spend(self, steps: int) -> None:
        self.steps -= steps
        if self.steps < 0:
            self.out_of_steps()

    def out_of_steps(self) -> NoReturn:
        raise Fault(self.limits.passed("steps", "this seems never to end"))

    def too_deep(self) -> NoReturn:
        raise Fault(self.limits.passed("recursion", "functions call each other too deeply"))

    def allow_string(self, length: int) -> None:
        if length > self.limits.string_length:
            raise Fault(self.limits.passed("string_length", "this string grows too long"))
        self.spend(length // _CHARACTERS_A_STEP)

    def allow_list(self, length: int) -> None:
        if length > self.limits.list_length:
            raise Fault(self.limits.passed("list_length", "this list grows too long"))
        self.spend(length // _ITEMS_A_STEP)

    def searched(self, items: tuple[Value, ...] | None) -> tuple[Value, ...]:
        self.spend(len(items or ()) // _SEARCHED_A_STEP)
        return items or ()

    def compared(self, text: str | None) -> str | None:
        self.spend(len(text or "") // _CHARACTERS_A_STEP)
        return text

    def weigh(self, items: tuple[Value, ...]) -> tuple[Value, ...]:
        """Admit a list that may hold lists: `l = [l, l]` doubles it at no cost in memory."""
        level, size = [items], 0
        for _ in range(self.limits.nesting):
            size += sum(map(len, level))
            self.allow_list(size)
            self.spend(size // 8)
            level = [item for each in level for item in each if isinstance(item, tuple)]
            if not level:
                return items
        raise Fault(self.limits.passed("nesting", "these lists lie too deep inside each other"))
