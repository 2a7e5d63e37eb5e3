import csv
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

PROSYNTH = [sys.executable, "-m", "prosynth"]
LONG_TEXT = "The quick brown fox jumps over the lazy dog.\n" * 4000


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["say", "..."], 1, "nothing to say"),
        (["say", "-f", "absent.txt"], 1, "absent.txt: cannot read"),
        (["say", "lie", "--voice", "fr1"], 1, "no voice 'fr1'"),
        (["say", "lie", "-r", "absent"], 1, "absent"),
        (["say", "lie", "-r", "emphasis"], 1, "-r klatt"),
        (["say", "lie", "--set", "clause_finel=2"], 1, "clause_final"),
        (["say", "l#aI", "--from", "sampa"], 1, "#"),
        (["say", "lie", "--set", "clause_final"], 2, "NAME=NUMBER"),
        (["say", "lie", "--set", "clause_final=nan"], 2, "NAME=NUMBER"),
        (["say", "lie", "-f", "too.txt"], 2, "not both"),
        (["say", "lie", "--sweep", "clause_final=1:2"], 2, "FROM:TO:STEPS"),
        (["say", "lie", "--sweep", "clause_final=1:2:99999"], 1, "limit"),
        (["run"], 2, "--rules"),
    ],
)
def test_bad_input_gives_one_message_and_no_file(cli, tmp_path, arguments, status, message):
    result = cli(*arguments, "-o", tmp_path / "out.pho")
    assert (result.status, result.stdout, list(tmp_path.iterdir())) == (status, "", [])
    assert message in result.stderr


def test_the_extension_picks_the_format(cli, tmp_path):
    for name, opening in [("a.WAV", b"RIFF"), ("é b.textgrid", b"File type"), ("a.txt", b"lie")]:
        assert cli("say", "lie", "-o", tmp_path / name).status == 0
        assert (tmp_path / name).read_bytes().startswith(opening)
    assert cli("say", "lie", "-o", tmp_path / "a.mp3").status == 2


def test_a_folder_gets_a_file_for_each_utterance_whatever_its_id(cli, tmp_path):
    corpus = cli("say", "--lines", "--to", "xml", stdin="one\ntwo\nthree\n").stdout
    for old, new in [("UTT1", "../up"), ("UTT2", "same"), ("UTT3", "SAME")]:
        corpus = corpus.replace(f'ID="{old}"', f'ID="{new}"')
    assert cli("export", "--to", "words", "-o", f"{tmp_path}/out/", stdin=corpus).status == 0
    files = {str(path.relative_to(tmp_path)): path.read_text() for path in tmp_path.rglob("*.txt")}
    assert files == {"out/_._up.txt": "one\n", "out/same.txt": "two\n", "out/SAME-2.txt": "three\n"}


def test_a_sweep_writes_each_step_and_lists_them(cli, tmp_path):
    sweeps = ["--sweep", "clause_final=1:2:3", "--sweep", "closing_silence=0:100:2"]
    assert cli("say", "lie", *sweeps, "-o", f"{tmp_path}/").status == 0
    rows = list(csv.DictReader((tmp_path / "stimuli.csv").read_text().splitlines()))
    assert [float(row["clause_final"]) for row in rows] == [1, 1, 1.5, 1.5, 2, 2]
    for row in rows:
        lines = [line.split() for line in (tmp_path / row["file"]).read_text().splitlines()]
        assert int(lines[2][1]) == round(150 + 100 * 1.2 * float(row["clause_final"]))
        assert sum(int(line[1]) for line in lines[3:]) == float(row["closing_silence"])


@pytest.mark.parametrize("to", ["pho", "xml", "wav"])
def test_an_impossible_duration_names_the_node_and_the_rule(cli, tmp_path, to):
    script = tmp_path / "bad.prx"
    script.write_text('\n"my slip"\nNUC { :DUR *= -9; }')
    result = cli("say", "lie", "-r", "klatt", "-r", script, "--to", to)
    assert result.status == 1
    for part in ("NUC", '"lie"', "negative", "my slip", "bad.prx:3"):
        assert part in result.stderr


def test_guessed_words_can_be_listed(cli):
    assert cli("say", "The florpitude rose.", "--guessed").stderr.count("guessed") == 1


@pytest.mark.parametrize("to", ["pho", "xml", "json", "textgrid"])
def test_any_number_of_jobs_gives_the_same_bytes(cli, to):
    text = " ".join(f"Count to {number}, please." for number in range(40))
    one, two = (cli("say", text, "--to", to, "--jobs", jobs) for jobs in (1, 2))
    assert (one.status, one.data) == (0, two.data)


@pytest.fixture
def long_job(tmp_path):
    (tmp_path / "in.txt").write_text(LONG_TEXT)
    command = [*PROSYNTH, "say", "-f", tmp_path / "in.txt", "--jobs", "2"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(command, start_new_session=True, **pipes) as process:
        process.stdout.readline()
        yield process


def test_a_pipe_that_closes_early_is_no_error(long_job):
    long_job.stdout.close()
    assert (long_job.stderr.read(), long_job.wait()) == (b"", 141)


def test_ctrl_c_stops_the_workers_quietly(long_job):
    os.killpg(long_job.pid, signal.SIGINT)
    assert (long_job.communicate()[1].strip(), long_job.returncode) == (b"interrupted", 130)


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="no /dev/full here")
def test_a_full_disk_is_one_message():
    with Path("/dev/full").open("wb") as full:
        run = subprocess.run([*PROSYNTH, "say", "lie"], stdout=full, stderr=subprocess.PIPE)
    assert (run.returncode, run.stderr.count(b"\n")) == (1, 1)
    assert b"No space left" in run.stderr


def test_a_textgrid_is_not_read_aloud(cli):
    run = cli("say", stdin=cli("say", "lie", "--to", "textgrid").stdout.encode("utf-16"))
    assert (run.status, run.stdout) == (1, "")
    assert "prosynth import" in run.stderr


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        (' RWPOS="1"', "", 'SYL[1] in "lie": it has no RWPOS'),
        (">l<", ">L9<", "CNS[1] in \"lie\": unknown symbol 'L9'"),
        ("RHYME", "RIME", "it has no RHYME"),
    ],
)
@pytest.mark.parametrize("command", [["say"], ["run", "-r", "klatt"]])
def test_a_fault_in_a_tree_is_laid_to_the_tree(cli, command, old, new, cause):
    run = cli(*command, stdin=cli("build", "lie").stdout.replace(old, new))
    assert (run.status, run.stdout) == (1, "")
    assert cause in run.stderr


def test_a_fragment_of_a_tree_is_not_read_aloud(cli):
    run = cli("say", stdin='<AG HEAD="Y"><FOOT/></AG>')
    assert (run.status, run.stdout) == (1, "")


def test_a_pitch_that_the_intonation_will_replace_is_warned_of(cli, tmp_path):
    (tmp_path / "mine.prx").write_text("NUC { :F0 *= 2; }")
    assert "this is lost" in cli("say", "lie", "-r", "klatt", "-r", tmp_path / "mine.prx").stderr
