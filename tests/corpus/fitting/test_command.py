import csv
import json
import re
from pathlib import Path

import pytest
from lxml import etree

from prosynth.corpus.fitting import tracing
from prosynth.structure import pieces
from prosynth.support.shipped import rules_folder

SCRIPT = """// A line: 1 + 1x.
param   offset = 1 ;   /* was 1 */
param table slope in [-9, 9] {
    "a" : 1,   // é
    "unused": 1.50
}
NUC { :MS = offset + slope["a"] * :X * 1; }
"""
FITTED = SCRIPT.replace("offset = 1", "offset = 80").replace('"a" : 1', '"a" : -2.5')
MAIN = 'include "parts/offset";\ninclude "same";\nparam k = 1;\nNUC { :MS = offset + k * :X; }\n'
TEXT = "She had your dark suit in greasy wash water all year. Pity, a tasty winter system!"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch, corpus_of):
    monkeypatch.chdir(tmp_path)
    corpus = corpus_of({"X": x, "OBS_MS": 80 - 2.5 * x} for x in range(20))
    Path("corpus.xml").write_bytes(etree.tostring(corpus))
    Path("line.prx").write_text(SCRIPT, encoding="utf-8")
    Path("parts").mkdir()
    Path("out").mkdir()
    Path("main.prx").write_text(MAIN)
    Path("same.prx").write_text("const unused = 1;\n")
    Path("parts/offset.prx").write_text("param offset = 1; // ms\n")


def durations(cli, corpus, *rules):
    run = cli("run", *(part for name in rules for part in ("-r", name)), corpus)
    assert run.status == 0, run.stderr
    return [float(each) for each in etree.fromstring(run.data).xpath("//@MS")]


def predicts_the_corpus(cli, script):
    return durations(cli, "corpus.xml", script) == [80 - 2.5 * x for x in range(20)]


def speak(cli, *options):
    """Write speech.xml, in which what was observed is what the rules in `options` predict."""
    built = cli("build", "--lang", "en-US", TEXT).data
    corpus = etree.fromstring(built)
    timed = etree.fromstring(cli("run", *options, stdin=built).data)
    for node, twin in zip(corpus.iter("NUC", "CNS"), timed.iter("NUC", "CNS"), strict=True):
        if twin.get("MS"):
            node.set("OBS_MS", twin.get("MS"))
    Path("speech.xml").write_bytes(etree.tostring(corpus))
    return [float(each) for each in corpus.xpath("//@OBS_MS")]


@pytest.mark.parametrize(
    "saved",
    [
        str.encode,
        lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
        lambda text: text.replace("\n", "\r\n", 2).encode("cp1252") + b"\x1a",
        lambda text: text.replace("\n", "\r").rstrip().encode("utf-16"),
        lambda text: ("\ufeff" + text).encode("utf-16-be"),
        lambda text: text.encode("utf-16-le"),
    ],
)
def test_only_the_numbers_change(cli, saved):
    Path("line.prx").write_bytes(saved(SCRIPT))
    assert cli("fit", "-r", "line.prx", "corpus.xml", "-o", "new.prx").status == 0
    assert Path("new.prx").read_bytes() == saved(FITTED)


def test_the_report_names_estimates_gaps_and_held_out_error(cli):
    report = cli("fit", "-r", "line.prx", "corpus.xml", "-o", "new.prx").stdout
    assert re.search(r'slope\["a"\] +1\S* +-2\.5 +\S+ +\d+', report)
    assert re.search(r'no cases.*slope\["unused"\]', report)
    assert re.search(r"held out +2 +2 ", report)


def test_the_report_says_when_fitting_has_done_harm(cli, corpus_of):
    Path("mean.prx").write_text("param k = 10; NUC { :MS = k; }")
    Path("two.xml").write_bytes(etree.tostring(corpus_of([{"OBS_MS": 50}, {"OBS_MS": 11}])))
    command = ["fit", "-r", "mean.prx", "two.xml", "-o", "new.prx", "--hold-out"]
    assert "do worse" in cli(*command, "C0-1").stdout
    assert "do worse" not in cli(*command, "C0-0").stdout


