"""What mark-up asks for and an output has no way to hold."""

from lxml import etree

from prosynth.render.voices import mbrola_voice_for, voice_named
from prosynth.support.xml import Element

_HAS_MARKUP = etree.XPath(
    "boolean(WORDSEQ/*[not(self::WORD or self::BREAK) or @VOLUME or @TIMBRE or @VOICE])"
)

# Each with the path that finds it, and what becomes of it.
_FEATURES = {
    "volume": ("WORD[@VOLUME]", "the volume, which is left as it is"),
    "timbre": ("WORD[@TIMBRE]", "the timbre, which is left as it is"),
    "audio": ("AUDIO", "recorded audio, so silence of the same length stands in"),
    "mix": ("MIX[@SRC]", "background audio, which is left out"),
    "marks": ("MARK", "marks, which are left out (json, textgrid and xml have them)"),
    "raw": ("RAW", "raw items, which are left out (json and xml have them)"),
}
_TRACKS = ("csv", "klattgrid", "hl")
_NOT_IN_TRACKS = ("audio", "mix", "marks", "raw")
# TextGrids, JSON and words describe the speech, and nobody expects them to sound.
_UNCARRIED = {
    "pho": tuple(_FEATURES),
    "csv": _NOT_IN_TRACKS,
    "klattgrid": _NOT_IN_TRACKS,
    "hl": ("volume", *_NOT_IN_TRACKS),
    "wav": ("marks", "raw"),
    "textgrid": ("raw",),
}


def uncarried(utterance: Element, format_name: str, chosen: str | None = None) -> list[str]:
    """A message for each kind of thing lost. It is the same for every utterance: show it once."""
    if format_name not in _UNCARRIED or not _HAS_MARKUP(utterance):
        return []
    features = (_FEATURES[name] for name in _UNCARRIED[format_name])
    lost = [what for path, what in features if utterance.find(f"WORDSEQ/{path}") is not None]
    if format_name == "pho":
        voice = mbrola_voice_for(utterance, chosen).name
        if any(word.get("VOICE", voice) != voice for word in utterance.iter("WORD")):
            lost.append("a change of voice, of which only the pitch and the accent are kept")
    elif format_name in _TRACKS:
        names = {word.get("VOICE") for word in utterance.iter("WORD")}
        if any(name and voice_named(name).is_mbrola for name in names):
            lost.append("an MBROLA voice, so a formant voice stands in")
    return [f"the {format_name} format cannot carry {what}" for what in lost]
