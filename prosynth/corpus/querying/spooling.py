"""A table of records whose keys are not known until the last one."""

import pickle
import tempfile
from collections.abc import Iterable, Iterator
from itertools import chain

from prosynth.corpus.tables import Cell, Table
from prosynth.support.parallel import batched

_ROWS_AT_A_TIME = 2000


def spooled(records: Iterable[dict[str, Cell]]) -> Table:
    """The columns are known only at the end, so the rows wait on disk."""
    names: dict[str, Cell] = {}
    batches = _through_disk(batched(records, _ROWS_AT_A_TIME), names)
    first = next(batches, [])
    rows = (tuple(map(record.get, names)) for record in chain(first, chain.from_iterable(batches)))
    return Table(list(names) or ["value"], rows)


def _through_disk(
    batches: Iterable[list[dict[str, Cell]]], names: dict[str, Cell]
) -> Iterator[list[dict[str, Cell]]]:
    """The same batches, given only once the keys of them all are in `names`."""
    with tempfile.TemporaryFile() as spool:
        count = 0
        for batch in batches:
            for record in batch:
                names.update(record)
            pickle.dump(batch, spool)
            count += 1
        spool.seek(0)
        for _ in range(count):
            yield pickle.load(spool)
