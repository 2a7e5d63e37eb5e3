"""Queries: XPath's own answers, tables, groups, and CSV as R and pandas read it."""

import io
import json
import subprocess
import warnings

import elementpath
import pandas
import pytest
from conftest import need_program
from elementpath.xpath31 import XPath31Parser
from grids import write_grid
from lxml import etree

from prosynth.corpus.querying.reach import depth_of_matches
from prosynth.corpus.querying.search import query
from prosynth.corpus.querying.xpath import Expression

SPEECH = {
    "A-1": "the=DH,AH0:50 | bat=B,AE1:100,T | =sp | sat=S,AE1:120,T",
    "A-2": "a=AH0:40 | bad=B,AE1:200,D | pity=P,IH1:60,T,IY0:90",
    "B-1": "sad=S,AE1:260,D | =sp | lie=L,AY1:300",
}


@pytest.fixture(scope="module")
def corpus(cli, tmp_path_factory):
    folder = tmp_path_factory.mktemp("query")
    for stem, speech in SPEECH.items():
        write_grid(folder / f"{stem}.TextGrid", speech)
    assert cli("import", folder, "-o", folder / "corpus.xml", "--jobs", 1).status == 0
    return folder / "corpus.xml"


@pytest.fixture
def ask(cli, corpus):
    def run(xpath, *options):
        done = cli("query", xpath, corpus, "--to", "json", "--jobs", 1, *options)
        assert done.status == 0, done.stderr
        return json.loads(done.stdout)

    return run


def standard(xpath, corpus, item=None):
    return elementpath.select(corpus, xpath, parser=XPath31Parser, item=item)


STREAMED = [
    "//NUC",
    "//CNS[1]",
    "//SYL[last()]",
    "//*[@OBS_MS > 100]",
    "//(NUC|CNS)[@LABEL = ('T', 'AE1')]",
    "//NUC[../CODA/CNS[@VOI = 'Y']] | //WORD[starts-with(., 's')]",
    "/CORPUS/UTT[@ID != 'A-1']//SYL[following-sibling::SYL]",
    "//NUC[ancestor::UTT/@ID = 'B-1']",
    "//SYL[some $c in .//CNS satisfies $c/@CNT = 'Y']",
    "//*[self::IP or self::AG]",
]
WHOLE = [
    "(//NUC)[last()]",
    "//UTT[2]",
    "//*",
    "/*/*[1]",
    "//*[count(*) = 3]",
    "//UTT[@ID = 'A-1']/following-sibling::*[1]",
    "//WORD[. = 'sat']/following::WORD[1]",
    "//IP/../../*[last()]",
    "//NUC/ancestor::*",
    "//NUC[@OBS_MS > avg(//NUC/@OBS_MS)]",
    "let $longest := max(//@OBS_MS) return //NUC[@OBS_MS = $longest]",
]


@pytest.mark.parametrize("xpath", STREAMED + WHOLE)
@pytest.mark.parametrize("column", ["count(*)", "count(../*)", "count(preceding::WORD)"])
def test_the_answer_is_that_of_xpath_over_the_whole_document(corpus, xpath, column):
    tree = etree.parse(corpus)
    described = ["name()", "string(ancestor-or-self::UTT/@ID)", "string(@OBS_START)", column]
    expected = [
        tuple(standard(each, tree, node) for each in described) for node in standard(xpath, tree)
    ]
    assert expected
    assert query(xpath, corpus, columns=described).rows == expected


@pytest.mark.parametrize("xpath", STREAMED)
def test_usual_queries_need_one_utterance_at_a_time(xpath):
    assert depth_of_matches(Expression(xpath).syntax)


@pytest.mark.parametrize(
    ("xpath", "values"),
    [
        ("count(//NUC)", [9]),
        ("sum(//NUC/@OBS_MS)", [1220]),
        ("avg(//NUC[@LABEL = 'AE1']/@OBS_MS)", [170]),
        ("distinct-values(//CODA/CNS)", ["t", "d"]),
        ("//UTT ! (@ID || ':' || count(IP))", ["A-1:2", "A-2:1", "B-1:2"]),
        ("//WORD => count()", [8]),
        ("//NUC[word(.) = 'lie']/symbol(.)", ["aI"]),
    ],
)
def test_values(ask, xpath, values):
    assert [row["value"] for row in ask(xpath)] == values


def test_per_utterance(ask):
    assert [row["value"] for row in ask("count(//NUC)", "--per-utterance")] == [3, 4, 2]
    rows = ask("(//WORD)[last()]", "--per-utterance", "-c", "word")
    assert [row["word"] for row in rows] == ["sat", "pity", "lie"]


def test_without_columns_a_row_says_where_the_node_is_and_all_that_it_has(ask):
    (row,) = ask("//NUC[@LABEL = 'AY1']")
    expected = {"utterance": "B-1", "word": "lie", "text": "aI", "OBS_MS": 300, "LONG": "Y"}
    assert expected.items() <= row.items()


