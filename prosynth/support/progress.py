"""A progress bar for long work, shown only on a terminal."""

import sys
import time
from collections.abc import Callable, Iterable, Iterator, Sized
from typing import TypeVar

Item = TypeVar("Item")

_QUIET_SECONDS = 0.7


def progress(
    items: Iterable[Item],
    description: str,
    unit: str = "utterances",
    total: int | None = None,
    size: Callable[[Item], int] = lambda _: 1,
) -> Iterator[Item]:
    """The items, each counted as `size(item)` units once the work has proved slow."""
    if total is None and isinstance(items, Sized):
        total = len(items)
    remaining = iter(items)
    if sys.stderr is None or not sys.stderr.isatty():
        yield from remaining
        return
    done, deadline = 0, time.monotonic() + _QUIET_SECONDS
    for item in remaining:
        yield item
        done += size(item)
        if time.monotonic() > deadline:
            break
    else:
        return
    from tqdm import tqdm

    scaled = unit == "B"
    label = unit if scaled else f" {unit}"
    with tqdm(
        desc=description, total=total, initial=done, unit=label, unit_scale=scaled, leave=False
    ) as bar:
        for item in remaining:
            yield item
            bar.update(size(item))
