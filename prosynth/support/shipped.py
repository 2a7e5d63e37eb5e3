"""The rules and corpora that come with prosynth."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any

_PACKAGE = Path(__file__).resolve().parent.parent


def _folder(name: str) -> Path:
    """A wheel has the folder inside the package, and a checkout has it at the top."""
    return _PACKAGE / name if (_PACKAGE / name).is_dir() else _PACKAGE.parent / name


@cache
def rules_folder() -> Path:
    return _folder("rules")


def corpora_folder() -> Path:
    return _folder("corpora")


@cache
def read_table(name: str) -> dict[str, Any]:
    """A TOML file under rules/. The result is shared: do not change it."""
    return tomllib.loads((rules_folder() / name).read_text(encoding="utf-8"))


def read_rows(name: str) -> list[list[str]]:
    """The rows of a tab-separated file under rules/, without blank lines and `# ` comments."""
    lines = (rules_folder() / name).read_text(encoding="utf-8").splitlines()
    return [line.split("\t") for line in lines if line and line != "#" and line[:2] != "# "]