def test_reports_as_data(cli):
    for name in ("report.csv", "report.json"):
        cli("fit", "-r", "line.prx", "corpus.xml", "--hold-out", "C1-1[0-4]", "--report", name)
    rows = list(csv.DictReader(Path("report.csv").read_text().splitlines()))
    assert [(row["estimate"], row["cases"]) for row in rows[::2]] == [("80", "15"), ("1.5", "0")]
    whole = json.loads(Path("report.json").read_text())
    assert whole["held_out"] == [f"C1-{number}" for number in range(10, 15)]
    assert whole["estimates"][1]["estimate"] == -2.5


def test_a_pipe_in_and_the_script_out(cli):
    run = cli("fit", "-r", "line.prx", stdin=Path("corpus.xml").read_bytes())
    assert run.stdout == FITTED
    assert "held out" in run.stderr


def test_an_include_is_copied_rather_than_overwritten(cli):
    cli("fit", "-r", "main.prx", "corpus.xml", "-o", "new.prx")
    assert Path("parts/offset.prx").read_text() == "param offset = 1; // ms\n"
    assert Path("new.offset.prx").read_text() == "param offset = 80; // ms\n"
    assert predicts_the_corpus(cli, "new.prx")


def test_in_another_folder_includes_keep_their_names_unless_those_are_taken(cli):
    cli("fit", "-r", "main.prx", "corpus.xml", "-o", "out/first.prx")
    wanted = MAIN.replace("k = 1", "k = -2.5").replace('"same"', '"../same.prx"')
    assert Path("out/first.prx").read_text() == wanted
    cli("fit", "-r", "main.prx", "corpus.xml", "-o", "out/second.prx", "--fix", "k")
    assert predicts_the_corpus(cli, "out/first.prx")
    assert not predicts_the_corpus(cli, "out/second.prx")


def test_a_printed_script_holds_its_changed_includes(cli):
    Path("new.prx").write_text(cli("fit", "-r", "main.prx", "corpus.xml").stdout)
    assert predicts_the_corpus(cli, "new.prx")


def test_in_place(cli):
    assert cli("fit", "-r", "main.prx", "corpus.xml", "--in-place").status == 0
    assert Path("main.prx").read_text() == MAIN.replace("k = 1", "k = -2.5")
    assert Path("parts/offset.prx").read_text() == "param offset = 80; // ms\n"


def test_a_value_that_was_set_and_fixed_is_written_too(cli):
    cli("fit", "-r", "line.prx", "corpus.xml", "--set", "offset=80", "--fix", "offset", "-o", "new")
    assert Path("new").read_text(encoding="utf-8") == FITTED


@pytest.mark.parametrize("order", [1, -1])
def test_beside_a_shipped_set_only_ones_own_parameters_are_free(cli, order):
    mine = "param final = 1;\nNUC[../SYL:RWPOS == 1] { :DUR *= final; }\n"
    Path("mine.prx").write_text(mine)
    speak(cli, "-r", "klatt", "-r", "mine.prx", "--set", "final=1.3")
    first, second = ["klatt", "mine.prx"][::order]
    run = cli("fit", "-r", first, "-r", second, "speech.xml", "-o", "out/new.prx")
    assert [path.name for path in Path("out").iterdir()] == ["new.prx"]
    assert Path("out/new.prx").read_text() == mine.replace("= 1;", "= 1.3;")
    assert "-r klatt" in run.stderr
    assert "condition" not in run.stderr


