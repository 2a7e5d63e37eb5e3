"""What every benchmark uses: the time and memory of a whole process, and a table."""

import subprocess
import sys
import tarfile
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import psutil

ROOT = Path(__file__).resolve().parent.parent
SHARED = ROOT.parent / "shared"
PROSYNTH = [sys.executable, "-m", "prosynth"]


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def measure(command: list[str | Path], repeats: int = 1, memory: bool = True) -> Cost:
    """The best wall time of a command, and the peak memory of it and its workers together.

    Memory is the proportional set size, so pages that workers share count once.
    """
    costs = [_run(command, memory) for _ in range(repeats)]
    return Cost(min(cost.seconds for cost in costs), max(cost.megabytes for cost in costs))


def _run(command: list[str | Path], memory: bool) -> Cost:
    peak = 0
    with tempfile.TemporaryFile() as messages:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=messages)
        if memory:
            while process.poll() is None:
                looked = time.perf_counter()
                peak = max(peak, _memory(process.pid))
                # Looking costs time too: keep it to a twentieth of one core.
                time.sleep(max(0.01, min(0.2, 20 * (time.perf_counter() - looked))))
        process.wait()
        seconds = time.perf_counter() - start
        if process.returncode:
            messages.seek(0)
            sys.exit(f"{command} failed:\n{messages.read().decode(errors='replace')}")
    return Cost(seconds, peak / 1e6)


def _memory(pid: int) -> int:
    try:
        family = [psutil.Process(pid), *psutil.Process(pid).children(recursive=True)]
        return sum(member.memory_full_info().pss for member in family)
    except psutil.Error:
        return 0


def shared_data(name: str) -> Path:
    """The folder of ../shared/data/NAME.tar.xz, unpacked once into the temporary folder."""
    folder = Path(tempfile.gettempdir()) / "prosynth-benchmarks"
    if not (folder / name).is_dir():
        archive = SHARED / "data" / f"{name}.tar.xz"
        if not archive.exists():
            sys.exit(f"this benchmark needs {archive}")
        folder.mkdir(exist_ok=True)
        with tempfile.TemporaryDirectory(dir=folder) as draft, tarfile.open(archive) as packed:
            packed.extractall(draft, filter="data")
            (Path(draft) / name).rename(folder / name)
    return folder / name


def print_table(header: list[str], rows: list[list[object]]) -> None:
    """A Markdown table."""
    for row in (header, ["---"] * len(header), *rows):
        cells = (f"{cell:.2f}" if isinstance(cell, float) else str(cell) for cell in row)
        print("|", " | ".join(cells), "|", flush=True)
