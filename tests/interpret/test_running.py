import pytest
from lxml import etree

from prosynth.structure import pieces

UTTERANCE = '<UTT ID="u{0}" x:own="é"><NUC DUR="{0}">a/> &name;</NUC><!-- </UTT> --></UTT>\n'
CORPUS = (
    '<?xml version="1.0"?>\n<!-- before <CORPUS> -->\n'
    "<!DOCTYPE CORPUS [<!ENTITY name \"it's ]>\"><!-- don't -->]>\n"
    '<CORPUS xmlns:x="urn:x" note="a > b">\n'
    + "".join(map(UTTERANCE.replace("/>", "").format, range(1, 30)))
    + "<?keep </UTT> ?><NOTE><![CDATA[</UTT>]]></NOTE><GROUP>"
    + "".join(map(UTTERANCE.replace("/>", "").format, range(30, 40)))
    + "</GROUP>"
    + "".join(map(UTTERANCE.format, range(40, 60)))
    + "</CORPUS>\n<!-- after -->\n"
)


@pytest.fixture
def double(tmp_path):
    script = tmp_path / "double.prx"
    script.write_text("NUC { :DUR *= 2; }")
    return script


@pytest.fixture
def small_pieces(monkeypatch):
    monkeypatch.setattr(pieces, "_BLOCK_BYTES", 300)


def canonical(data):
    return etree.tostring(etree.fromstring(data).getroottree(), method="c14n")


def test_everything_else_passes_through(cli, double, small_pieces):
    expected = etree.fromstring(CORPUS.encode())
    for nucleus in expected.iter("NUC"):
        nucleus.set("DUR", str(2 * int(nucleus.get("DUR"))))
    result = cli("run", "-r", double, "--jobs", 1, stdin=CORPUS.encode())
    assert canonical(result.data) == etree.tostring(expected.getroottree(), method="c14n")
    assert "<!ENTITY name" in result.stdout


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(("block", "jobs"), [(300, 1), (300, 2), (1000, 3)])
def test_the_bytes_are_the_same_however_the_work_is_cut(
    cli, double, monkeypatch, encoding, block, jobs
):
    whole = cli("run", "-r", double, stdin=CORPUS.encode())
    monkeypatch.setattr(pieces, "_BLOCK_BYTES", block)
    saved = CORPUS.replace("\n", "\r\n").encode(encoding)
    result = cli("run", "-r", double, "--jobs", jobs, stdin=saved)
    assert (result.status, result.data) == (0, whole.data)


def test_a_fault_deep_in_a_corpus_has_its_line_and_spoils_nothing(
    cli, double, small_pieces, tmp_path
):
    broken = CORPUS.replace('DUR="25"', "DUR=25")
    line = broken[: broken.index("DUR=25")].count("\n") + 1
    output = tmp_path / "out.xml"
    output.write_text("old")
    result = cli("run", "-r", double, "--jobs", 2, "-o", output, stdin=broken.encode())
    assert (result.status, output.read_text()) == (1, "old")
    assert f"<stdin>:{line}:" in result.stderr


def test_a_truncated_corpus_is_an_error(cli, double, small_pieces):
    result = cli("run", "-r", double, stdin=CORPUS[: CORPUS.index("</CORPUS>\n")].encode())
    assert (result.status, "malformed XML" in result.stderr) == (1, True)


def test_running_totals_cross_utterances_whatever_the_jobs(cli, small_pieces, tmp_path):
    script = tmp_path / "count.prx"
    script.write_text("int n = 0; pass p in order { NUC { n += :DUR; } end { print(n); } }")
    result = cli("run", "-r", script, "--jobs", 2, "-o", tmp_path / "o.xml", stdin=CORPUS.encode())
    assert result.stdout == f"{sum(range(60))}\n"


@pytest.mark.parametrize("jobs", [1, 2])
def test_stages_resume_to_the_same_bytes(cli, small_pieces, jobs):
    text = "Sit down. Stand up, please. Turn round? Now stop."
    interpreted = cli("run", "-r", "klatt", "--jobs", jobs, stdin=cli("build", text).data).data
    assert interpreted == cli("say", text, "--to", "xml").data
    assert cli("run", "-r", "klatt", stdin=interpreted).data == interpreted
    assert cli("export", "--to", "pho", stdin=interpreted).data == cli("say", text).data
    assert cli("say", stdin=cli("build", text).data).data == cli("say", text).data


def test_a_later_format_is_refused(cli, double):
    result = cli("run", "-r", double, stdin='<UTT FORMAT="2" ID="u"/>')
    assert (result.status, "format 2" in result.stderr) == (1, True)


def test_a_misspelt_name_is_warned_of_only_in_our_documents(cli, tmp_path):
    script = tmp_path / "typo.prx"
    script.write_text('SYL[:STRENTH == "STRONG"] { :DUR *= 2; }')
    assert "STRENGTH" in cli("say", "lie", "-r", "klatt", "-r", script).stderr
    assert "STRENGTH" in cli("run", "-r", script, stdin=cli("build", "lie").data).stderr
    assert cli("run", "-r", script, stdin="<book/>").stderr == ""


def test_figure_3_on_figure_2(cli, shared):
    examples = shared / "examples"
    result = cli("run", "-r", examples / "figure3.prx", examples / "figure2.xml")
    assert etree.fromstring(result.data).xpath("//@DUR") == ["1.2"]


def test_figure_3_on_a_whole_utterance(cli, shared):
    built = cli("build", "`lie `lies `lied `light `life").data
    result = cli("run", "-r", shared / "examples" / "figure3.prx", stdin=built)
    factors = [nucleus.get("DUR") for nucleus in etree.fromstring(result.data).iter("NUC")]
    assert factors == ["1.2", "1.6", "1.2", "0.7", None]