def test_known_constants_of_a_shipped_set_are_recovered(cli):
    truth = {"clause_final": 1.9, "polysyllabic": 0.6, "aspiration": 11, 'inherent["s"]': 140}
    before = {path: path.read_bytes() for path in rules_folder().glob("klatt/*")}
    observed = speak(cli, "-r", "klatt", *(f"--set={name}={k}" for name, k in truth.items()))
    free = [f"--free={name}" for name in truth]
    cli("fit", "speech.xml", *free, "--hold-out", "0", "-o", "new.prx", "--report", "found.json")
    found = json.loads(Path("found.json").read_text())["estimates"]
    assert {each["parameter"]: each["estimate"] for each in found} == pytest.approx(truth)
    assert durations(cli, "speech.xml", "new.prx") == pytest.approx(observed)
    assert before == {path: path.read_bytes() for path in before}
    Path("printed.prx").write_text(cli("fit", "speech.xml", *free, "--hold-out", "0").stdout)
    assert durations(cli, "speech.xml", "printed.prx") == pytest.approx(observed)


def test_pitch_rules_neither_hinder_nor_clutter_a_fit_of_durations(cli):
    speak(cli, "-r", "klatt")
    run = cli("fit", "-r", "klatt", "speech.xml", "--hold-out", "0", "-o", "new.prx")
    assert "condition" not in run.stdout + run.stderr
    assert re.search(r"left alone: \d+ number\(s\) in pauses, [^:]*intonation", run.stdout)
    assert "downstep" not in run.stdout


def test_a_limit_of_the_language_can_be_changed(cli):
    Path("line.prx").write_text(SCRIPT + "NUC { for (int n = 0; n < 900; n += 1) {} }")
    assert cli("fit", "-r", "line.prx", "corpus.xml").status == 0
    assert "steps" in cli("fit", "-r", "line.prx", "corpus.xml", "--limit", "steps=500").stderr


def test_a_fitted_script_fits_again_unchanged(cli):
    options = ["phrases", "--only", "*[0-4]", "--free", "inherent", "--free", "clause_final"]
    cli("fit", "-r", "klatt/durations", *options, "-o", "out/first.prx")
    once = {path: path.read_bytes() for path in Path("out").iterdir()}
    assert cli("fit", "-r", "out/first.prx", *options, "--in-place").status == 0
    assert len(once) == 2
    assert once == {path: path.read_bytes() for path in once}


def test_workers_and_blocks_give_the_same_script(cli, monkeypatch):
    monkeypatch.setattr(pieces, "_BLOCK_BYTES", 200)
    monkeypatch.setattr(tracing, "_PIECES_IN_A_BLOCK", 1)
    assert cli("fit", "-r", "line.prx", "corpus.xml", "--jobs", "2").stdout == FITTED


@pytest.mark.parametrize(
    ("options", "status", "message"),
    [
        (["-o", "parts/offset.prx"], 1, "the rules use this file"),
        (["--report", "main.prx"], 1, "the rules use this file"),
        (["-o", "new", "--report", "new"], 1, "the report is going there"),
        (["-o", "corpus.xml"], 1, "this is the corpus"),
        (["-o", "nowhere/new.prx"], 1, "there is no such folder"),
        (["-o", "new.prx", "--in-place"], 2, "not both"),
        (["--only", "Z"], 1, "nothing to fit to"),
        (["--bounds", "k=2"], 2, "NAME=LOW,HIGH"),
        (["--bounds", "k=nan,"], 2, "NAME=LOW,HIGH"),
        (["--hold-out", "150%"], 2, "a share"),
        (["--shrink", "nan"], 2, "not a count"),
        (["--observed", "A", "--observed", "B"], 2, "one --observed for each"),
        (["--predict", "{not a name"], 1, "cannot be the name of an attribute"),
    ],
)
def test_a_refusal_changes_no_file(cli, options, status, message):
    def files():
        return {path: path.read_bytes() for path in Path().rglob("*.*")}

    before = files()
    run = cli("fit", "-r", "main.prx", "corpus.xml", *options)
    assert (run.status, files()) == (status, before)
    assert message in run.stderr
