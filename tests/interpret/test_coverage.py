import json

import pytest

from prosynth.structure import pieces

SCRIPT = """float half(float x) { return x / 2; }
"Long" NUC[:N > 2] {
    if (:N == 3) :A = 1;
    else if (:N > 9) :A = 2;
    else :A = :N == 4 ? half(1) : 0;
}
CNS { switch (:N) { case 1: :A = 1; break; default: for (int i = 0; i < 3; i++) :B += 1; } }
CODA { :A = 1; }
"""
UTTERANCE = '<UTT><NUC N="1"/><NUC N="3"/><NUC N="4"/><NUC N="4"/><CNS N="2"/></UTT>\n'
CORPUS = f"<CORPUS>{UTTERANCE * 50}</CORPUS>"
# Kind, line and firings in one utterance.
EXPECTED = [
    ("function", 1, 2),
    ("rule", 2, 3),
    ("if", 3, 1),
    ("else if", 4, 0),
    ("else", 5, 2),
    ("arm", 5, 2),
    ("arm", 5, 0),
    ("rule", 7, 1),
    ("case", 7, 0),
    ("case", 7, 1),
    ("loop", 7, 3),
    ("rule", 8, 0),
]


@pytest.fixture
def script(tmp_path, monkeypatch):
    monkeypatch.setattr(pieces, "_BLOCK_BYTES", 400)
    (tmp_path / "a.prx").write_text(SCRIPT)
    return tmp_path / "a.prx"


@pytest.mark.parametrize("jobs", [1, 2])
def test_every_rule_and_branch_is_counted(cli, script, jobs):
    result = cli(
        "explain", "--coverage", "-r", script, "--to", "json", "--jobs", jobs, stdin=CORPUS
    )
    report = json.loads(result.data)
    found = [(each["kind"], each["line"], each["fired"]) for each in report["firings"]]
    assert found == [(kind, line, 50 * count) for kind, line, count in EXPECTED]
    assert report["units"] == 50


def test_the_text_says_what_never_fired(cli, script):
    lines = cli("explain", "--coverage", "-r", script, stdin=CORPUS).stdout.splitlines()
    assert ["never", "8", "CODA"] in map(str.split, lines)
    assert ["150", "2", "Long"] in map(str.split, lines)
    assert lines[-1] == "2 of 3 rules and 5 of 8 branches fired in 50 units."


def test_a_script_that_prints_is_counted_once_and_in_silence(cli, script):
    script.write_text("pass p in order { begin { print(1); } NUC { print(2); } end { print(3); } }")
    result = cli("explain", "--coverage", "-r", script, "--to", "json", stdin=CORPUS)
    assert [each["fired"] for each in json.loads(result.data)["firings"]] == [1, 200, 1]
