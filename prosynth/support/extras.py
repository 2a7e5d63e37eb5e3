"""Optional libraries, and what to say when one is missing."""

import importlib
from typing import Any

from prosynth.support.errors import ProsynthError

_PACKAGES = {
    "distributed": "distributed",
    "matplotlib": "matplotlib",
    "parselmouth": "praat-parselmouth",
    "pocketsphinx": "pocketsphinx",
}


def require(module: str) -> Any:
    """Import a module of an extra, or give the command that installs it."""
    try:
        return importlib.import_module(module)
    except ImportError:
        package = _PACKAGES[module.partition(".")[0]]
        raise ProsynthError(
            f"this needs {package}, which is not installed. Install it with: pip install {package}"
        ) from None