def test_named_contexts(ask):
    expected = {
        "phone": "t",
        "previous": "I",
        "next": "i",
        "role": "shared",
        "stress": "weak",
        "foot_length": 2,
        "in_word": "last",
        "in_phrase": "last",
        "word": "pity",
    }
    options = [part for name in expected for part in ("-c", name)]
    assert ask("//ONSET/CNS[@AMBI = 'Y']", *options) == [expected]


def test_groups_have_count_mean_and_sample_sd(ask):
    assert ask("//NUC[@LABEL = 'AE1']", "--by", "@VOI", "-c", "ms=@OBS_MS") == [
        {"VOI": "N", "count": 2, "ms_n": 2, "ms_mean": 110, "ms_sd": 14.142},
        {"VOI": "Y", "count": 2, "ms_n": 2, "ms_mean": 230, "ms_sd": 42.426},
    ]


def test_picking_utterances(ask):
    assert ask("//UTT", "-c", "@ID", "--only", "A", "--skip", "*1") == [{"ID": "A-2"}]
    assert len(ask("//NUC", "--limit", 2)) == 2


def test_a_tree_is_left_as_it_was(corpus):
    root = etree.parse(corpus).getroot()
    before = etree.tostring(root)
    with warnings.catch_warnings(action="error"):
        assert len(query("//NUC", root).rows) == len(query("//NUC[//UTT]", root).rows) == 9
    assert etree.tostring(root) == before


AWKWARD = ["@", "@U", '"aI', "a,b", "two\nlines", "ʃ", "3`", "{"]
FORMULAS = ["=1+1", "+A1", "-2+3", "@SUM(A1)", "\t=1"]


@pytest.fixture
def awkward_csv(cli, tmp_path):
    root = etree.Element("UTT", ID="u")
    for place, label in enumerate(AWKWARD + FORMULAS):
        etree.SubElement(root, "NUC", LABEL=label, **({"MS": f"-{place}.5"} if place else {}))
    options = ["-c", "@LABEL", "-c", "@MS", "-c", "long=@MS < -2", "-o", tmp_path / "table.csv"]
    assert cli("query", "//NUC", *options, stdin=etree.tostring(root)).status == 0
    return tmp_path / "table.csv"


def test_pandas_reads_the_csv_and_formulas_stay_text(awkward_csv):
    table = pandas.read_csv(io.BytesIO(awkward_csv.read_bytes()))
    assert list(table.LABEL) == AWKWARD + [f"'{formula}" for formula in FORMULAS]
    assert (table.MS.isna().sum(), table.MS.sum(), table.long.sum()) == (1, -84, 11)


def test_r_reads_the_csv(awkward_csv):
    script = (
        "t <- read.csv(commandArgs(TRUE)); "
        "cat(nrow(t), sum(t$MS, na.rm=TRUE), sum(t$long), t$LABEL[1:4])"
    )
    command = [need_program("Rscript"), "-e", script, awkward_csv]
    assert subprocess.check_output(command, text=True) == '13 -84 11 @ @U "aI a,b'


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["//NUC["], 1, "unexpected end of source\n  //NUC[\n       ^"),
        (["//NUC", "-c", "1 idiv (@OBS_MS - 200)"], 1, "utterance A-2: XPath: Division by zero"),
        (["//NUC", "-c", "stres"], 1, "neither a path nor a context"),
        (["//NUC", "--by", "@VOI", "-c", "word"], 1, "has no mean"),
        (["//NUC", "--only", "C"], 1, "leave no utterance"),
        (["//NUC", "-o", "absent/table.xlsx"], 2, "give its format with --to"),
        (["//nuc"], 0, "nothing matches"),
        (["//NUC", "-c", "OBS_MS"], 0, "column 'OBS_MS' is empty in every row"),
    ],
)
def test_mistakes_are_explained(cli, corpus, arguments, status, message):
    run = cli("query", arguments[0], corpus, *arguments[1:], "--jobs", 1)
    assert run.status == status
    assert message in run.stderr


def test_a_query_cannot_read_files(cli, corpus, tmp_path):
    (tmp_path / "note.txt").write_text("private")
    run = cli("query", f"unparsed-text('{(tmp_path / 'note.txt').as_uri()}')", corpus)
    assert (run.status, run.stdout) == (1, "")


def test_a_column_sees_its_match_alone(ask):
    rows = ask("//UTT", "-c", "at=position()", "-c", "of=last()", "-c", "final=.//WORD[last()]")
    assert rows[0] == {"at": 1, "of": 1, "final": "sat"}


def test_the_library_takes_a_lone_string_as_one_choice(corpus):
    assert query("//UTT", corpus, columns="@ID", only="A-2").rows == [("A-2",)]
    assert query("//WORD", corpus, by="utterance", skip="A").rows == [("B-1", 2)]


@pytest.mark.parametrize("name", ["A-1.TextGrid", "."])
def test_textgrids_are_sent_to_import_first(cli, corpus, name):
    run = cli("query", "//NUC", corpus.parent / name)
    assert run.status == 1
    assert "`prosynth import` makes one" in run.stderr
