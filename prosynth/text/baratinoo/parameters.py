"""The parameters of the tags that take many: `\\audio`, `\\audiomix` and `\\voice`.

They stand in the manual's order. Any may be left out where its unit makes that plain, and any may
be written `name=value`.
"""

import re

from prosynth.text.markup.audio import PARAMETERS
from prosynth.text.markup.limits import BadValue
from prosynth.text.markup.quantities import quoted, whole_number
from prosynth.text.markup.voices import GENDERS, Wish

_PARAMETER = re.compile(r"""(?:([A-Za-z]+)=)?(?:"([^"]*)"|'([^']*)'|(\S+))""")
_REPEATS = ("repeatcount", "repeatdur")


def _split(text: str) -> list[tuple[str, str]]:
    """Names, in lower case and empty where none is given, with values."""
    return [(name.lower(), "".join(value)) for name, *value in _PARAMETER.findall(text)]


def _fits(name: str, value: str) -> bool:
    # A bare number is a time only where its name says so.
    if PARAMETERS[name][0].endswith("_ms") and not value.lower().endswith("s"):
        return False
    try:
        PARAMETERS[name][1](value)
    except BadValue:
        return False
    return True


def recording_parameters(text: str, repeats: bool) -> tuple[str, dict[str, float]]:
    """A recording's address, and the fields of its Playback."""
    names = [name for name in PARAMETERS if repeats or name not in _REPEATS]
    waiting = iter(names)
    source, fields = None, {}
    for given, value in _split(text):
        if given == "src" or (source is None and not given):
            source = value
            continue
        name = given or next((name for name in waiting if _fits(name, value)), "")
        if name not in names:
            raise BadValue(
                f"{quoted(given or value)} has no place here; the parameters are src (in quotes, "
                f"if it holds a space), {', '.join(names)}"
            )
        field, read = PARAMETERS[name]
        fields[field] = read(value)
    if not source:
        raise BadValue("the address of a recording is needed")
    return source, fields


def voice_features(text: str) -> Wish:
    given: dict[str, str] = {}
    for name, value in _split(text):
        if not name and value.lstrip("+-").isdecimal():
            name = "age" if "variant" in given else "variant"
        name = name or ("gender" if value.lower() in GENDERS else "name")
        if name in given or name not in ("gender", "variant", "age", "name"):
            raise BadValue(f"{quoted(value)} has no place here; write gender, variant, age, name")
        given[name] = value
    variant = whole_number(given.get("variant", "0"))
    if "variant" in given and not variant:
        raise BadValue("a variant is a number from 1 up")
    return Wish(
        name=tuple(given.get("name", "").split()),
        gender=given.get("gender", "").lower(),
        age=whole_number(given.get("age", "0")),
        variant=variant,
    )
