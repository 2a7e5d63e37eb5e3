"""Estimates and standard errors against R's `nls`, on the corpus `phrases`."""

import csv
import subprocess

import pytest
from conftest import need_program

SCRIPT = """
param short = 100; param long = 100; param voiced = 1; param compression = 0.1;
NUC[:STRENGTH == "STRONG"] {
    :MS = (:LONG == "Y" ? long : short) * (:VOI == "Y" ? voiced : 1)
        / pow(../SYL:RFPOS, compression);
}
"""
IN_R = """
vowels <- read.csv("stdin")
model <- nls(ms ~ ifelse(is_long == "Y", long, short) * ifelse(is_voiced == "Y", voiced, 1) /
    syllables^compression, vowels, list(short = 100, long = 100, voiced = 1, compression = 0.1))
write.csv(coef(summary(model)))
"""


def test_a_model_of_vowels_agrees_with_nls(cli, tmp_path):
    script, report, program = (tmp_path / name for name in ("a.prx", "report.csv", "nls.R"))
    script.write_text(SCRIPT)
    program.write_text(IN_R)
    cli("fit", "-r", script, "phrases", "--hold-out", "0", "--report", report)
    columns = ["ms=@OBS_MS", "is_long=@LONG", "is_voiced=@VOI", "syllables=../../@RFPOS"]
    options = [part for column in columns for part in ("-c", column)]
    vowels = cli("query", "//NUC[@STRENGTH='STRONG']", "phrases", *options, "--to", "csv").data
    printed = subprocess.check_output([need_program("Rscript"), program], input=vowels).decode()

    peer = list(csv.DictReader(printed.splitlines()))
    ours = list(csv.DictReader(report.read_text().splitlines()))
    assert [row["parameter"] for row in ours] == [row[""] for row in peer]
    for row, expected in zip(ours, peer, strict=True):
        error = float(expected["Std. Error"])
        assert float(row["estimate"]) == pytest.approx(float(expected["Estimate"]), abs=error / 10)
        assert float(row["standard_error"]) == pytest.approx(error, rel=0.01)
