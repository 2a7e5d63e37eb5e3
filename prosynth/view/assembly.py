"""The inspection page as one HTML file that needs nothing outside it."""

import base64
import hashlib
import json
from collections.abc import Iterable, Iterator
from importlib.resources import files
from string import Template
from typing import Any

_STYLES = ("page", "figure", "panes", "media")
# In the order in which they need each other when the page loads.
_SCRIPTS = (
    "elements",
    "data",
    "sound",
    "spectrogram",
    "figure",
    "comparison",
    "rules",
    "inspector",
    "main",
)


def assemble(catalogue: dict[str, Any], packed_utterances: Iterable[str]) -> Iterator[str]:
    """The page, a part at a time."""
    script = "\n".join(_read(f"{name}.js") for name in _SCRIPTS)
    # The page's policy lets this one script run, and nothing be fetched.
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    style = "\n".join(_read(f"{name}.css") for name in _STYLES)
    known = {"style": style, "script": script, "script_hash": f"sha256-{digest}"}
    opening, closing = (
        Template(half).substitute(known) for half in _read("page.html").split("$data")
    )
    yield opening
    # Without a `<`, no text of the user's can end the element.
    text = json.dumps(catalogue, separators=(",", ":")).replace("<", "\\u003c")
    yield f'<script type="application/json" id="catalogue">{text}</script>\n'
    for packed in packed_utterances:
        yield f'<script type="application/octet-stream" class="utterance">{packed}</script>\n'
    yield closing


def _read(name: str) -> str:
    return (files("prosynth.view") / "page" / name).read_text(encoding="utf-8")
