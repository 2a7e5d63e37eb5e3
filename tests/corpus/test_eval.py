"""Scores against hand calculation and NumPy, and plots."""

import json

import numpy as np
import pytest
from grids import write_grid
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

import prosynth
from prosynth.corpus.scores import Errors

# Each phone is 100 ms, but the vowel before d is 160 ms.
SPEECH = "bat=B,AE1,T | bad=B,AE1:160,D | x=spn:500"


@pytest.fixture(scope="module")
def folder(cli, tmp_path_factory):
    folder = tmp_path_factory.mktemp("eval")
    for number in range(10):
        write_grid(folder / f"{number}.TextGrid", SPEECH)
    assert cli("import", folder, "-o", folder / "corpus.xml", "--jobs", 1).status == 0
    (folder / "flat.prx").write_text("param ms = 100; NUC, CNS { :MS = ms; }")
    (folder / "voicing.prx").write_text('NUC[:VOI == "Y"] { :MS *= 1.6; }')
    return folder


@pytest.fixture
def run(cli, folder, monkeypatch):
    monkeypatch.chdir(folder)
    return lambda *options: cli("eval", "corpus.xml", "--jobs", 1, *options)


@pytest.fixture
def report(run):
    return lambda *options: json.loads(run("--to", "json", *options).stdout)


def figures(rows, *names):
    return [tuple(row[name] for name in names) for row in rows]


def test_rule_sets_side_by_side(report):
    overall = report("-r", "flat.prx", "--compare", "flat.prx+voicing.prx")["overall"]
    # One phone in six is 60 ms short, and the undivided word is not scored.
    assert figures(overall, "rules", "count", "rmse", "mean_error", "correlation") == [
        ("flat.prx", 60, round(600**0.5, 3), -10, None),
        ("flat.prx+voicing.prx", 60, 0, 0, 1),
    ]


def test_groups_by_name_and_by_path(report):
    groups = report("-r", "flat.prx", "--set", "ms=110", "--by", "role", "--by", "../@VOI")[
        "groups"
    ]
    assert figures(groups, "role", "VOI", "count", "mean_error") == [
        ("coda", "N", 10, 10),
        ("coda", "Y", 10, 10),
        ("nucleus", "N", 10, 10),
        ("nucleus", "Y", 10, -50),
        ("onset", None, 20, 10),
    ]


def test_the_largest_bias_is_the_missing_rule(report):
    first = report("-r", "flat.prx")["biases"][0]
    assert (first["context"], first["count"], first["mean_error"]) == ("next=d", 10, -60)


def test_csv_is_one_table(run):
    assert run("-r", "flat.prx", "--by", "word", "--to", "csv").stdout.splitlines() == [
        "word,rules,count,rmse,mean_error,correlation",
        "bad,flat.prx,30,34.641,-20,",
        "bat,flat.prx,30,0,0,",
    ]


def test_pitch_is_scored_in_semitones(cli, tmp_path):
    (tmp_path / "level.prx").write_text("NUC { :F0 = 100; }")
    document = '<UTT ID="u"><NUC OBS_F0="200"/><NUC OBS_F0="100"/><NUC/></UTT>'
    options = ["eval", "-r", tmp_path / "level.prx", "--predict", "F0", "--to", "json"]
    for extra, unit, error in (([], "semitones", -6), (["--no-semitones"], "Hz", -50)):
        scores = json.loads(cli(*options, *extra, stdin=document).stdout)
        assert (scores["unit"], scores["overall"][0]["mean_error"]) == (unit, error)


def test_a_plot_names_its_rule_sets_and_groups(run, tmp_path):
    options = ["-r", "flat.prx", "--compare", "klatt", "--by", "role", "--plot"]
    assert run(*options, tmp_path / "a.svg").status == run(*options, tmp_path / "a.png").status == 0
    texts = {
        comment.text.strip() for comment in etree.parse(tmp_path / "a.svg").xpath("//comment()")
    }
    assert {"flat.prx", "klatt", "nucleus", "RMSE 24.5, n = 60", "OBS_MS (ms)"} <= texts
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--predict", "F0"], "no node has OBS_F0"),
        (["--predict", "X", "--observed", "OBS_MS"], "klatt gives no X"),
        (["--plot", "a.gif"], ".png, .svg or .pdf"),
    ],
)
def test_mistakes_are_explained(run, options, message):
    done = run(*options)
    assert (done.status, done.stdout) == (1, "")
    assert message in done.stderr


@given(st.lists(st.tuples(st.integers(0, 500), st.integers(0, 500)), min_size=2))
def test_running_scores_agree_with_numpy(pairs):
    errors = Errors()
    for pair in pairs:
        errors.add(*pair)
    predicted, observed = np.array(pairs, float).T
    assert errors.rmse == pytest.approx(np.sqrt(np.mean((predicted - observed) ** 2)))
    if predicted.std() and observed.std():
        assert errors.correlation == pytest.approx(np.corrcoef(predicted, observed)[0, 1], abs=1e-6)
    else:
        assert errors.correlation is None


def test_rules_that_are_exactly_right_have_no_biases(report, folder):
    (folder / "copy.prx").write_text("NUC, CNS { :MS = 1000 * (:OBS_STOP - :OBS_START); }")
    assert report("-r", "copy.prx")["biases"] == []


def test_the_library_takes_a_lone_name_to_compare(folder):
    scores = prosynth.evaluate(folder / "corpus.xml", "klatt", compare="klatt", by="role").scores
    assert [score.name for score in scores] == ["klatt", "klatt'"]


def test_two_whole_rule_sets_are_sent_to_compare(run):
    done = run("-r", "klatt", "-r", "york")
    assert done.status == 1
    assert "--compare sets them side by side" in done.stderr
