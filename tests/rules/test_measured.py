"""`measured`, on an utterance whose measurements are written here."""

import pytest
from trees import tree

import prosynth
from prosynth.render.pitch import contour
from prosynth.structure.phones import phones


def recorded(with_pitch=True):
    """ "Ma, ma" with phones of 50, 200, 50 and 400 ms, and silences of 100, 300 and 200."""
    utterance = tree("`m 'A:", "/", "`m 'A:")
    nodes = [utterance, *utterance.iter("IP"), *phones(utterance)]
    spans = [(0, 1.3), (0.1, 0.35), (0.65, 1.1), (0.1, 0.15), (0.15, 0.35), (0.65, 0.7), (0.7, 1.1)]
    for node, (start, stop) in zip(nodes, spans, strict=True):
        node.attrib.update({"OBS_START": str(start), "OBS_STOP": str(stop)})
    if with_pitch:
        late = {"OBS_F0.LATE": "180", "OBS_F0.LATE.AT": "0.8"}
        utterance.find(".//NUC").attrib.update({"OBS_F0": "200", **late})
    return utterance


def lengths(utterance):
    return [round(float(phone.get("MS"))) for phone in phones(utterance)]


def corners(utterance):
    return [(round(time, 3), hertz) for time, hertz in contour(utterance)]


@pytest.mark.parametrize("earlier", [None, "klatt", "slt"])
def test_timing_and_pitch_are_copied(earlier):
    done = prosynth.run(prosynth.run(recorded(), earlier) if earlier else recorded(), "measured")
    assert (lengths(done), done.get("STOP")) == ([50, 200, 50, 400], "1.3000")
    assert corners(done) == [(0.25, 200), (0.31, 180)]


def test_copied_pitch_gives_way_to_later_rules():
    again = prosynth.run(prosynth.run(recorded(), "measured"), "klatt")
    assert contour(again) == contour(prosynth.run(recorded(), "klatt"))


def test_own_rules_bend_a_reading(tmp_path):
    (tmp_path / "mine.prx").write_text("NUC { :DUR *= 2; :PITCH *= 1.5; }")
    rules = prosynth.Rules("measured", tmp_path / "mine.prx", settings={"transposition": -12})
    done = prosynth.run(recorded(), rules)
    assert lengths(done) == [50, 400, 50, 800]
    assert corners(done) == [(0.35, 150), (0.47, 135)]


@pytest.mark.parametrize(
    ("with_pitch", "rules"), [(False, ["measured"]), (True, ["measured/durations", "intonation"])]
)
def test_measured_timing_with_the_rules_intonation(with_pitch, rules):
    done = prosynth.run(recorded(with_pitch), rules)
    assert lengths(done) == [50, 200, 50, 400]
    assert corners(done)[-1] == (1.1, 85)


def test_measured_pitch_with_the_rules_timing():
    done = prosynth.run(recorded(), ["klatt", "measured/pitch"])
    assert lengths(done) == lengths(prosynth.run(recorded(), "klatt"))
    assert [hertz for _, hertz in contour(done)] == [200, 180]


def test_text_has_nothing_to_copy():
    with pytest.raises(prosynth.ProsynthError, match="needs an utterance from `prosynth import`"):
        prosynth.say("No.", rules="measured")
