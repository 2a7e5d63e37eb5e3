"""Speech as a prosodic tree, interpreted by unordered rules.

The names in `__all__` are the public API. Every submodule is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from prosynth.support.version import __version__

if TYPE_CHECKING:
    from prosynth.corpus.alignment import align as align
    from prosynth.corpus.evaluation.scoring import evaluate as evaluate
    from prosynth.corpus.explaining import explain as explain
    from prosynth.corpus.fitting.fitter import fit as fit
    from prosynth.corpus.importing.importer import import_corpus as import_corpus
    from prosynth.corpus.querying.search import query as query
    from prosynth.corpus.resynthesis.imposing import resynthesise as resynthesise
    from prosynth.interpret.checking import check as check
    from prosynth.interpret.rules import Rules as Rules
    from prosynth.lexicon.conversion import convert_lexicon as convert_lexicon
    from prosynth.lexicon.lookup import look_up as look_up
    from prosynth.pipeline import build as build
    from prosynth.pipeline import export as export
    from prosynth.pipeline import run as run
    from prosynth.pipeline import say as say
    from prosynth.pipeline import write_document as write_document
    from prosynth.structure.documents import read_document as read_document
    from prosynth.support.errors import ProsynthError as ProsynthError
    from prosynth.support.errors import ProsynthWarning as ProsynthWarning
    from prosynth.view.drawing import tree_svg as tree_svg
    from prosynth.view.inspection import inspection_page as inspection_page

# Each is imported when first used, so that a command pays only for what it needs.
_HOMES = {
    "Rules": "interpret.rules",
    "build": "pipeline",
    "export": "pipeline",
    "run": "pipeline",
    "say": "pipeline",
    "read_document": "structure.documents",
    "write_document": "pipeline",
    "check": "interpret.checking",
    "explain": "corpus.explaining",
    "inspection_page": "view.inspection",
    "tree_svg": "view.drawing",
    "look_up": "lexicon.lookup",
    "convert_lexicon": "lexicon.conversion",
    "import_corpus": "corpus.importing.importer",
    "align": "corpus.alignment",
    "query": "corpus.querying.search",
    "evaluate": "corpus.evaluation.scoring",
    "fit": "corpus.fitting.fitter",
    "resynthesise": "corpus.resynthesis.imposing",
    "ProsynthError": "support.errors",
    "ProsynthWarning": "support.errors",
}

__all__ = ["__version__", *_HOMES]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'prosynth' has no attribute {name!r}")
        return getattr(import_module(f"prosynth.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
