import os
import shutil
from pathlib import Path
from typing import NamedTuple

import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, settings

from prosynth.cli.main import prosynth

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")

ROOT = Path(__file__).resolve().parent.parent


class Run(NamedTuple):
    status: int
    stdout: str
    stderr: str
    data: bytes


def need_program(name):
    """The path of a program. Without it a test skips, or fails where all must run."""
    path = shutil.which(name)
    if path is None:
        give_up = pytest.fail if os.environ.get("PROSYNTH_NO_SKIPS") else pytest.skip
        give_up(f"{name} is not installed")
    return path


@pytest.fixture(scope="session", autouse=True)
def own_cache(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_CACHE_HOME", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def shared():
    folder = ROOT.parent / "shared"
    if not folder.is_dir():
        pytest.skip("the reference material in ../shared is absent")
    return folder


@pytest.fixture(scope="session")
def mbrola():
    return need_program("mbrola")


@pytest.fixture(scope="session")
def chromium():
    return need_program("chromium")


@pytest.fixture(scope="session")
def cli():
    """Run the command line in this process. A traceback fails the test."""

    def run(*arguments, stdin=None):
        result = CliRunner().invoke(
            prosynth, [str(each) for each in arguments], stdin, catch_exceptions=False
        )
        return Run(result.exit_code, result.stdout, result.stderr, result.stdout_bytes)

    return run
