import os
from itertools import count, islice

import pytest

from prosynth.support.errors import Place, ProsynthError, ProsynthWarning, warn
from prosynth.support.parallel import Workers, ordered_map


def square(number):
    if number == 7:
        warn("seven")
    if number in (40, 41):
        raise ProsynthError("too big", Place("f", number))
    return number * number, os.getpid()


def test_results_and_warnings_come_back_from_other_processes_in_order():
    with pytest.warns(ProsynthWarning, match="seven"):
        squares, processes = zip(*ordered_map(square, range(20), Workers(2)), strict=True)
    assert squares == tuple(number**2 for number in range(20))
    assert os.getpid() not in processes


def test_the_first_error_is_the_one_raised():
    with pytest.raises(ProsynthError, match="f:40: too big"):
        list(ordered_map(square, range(30, 50), Workers(2)))


def test_items_are_taken_only_as_they_are_needed():
    numbers = count(100)
    assert len(list(islice(ordered_map(square, numbers, Workers(2)), 5))) == 5
    assert next(numbers) < 120
