"""ProXML: unordered rules over an XML tree. This package knows XML, and nothing of speech."""

from prosynth.proxml.compiled import Include, Mode, Parameter
from prosynth.proxml.limits import Limits
from prosynth.proxml.program import Program, load
from prosynth.proxml.runtime.session import Session
from prosynth.proxml.runtime.values import Symbolic
from prosynth.proxml.source import Diagnostic, ScriptError, Source, Span
from prosynth.proxml.vocabulary import Vocabulary

__all__ = [
    "Diagnostic",
    "Include",
    "Limits",
    "Mode",
    "Parameter",
    "Program",
    "ScriptError",
    "Session",
    "Source",
    "Span",
    "Symbolic",
    "Vocabulary",
    "load",
]
