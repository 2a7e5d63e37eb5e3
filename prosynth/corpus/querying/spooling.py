"""A table of records whose keys are not known until the last one."""

import pickle
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from typing import IO

from prosynth.corpus.tables import Cell, Row, Table
from prosynth.support.parallel import batched

_ROWS_AT_A_TIME = 2000


def spooled(records: Iterable[dict[str, Cell]]) -> Table:
    """The columns are known only at the end, so the rows wait on disk."""
    latest: dict[str, Cell] = {}
    with ExitStack() as on_failure:
        spool = on_failure.enter_context(tempfile.TemporaryFile())
        for batch in batched(records, _ROWS_AT_A_TIME):
            for record in batch:
                latest.update(record)
            pickle.dump(batch, spool)
        on_failure.pop_all()
    return Table(list(latest) or ["value"], _rows(spool, list(latest)))


def _rows(spool: IO[bytes], names: list[str]) -> Iterator[Row]:
    with spool:
        end = spool.tell()
        spool.seek(0)
        while spool.tell() < end:
            yield from (tuple(map(record.get, names)) for record in pickle.load(spool))
