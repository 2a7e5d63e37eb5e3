"""What the user chooses: the quantity to fit, the free parameters and the held-out utterances."""

import fnmatch
import hashlib
import math
import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, TypedDict

import numpy as np

from prosynth.corpus.fitting.operations import Floats
from prosynth.corpus.fitting.scripts import Scripts, is_shipped
from prosynth.corpus.selection import IdPatterns, Selection
from prosynth.proxml import Parameter
from prosynth.proxml.runtime.values import is_xml_name
from prosynth.proxml.source import suggestion
from prosynth.support.errors import ProsynthError, warn

_CHOICES = {"scale": ("linear", "log", "semitones"), "hold_out_by": ("utterance", "chapter")}


class FitKeywords(TypedDict, total=False):
    """The options of `prosynth fit`, under the same names. A list of one may be a plain string."""

    predict: Sequence[str]
    observed: Sequence[str]
    scale: Literal["linear", "log", "semitones"]
    only: Sequence[str]
    skip: Sequence[str]
    hold_out: float | Sequence[str]
    hold_out_by: Literal["utterance", "chapter"]
    free: Sequence[str]
    fix: Sequence[str]
    bounds: Mapping[str, tuple[float, float]]
    shrink: float
    towards_default: bool


@dataclass(frozen=True, kw_only=True)
class FitOptions:
    """The keywords, checked and with their defaults."""

    predict: Sequence[str] = ("MS",)
    observed: Sequence[str] = ()
    scale: str = "linear"
    only: Sequence[str] = ()
    skip: Sequence[str] = ()
    hold_out: float | Sequence[str] = 0.1
    hold_out_by: str = "utterance"
    free: Sequence[str] = ()
    fix: Sequence[str] = ()
    bounds: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    shrink: float = 0
    towards_default: bool = False

    def __post_init__(self) -> None:
        for name, value in list(vars(self).items()):
            if name in _CHOICES:
                if value not in _CHOICES[name]:
                    raise ProsynthError(f"{name} is one of {', '.join(_CHOICES[name])}")
            elif isinstance(value, str):
                object.__setattr__(self, name, (value,))
        if not self.predict:
            raise ProsynthError("name an attribute to predict")
        if isinstance(self.hold_out, int | float) and not 0 <= self.hold_out < 1:
            raise ProsynthError("the share to hold out is at least 0 and less than 1")
        if not 0 <= self.shrink < math.inf:
            raise ProsynthError("shrink is a count of cases")

    @cached_property
    def selection(self) -> Selection:
        return Selection(self.only, self.skip)

    @cached_property
    def pairs(self) -> list[tuple[str, str]]:
        """Each predicted attribute, with the observed one that it should match."""
        observed = self.observed or [f"OBS_{name}" for name in self.predict]
        if len(observed) != len(self.predict):
            raise ProsynthError("give one observed attribute for each predicted one")
        if bad := [name for name in (*self.predict, *observed) if not is_xml_name(name)]:
            raise ProsynthError(f"{bad[0]!r} cannot be the name of an attribute")
        return list(zip(self.predict, observed, strict=True))


def matching(pattern: str, scripts: Scripts) -> set[int]:
    """The parameters that a name, a wildcard, a cell, a file or a shipped rule set stands for."""
    parameters, bare = scripts.parameters, pattern.replace(" ", "")
    sources = scripts.called(pattern)
    found = {
        index
        for index, parameter in enumerate(parameters)
        if fnmatch.fnmatchcase(parameter.name, pattern)
        or parameter.label.replace(" ", "") == bare
        or parameter.span.source in sources
    }
    if not found:
        hint = suggestion(pattern, {parameter.name for parameter in parameters})
        raise ProsynthError(f"no param matches {pattern!r}{hint}")
    return found


def free_parameters(scripts: Scripts, options: FitOptions) -> list[int]:
    """Unless told: all, but for shipped sets that are only named beside the user's own params."""
    parameters = scripts.parameters
    if not parameters:
        raise ProsynthError("these rules have no param to fit; declare one as `param name = 1;`")
    free = set(range(len(parameters)))
    if options.free:
        free = {index for pattern in options.free for index in matching(pattern, scripts)}
    elif not all(is_shipped(parameter.span.source) for parameter in parameters):
        held = scripts.reached_from(filter(is_shipped, scripts.roots))
        free = {index for index in free if parameters[index].span.source not in held}
    free -= {index for pattern in options.fix for index in matching(pattern, scripts)}
    if options.towards_default:
        free -= {index for index in free if is_default(parameters[index])}
    if not free:
        raise ProsynthError("every param is fixed, so there is nothing to fit")
    return sorted(free)


def is_default(parameter: Parameter) -> bool:
    return parameter.label == f"{parameter.name}[default]"


def held_out(identifiers: Collection[str], options: FitOptions) -> set[str]:
    """The IDs to keep from the fit. A share is drawn by hashing, so it is the same every time."""
    if isinstance(options.hold_out, int | float):
        held = _draw(identifiers, options.hold_out, options.hold_out_by)
    else:
        held = set(filter(IdPatterns(options.hold_out).matches, identifiers))
        if not held:
            raise ProsynthError(f"no utterance to hold out matches {','.join(options.hold_out)}")
    if len(held) == len(identifiers):
        raise ProsynthError("every utterance is held out, so there is nothing to fit to")
    return held


def _draw(identifiers: Collection[str], share: float, unit: str) -> set[str]:
    group = {each: _chapter(each) if unit == "chapter" else each for each in identifiers}
    groups = sorted(set(group.values()), key=lambda name: hashlib.sha256(name.encode()).digest())
    if share and len(groups) == 1:
        warn(f"there is only one {unit}, so nothing is held out")
    count = min(max(1, round(share * len(groups))), len(groups) - 1) if share else 0
    drawn = set(groups[:count])
    return {each for each in identifiers if group[each] in drawn}


def _chapter(identifier: str) -> str:
    """An ID up to its last `-`, `_` or `.`."""
    return re.sub(r"[-_.][^-_.]*$", "", identifier)


@dataclass(frozen=True)
class Ranges:
    """For every parameter: its bounds, where it starts, and what shrinkage draws it towards."""

    lower: Floats
    upper: Floats
    start: Floats
    anchor: Floats


def ranges_of(scripts: Scripts, free: Sequence[int], options: FitOptions) -> Ranges:
    parameters = scripts.parameters
    lower = np.array([parameter.low for parameter in parameters])
    upper = np.array([parameter.high for parameter in parameters])
    for pattern, (low, high) in options.bounds.items():
        for index in matching(pattern, scripts).intersection(free):
            lower[index], upper[index] = max(lower[index], low), min(upper[index], high)
            if not low <= high or lower[index] > upper[index]:
                parameter = parameters[index]
                message = f"no value of {parameter.label} is within all the bounds given for it"
                raise ProsynthError(message, parameter.span.place)
    start = np.clip([parameter.value for parameter in parameters], lower, upper)
    anchor = start.copy()
    if options.towards_default:
        defaults = {each.name: each.value for each in parameters if is_default(each)}
        anchor[:] = [defaults.get(each.name, each.value) for each in parameters]
    return Ranges(lower, upper, start, anchor)
