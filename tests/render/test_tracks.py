"""The track engine, on small trees whose values are worked out by hand."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from prosynth import ProsynthWarning
from prosynth.render.tracks import Tracks
from prosynth.structure.values import ImpossibleValue


def utterance(*nodes, top=""):
    """Each node is (start, stop, attributes), in an utterance that lasts a second."""
    inside = "".join(f'<CNS START="{a}" STOP="{b}" {text}/>' for a, b, text in nodes)
    return etree.fromstring(f'<UTT ID="u" START="0" STOP="1" {top}><IP>{inside}</IP></UTT>')


def values(tree, *times, track="X"):
    return Tracks(tree).sample(np.array(times), [track])[track].tolist()


def test_targets_are_joined_by_straight_lines_and_held_at_the_ends():
    tree = utterance((0.1, 0.3, 'X.MID="10"'), (0.6, 0.8, 'X.START="30"'))
    assert values(tree, 0, 0.2, 0.3, 0.6, 1) == pytest.approx([10, 10, 15, 30, 30])


def test_at_and_ms_place_a_target_even_outside_its_node():
    tree = utterance((0.4, 0.6, 'X.A="0" X.A.AT="-1" X.B="60" X.B.AT="1.5" X.B.MS="100"'))
    assert values(tree, 0.2, 0.5, 0.8) == pytest.approx([0, 30, 60], abs=1e-5)


def test_two_targets_at_one_time_make_a_step():
    tree = utterance((0, 0.5, 'X.START="1" X.STOP="1"'), (0.5, 1, 'X.START="2" X.STOP="2"'))
    assert values(tree, 0.499, 0.5) == [1, 2]


def test_an_overlay_follows_the_locus_equation_and_fades_into_the_line():
    consonant = 'X.MID="1000" X.WEIGHT="0.6" X.IN="100" X.OUT="200"'
    tree = utterance((0, 1, 'X.MID="2000"'), (0.4, 0.5, consonant))
    # Half way through a fade the weight is a quarter of 0.6.
    expected = [2000, 1850, 1400, 1400, 1850, 2000]
    assert values(tree, 0.3, 0.35, 0.4, 0.5, 0.6, 0.7) == pytest.approx(expected)


def test_on_a_resting_track_a_target_acts_only_in_its_own_node():
    tree = utterance((0.4, 0.6, 'X.MID="60"'), top='X.REST="0"')
    assert values(tree, 0.39, 0.4, 0.59, 0.6) == [0, 60, 60, 0]


def test_from_and_to_move_the_ends_of_an_overlay():
    tree = utterance((0.4, 0.6, 'X.MID="60" X.FROM="0.5" X.TO="2"'), top='X.REST="0"')
    assert values(tree, 0.49, 0.5, 0.79, 0.81) == [0, 60, 60, 0]


def test_early_and_late_move_the_edges_for_all_of_a_nodes_tracks():
    tree = utterance((0.4, 0.6, 'X.MID="60" EARLY_MS="100" LATE_MS="-50"'), top='X.REST="0"')
    assert values(tree, 0.29, 0.3, 0.54, 0.55) == [0, 60, 60, 0]


def test_an_overlay_with_several_targets_spans_them_and_takes_the_utterances_fades():
    tree = utterance((0.4, 0.6, 'X.START="40" X.MID="80"'), top='X.REST="0" X.OUT="100"')
    assert values(tree, 0.39, 0.45, 0.55, 0.6) == pytest.approx([0, 60, 20, 0], abs=1e-4)


def test_overlays_meet_by_their_odds_and_a_full_weight_prevails():
    half, most = 'X.MID="10" X.WEIGHT="0.5"', 'X.MID="20" X.WEIGHT="0.75"'
    tree = utterance((0, 1, half), (0, 1, most), (0.5, 1, 'X.MID="7"'), top='X.REST="0"')
    assert values(tree, 0.2, 0.7) == pytest.approx([(0 + 10 + 3 * 20) / 5, 7])


def test_colourings_multiply_and_reach_beyond_their_node():
    tree = utterance((0.8, 0.9, 'X.SCALE="16" X.SCALE.IN="600"'), top='X.REST="5" X.SCALE="2"')
    assert values(tree, 0.1, 0.5, 0.85, 0.95) == pytest.approx([10, 20, 160, 10])


def test_measurements_and_other_peoples_attributes_are_not_tracks():
    tree = utterance((0, 1, 'X.MID="1" OBS_F0.MID="90" my.note="loud" F0.MID="100"'))
    assert Tracks(tree).names == ["F0", "X"]


overlays = st.lists(
    st.tuples(st.integers(0, 80), st.integers(0, 20), st.integers(0, 99), st.integers(0, 300)),
    min_size=1,
    max_size=8,
)


@given(overlays, st.integers(1, 199))
def test_neither_the_order_of_overlays_nor_the_size_of_blocks_matters(drawn, cut):
    nodes = [
        (start / 100, (start + length) / 100, f'X.MID="{x}" X.WEIGHT="0.{x}" X.OUT="{fade}"')
        for start, length, x, fade in drawn
    ]
    times = np.arange(200) / 200
    whole = values(utterance(*nodes, top='X.REST="3"'), *times)
    backwards = utterance(*reversed(nodes), top='X.REST="3"')
    assert values(backwards, *times[:cut]) + values(backwards, *times[cut:]) == pytest.approx(whole)


@pytest.mark.parametrize(
    ("attributes", "blamed", "reason"),
    [
        ('F2.MID="9000"', "F2.MID", "Nyquist"),
        ('F2.MID="0"', "F2.MID", "from 20 Hz"),
        ('F2.MID="3000" F2.SCALE="3"', "F2.SCALE", "takes F2 to 9000"),
        ('B1.MID="-5"', "B1.MID", "bandwidth"),
        ('F0.MID="0"', "F0.MID", "pitch"),
        ('X.MID="loud"', "X.MID", "a number is needed"),
        ('X.MID="nan"', "X.MID", "finite"),
        ('X.MID="1" X.WEIGHT="1.5"', "X.WEIGHT", "from 0 to 1"),
        ('X.MID="1" X.WEIGHT="1" X.TO="-1"', "X.TO", "before it begins"),
        ('X.MID="1" X.MIDDLE="2"', "X.MIDDLE.AT", "place themselves"),
        ('X.REST="1"', "X.REST", "only the UTT"),
        ('X.MID="1" MS="-4"', "MS", "negative"),
    ],
)
def test_an_impossible_value_names_its_node_and_attribute(attributes, blamed, reason):
    with pytest.raises(ImpossibleValue, match=reason) as caught:
        values(utterance((0, 1, attributes)), 0.5, track="F2")
    assert (caught.value.path, caught.value.attribute) == ("IP[1]/CNS[1]", blamed)


def test_a_missing_track_says_which_rules_make_it():
    with pytest.raises(ImpossibleValue, match="-r formant"):
        Tracks(utterance((0, 1, 'F0.MID="100"')), needed=["F0", "F1"])


def test_a_tracks_name_alone_gets_a_warning():
    tree = utterance((0, 0.5, 'X.MID="10"'), (0.5, 1, 'X="20"'))
    with pytest.warns(ProsynthWarning, match="X does not change the sound: .* X.MID"):
        assert values(tree, 0.75) == [10]
