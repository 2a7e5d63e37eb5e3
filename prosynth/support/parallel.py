"""One function over many items: here, on every core, or on a Dask cluster."""

import os
import pickle
import signal
import sys
import threading
import warnings
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import lru_cache, partial
from itertools import chain, islice
from typing import Any, Generic, NamedTuple, TypeVar

from prosynth.support.errors import ProsynthError, ProsynthWarning, warn
from prosynth.support.extras import require

Item = TypeVar("Item")
Result = TypeVar("Result")

_CONNECT_SECONDS = 10
_ONE_AT_A_TIME = threading.Lock()


class Workers(NamedTuple):
    """Where work is done: `jobs` processes (None for every core), or a Dask scheduler."""

    jobs: int | None = 1
    scheduler: str | None = None

    @property
    def processes(self) -> int:
        if self.jobs:
            return self.jobs
        cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count()
        return cores or 1


HERE = Workers()


def batched(items: Iterable[Item], size: int) -> Iterator[list[Item]]:
    remaining = iter(items)
    while batch := list(islice(remaining, size)):
        yield batch


def ordered_map(
    function: Callable[[Item], Result], items: Iterable[Item], workers: Workers = HERE
) -> Iterator[Result]:
    """`map`, with results, warnings and the first error in the order of the items.

    The function, items and results must pickle, and each item should be worth a task (tens of
    milliseconds: see `batched`). Only a few items are in hand at once.
    """
    remaining = iter(items)
    if workers.scheduler is None:
        first = list(islice(remaining, 0 if workers.processes == 1 else 3))
        remaining = chain(first, remaining)
        if len(first) < 3:
            yield from map(function, remaining)
            return
    pool = _cluster(function, workers.scheduler) if workers.scheduler else _pool(function, workers)
    with pool as (submit, window):
        pending = deque(map(submit, islice(remaining, window)))
        while pending:
            outcome: _Outcome[Result] = pending.popleft().result()
            pending.extend(map(submit, islice(remaining, 1)))
            yield outcome.unpack()


class _Outcome(NamedTuple, Generic[Result]):
    result: Result | ProsynthError
    warnings: list[str]

    def unpack(self) -> Result:
        for message in self.warnings:
            warn(message)
        if isinstance(self.result, ProsynthError):
            raise self.result
        return self.result


def _attempt(function: Callable[[Item], Result], item: Item) -> _Outcome[Result]:
    result: Result | ProsynthError
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", ProsynthWarning)
        try:
            result = function(item)
        except ProsynthError as error:
            # Once Dask is imported, an error's causes are pickled with it, and lxml's cannot be.
            error.__cause__ = error.__context__ = error.__traceback__ = None
            result = error
    ours = [str(warning.message) for warning in caught if warning.category is ProsynthWarning]
    return _Outcome(result, ours)


_Submitter = tuple[Callable[[Any], Any], int]
_function_of_this_worker: Callable[[Any], Any]


def _start_worker(function: Callable[[Any], Any]) -> None:
    global _function_of_this_worker
    _function_of_this_worker = function
    # Ctrl-C reaches the whole process group, and the parent alone should answer it.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)


def _work(item: object) -> _Outcome[Any]:
    return _attempt(_function_of_this_worker, item)


@contextmanager
def _pool(function: Callable[[Any], Any], workers: Workers) -> Iterator[_Submitter]:
    import multiprocessing
    from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor

    # A forked worker has the compiled rules already; elsewhere forking is not safe.
    context = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
    pool = ProcessPoolExecutor(workers.processes, context, _start_worker, (function,))
    try:
        yield (lambda item: pool.submit(_work, item)), 3 * workers.processes
    except BrokenProcessPool:
        raise ProsynthError("a worker process was killed, perhaps for lack of memory") from None
    finally:
        pool.shutdown(cancel_futures=True)


@contextmanager
def _cluster(function: Callable[[Any], Any], address: str) -> Iterator[_Submitter]:
    from concurrent.futures import CancelledError

    distributed = require("distributed")
    try:
        client = distributed.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise ProsynthError(f"cannot reach a Dask scheduler at {address}: {error}") from None
    with client:
        try:
            client.wait_for_workers(1, timeout=6 * _CONNECT_SECONDS)
        except TimeoutError:
            raise ProsynthError(f"the Dask scheduler at {address} has no workers") from None
        # As bytes, so that Dask does not look inside lists and tuples for tasks of its own.
        task = partial(client.submit, _cluster_task, pickle.dumps(function), pure=False)
        lost = (CancelledError, distributed.KilledWorker, distributed.comm.CommClosedError)
        try:
            yield (lambda item: task(pickle.dumps(item))), 4 * sum(client.nthreads().values())
        except (*lost, distributed.client.ClosedClientError) as error:
            raise ProsynthError(f"the Dask cluster at {address} was lost: {error}") from None
        except ImportError as error:
            advice = "install the same prosynth, with its extras, on every worker"
            raise ProsynthError(f"a Dask worker failed ({error}): {advice}") from None


def _cluster_task(function: bytes, item: bytes) -> _Outcome[Any]:
    # Catching warnings changes the whole process, and a Dask worker may have many threads.
    with _ONE_AT_A_TIME:
        return _attempt(_unpickled(function), pickle.loads(item))


@lru_cache(maxsize=4)
def _unpickled(function: bytes) -> Callable[[Any], Any]:
    unpickled: Callable[[Any], Any] = pickle.loads(function)
    return unpickled
