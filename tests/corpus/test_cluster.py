"""The same bytes from one process and from a Dask cluster on loopback."""

import socket
from functools import partial

import distributed
import numpy as np
import pytest
import soundfile
from grids import write_grid

from prosynth import ProsynthError
from prosynth.corpus.importing import importer
from prosynth.support import parallel
from prosynth.support.xml import parse_xml

COMMANDS = {
    "import": ["import", "grids"],
    "run": ["run", "-r", "york", "-r", "mine.prx", "--set", "longer=1.5", "corpus.xml"],
    "query": ["query", "//NUC", "phrases", "--by", "stress", "-c", "@OBS_MS * count(word(.))"],
    "rows": ["query", "//SYL", "phrases", "--to", "csv"],
    "eval": ["eval", "-r", "york", "-r", "mine.prx", "phrases", "--only", "coda", "--by", "@VOI"],
    "fault": ["run", "-r", "faulty.prx", "phrases"],
}


@pytest.fixture(scope="module")
def cluster():
    with distributed.LocalCluster(
        n_workers=2, threads_per_worker=2, host="127.0.0.1", dashboard_address="127.0.0.1:0"
    ) as cluster:
        yield cluster


@pytest.fixture(scope="module")
def folder(cli, tmp_path_factory):
    folder = tmp_path_factory.mktemp("cluster")
    for number in range(6):
        speech = f"bat=B,AE1:{100 + number},T | x=spn | pity=P,IH1,T,IY0"
        write_grid(folder / "grids" / f"{number}.TextGrid", speech)
    (folder / "grids" / "3.TextGrid").write_text("broken")
    soundfile.write(folder / "grids" / "0.flac", np.sin(np.arange(14000) / 20) / 2, 16000)
    (folder / "mine.prx").write_text("param longer = 1.2; NUC { :DUR *= longer; }")
    (folder / "faulty.prx").write_text('UTT[:ID == "onset-02"] { :X = :MISSING + 1; }')
    assert cli("import", folder / "grids", "-o", folder / "corpus.xml", "--jobs", 1).status == 0
    return folder


@pytest.mark.parametrize("name", COMMANDS)
def test_the_same_output_and_messages(cli, cluster, folder, monkeypatch, name):
    # The workers started elsewhere, so they cannot open these relative paths.
    monkeypatch.chdir(folder)
    monkeypatch.setattr(importer, "_TASK_BYTES", 1)
    here = cli(*COMMANDS[name], "--jobs", 1)
    assert here.status == (1 if name == "fault" else 0), here.stderr
    transitions = cluster.scheduler.transition_counter
    assert cli(*COMMANDS[name], "--scheduler", cluster.scheduler_address) == here
    assert cluster.scheduler.transition_counter > transitions


@pytest.mark.parametrize("is_local", [True, False])
def test_malformed_xml_is_reported_from_a_worker_with_dask_imported(cluster, is_local):
    workers = parallel.Workers(2, None if is_local else cluster.scheduler_address)
    with pytest.raises(ProsynthError, match=r"a\.xml:1:\d+: malformed XML"):
        list(parallel.ordered_map(partial(parse_xml, name="a.xml"), [b"<U I=1/>"] * 3, workers))


def test_a_scheduler_that_is_not_there(cli, monkeypatch):
    monkeypatch.setattr(parallel, "_CONNECT_SECONDS", 0.2)
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{held.getsockname()[1]}"
        run = cli("query", "//NUC", "phrases", "--scheduler", address)
    assert run.status == 1
    assert f"cannot reach a Dask scheduler at {address}" in run.stderr


def test_a_cluster_that_is_lost_is_one_error():
    settings = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "processes": False}
    with distributed.LocalCluster(n_workers=1, protocol="tcp://", **settings) as cluster:
        workers = parallel.Workers(scheduler=cluster.scheduler_address)
        results = parallel.ordered_map(abs, range(10_000), workers)
        next(results)
        cluster.close()
        with pytest.raises(ProsynthError, match="was lost"):
            list(results)
