"""What only a real process shows: pipes, signals and devices."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from prosynth.cli.main import prosynth

COMMAND = [sys.executable, "-m", "prosynth"]
PIPES = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}

posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and pipes")


@pytest.fixture
def long_text(tmp_path):
    file = tmp_path / "long.txt"
    file.write_text("The cat sat on the mat, and the dog lay by the door.\n" * 20_000)
    return ["say", "--lines", "-f", file]


@pytest.mark.parametrize("name", prosynth.list_commands(None))
def test_every_command_has_help(cli, name):
    run = cli(name, "--help")
    assert run.status == 0
    assert run.stdout.startswith(f"Usage: prosynth {name}")


@posix
@pytest.mark.parametrize("jobs", ["1", "2"])
def test_a_pipe_that_closes_early_ends_the_run_quietly(long_text, jobs):
    with subprocess.Popen([*COMMAND, *long_text, "--jobs", jobs], **PIPES) as process:
        process.stdout.read(10)
        process.stdout.close()
        assert process.stderr.read() == b""
    assert process.returncode == 141


@posix
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_run_leaves_the_old_file_and_nothing_else(long_text, tmp_path, number):
    folder = tmp_path / "out"
    folder.mkdir()
    (folder / "old.pho").write_text("as it was")
    arguments = [*COMMAND, *long_text, "--jobs", "2", "-o", folder / "old.pho"]
    with subprocess.Popen(arguments, **PIPES, start_new_session=True) as process:
        while not any(file.stat().st_size for file in folder.glob(".*.part")):
            assert process.poll() is None
            time.sleep(0.02)
        os.killpg(process.pid, number)
        assert process.stderr.read().strip() == b"interrupted"
    assert process.returncode == 130
    assert [file.read_text() for file in folder.iterdir()] == ["as it was"]


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
@pytest.mark.parametrize("output", [[], ["-o", "/dev/full"]])
def test_a_full_disk_is_one_message(output):
    with Path("/dev/full").open("wb") as full:
        run = subprocess.run([*COMMAND, "say", "lie", *output], stdout=full, stderr=subprocess.PIPE)
    assert run.returncode == 1
    (message,) = run.stderr.decode().splitlines()
    assert "No space left" in message


def test_paths_with_spaces_and_accents(cli, tmp_path):
    folder = tmp_path / "mes données"
    folder.mkdir()
    (folder / "règle 1.prx").write_text('include "klatt"; NUC { :DUR *= 2; }')
    (folder / "entrée 1.txt").write_text("It's a `lie")
    files = ["-r", folder / "règle 1.prx", "-f", folder / "entrée 1.txt", "-o", folder / "é 1.pho"]
    assert cli("say", *files).status == 0
    # 150 + (250 - 150) * 1.68 * 2.
    assert "\naI 486 " in (folder / "é 1.pho").read_text()
