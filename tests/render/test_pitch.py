from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from prosynth.render.pitch import contour, pitch_at
from prosynth.structure.targets import ImpossibleValue


def utterance(inside):
    return etree.fromstring(f'<UTT ID="u" START="1" STOP="3">{inside}</UTT>')


def test_targets_of_every_level_come_in_time_order():
    tree = utterance(
        '<AG START="1" STOP="3" F0.LON="90" F0.LON.AT="0.75" F0.PON="140" F0.PON.AT="0.25"'
        ' F0.PON.MS="-250"><NUC START="1.5" STOP="2.5" F0="120" OBS_F0="300"/></AG>'
    )
    assert contour(tree) == [(1.25, 140), (2.0, 120), (2.5, 90)]


def test_no_targets_make_no_contour():
    assert contour(utterance('<NUC START="1" STOP="2"/>')) == []


def test_two_values_at_one_time_make_a_step_and_equal_ones_a_point():
    tree = utterance(
        '<SYL START="1" STOP="2" F0.STOP="100"><NUC START="1" STOP="2" F0.STOP="100"/></SYL>'
        '<SYL START="2" STOP="3" F0.START="150"/>'
    )
    assert contour(tree) == [(2.0, 100), (2.001, 150)]


def test_lines_are_cut_where_they_leave_the_utterance():
    tree = utterance('<IP START="1" STOP="3" F0.A="100" F0.A.AT="-0.5" F0.B="200" F0.B.AT="1.5"/>')
    assert contour(tree) == [(1.0, 125), (3.0, 175)]


@pytest.mark.parametrize("value", ["0", "-100", "5", "9000", "nan", "high"])
def test_an_impossible_pitch_names_its_node(value):
    with pytest.raises(ImpossibleValue, match=rf"utterance u, NUC\[1\]: F0 is {value}"):
        contour(utterance(f'<NUC START="1" STOP="2" F0="{value}"/>'))


def test_a_contour_is_level_outside_its_points():
    points = [(1.0, 100.0), (2.0, 200.0)]
    assert [pitch_at(points, time) for time in (0, 1, 1.25, 2, 9)] == [100, 100, 125, 200, 200]


@given(st.lists(st.tuples(st.integers(-4, 8), st.integers(50, 500)), min_size=1))
def test_time_rises_strictly_inside_the_utterance(places):
    nodes = (f'<AG START="1" STOP="3" F0.P="{hz}" F0.P.AT="{at / 4}"/>' for at, hz in places)
    times = [time for time, _ in contour(utterance("".join(nodes)))]
    assert all(first < second for first, second in pairwise(times))
    assert 1 <= times[0] <= times[-1] <= 3
