"""One utterance in each of a page's versions: under a rule set, or as it was recorded."""

import base64
import gzip
import json
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from lxml import etree

from prosynth.interpret.rules import Rules
from prosynth.proxml.trace import Trace
from prosynth.render.clock import Clock, check_durations, check_is_timed
from prosynth.render.formats import Rendering
from prosynth.render.production import with_origin
from prosynth.structure.drafts import Draft
from prosynth.structure.phones import phones
from prosynth.structure.values import ImpossibleValue
from prosynth.support.xml import Element
from prosynth.view import acoustics
from prosynth.view.drawing import draw_tree, phone_label, tree_svg
from prosynth.view.recordings import Recordings
from prosynth.view.scripts import Scripts
from prosynth.view.values import describe_values

_NO_PITCH = "These rules give no pitch, and so no sound: add the rule set `intonation`."
_NO_AUDIO = "The recording was not found, so this is a copy of its prosody. Name it with --audio."


class Version(NamedTuple):
    name: str
    rules: Rules
    recordings: Recordings | None = None
    """Set for the version that stands for the recording."""


class Describer(NamedTuple):
    versions: Sequence[Version]
    scripts: Scripts
    rendering: Rendering

    def packed(self, tracers: Sequence[Callable[[Element], Trace]], draft: Draft) -> str:
        """All the versions of an utterance, as compressed JSON in base 64."""
        described = []
        for version, traced in zip(self.versions, tracers, strict=True):
            utterance = draft.build()
            trace = traced(utterance)
            try:
                described.append(self._describe(version, utterance, trace))
            except ImpossibleValue as error:
                raise with_origin(error, version.rules, draft) from None
        text = json.dumps(described, separators=(",", ":"))
        return base64.b64encode(gzip.compress(text.encode(), 6, mtime=0)).decode()

    def _describe(self, version: Version, utterance: Element, trace: Trace) -> dict[str, Any]:
        check_is_timed(utterance)
        check_durations(utterance)
        nodes = {node: number for number, node in enumerate(utterance.iter("*"))}
        ordered = version.rules.program.ordered_passes
        pitch = acoustics.pitch_line(utterance)
        # Copy synthesis falls back on the rules' pitch, which must not pass for the speaker's.
        is_unmeasured = version.recordings and utterance.find(".//NUC[@OBS_F0]") is None
        return {
            "name": version.name,
            "length": Clock(utterance).length,
            "nodes": _describe_nodes(utterance, nodes),
            "values": describe_values(trace, nodes, self.scripts, ordered),
            "tree": etree.tostring(draw_tree(utterance, stretching=True), encoding="unicode"),
            "drawing": tree_svg(utterance),
            "pitch": [] if is_unmeasured else pitch,
            "targets": [] if is_unmeasured else acoustics.pitch_targets(utterance, nodes),
            **self._sound(version, utterance, bool(pitch)),
        }

    def _sound(self, version: Version, utterance: Element, has_pitch: bool) -> dict[str, Any]:
        recorded = version.recordings.samples(utterance) if version.recordings else None
        if recorded is not None:
            return {"formants": [], "sound": acoustics.encoded(recorded), "note": ""}
        sound, note = None, _NO_PITCH
        if has_pitch or utterance.find("IP") is None:
            sound, note = acoustics.encoded(acoustics.synthesised(utterance, self.rendering)), ""
        return {
            "formants": acoustics.formant_lines(utterance),
            "sound": sound,
            "note": _NO_AUDIO if version.recordings else note,
        }


def _describe_nodes(utterance: Element, nodes: dict[Element, int]) -> list[dict[str, Any]]:
    clock = Clock(utterance)
    symbols = {phone: phone_label(phone) for phone in phones(utterance)}
    identified = {node.get("ID"): nodes[node] for node in utterance.iterfind(".//*[@ID]")}

    def word(node: Element) -> int | None:
        syllable = node if node.tag == "SYL" else next(node.iterancestors("SYL"), None)
        return None if syllable is None else identified.get(syllable.get("WREF"))

    return [
        {
            "tag": etree.QName(node).localname,
            "text": (node.text or "").strip(),
            "phone": symbols.get(node),
            "parent": None if (parent := node.getparent()) is None else nodes[parent],
            "twin": identified.get(node.get("TWIN")),
            "word": word(node),
            "span": clock.span(node) if clock.times(node) else None,
            "attributes": dict(node.items()),
        }
        for node in nodes
    ]
