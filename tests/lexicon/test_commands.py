"""Lexicons as a user meets them, on the command line."""

import gzip

import pytest

WORDS = """utf8
Port : <harbour>
Port Ash : <the old town>
min : <minute>
GNU : <GNU is not Unix>
$5 : <a fiver>
tomato : [t @ m * ei t ou] (NOUN)
"""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "words.exc").write_text(WORDS)
    return tmp_path


def phones(run):
    return " ".join(line.split()[0] for line in run.stdout.splitlines() if line[0] != "_")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Port Ash is near Port.", "the old town is near harbour"),
        ("It is in Port\n   Ash, I think.", "it is in the old town i think"),
        ("One min for mint.", "one minute for mint"),
        ("GNU", "g n u is not unix"),
        ("Pay $5, not $6.", "pay a fiver not six dollars"),
    ],
)
def test_aliases_come_before_normalisation(cli, text, words):
    run = cli("say", text, "--lexicon", "words.exc", "--to", "words")
    assert (run.stdout.lower(), run.stderr) == (f"{words}\n", "")


def test_the_last_lexicon_comes_first_and_the_built_in_last(cli, folder):
    (folder / "more.csv").write_text("word,sampa\ntomato,'tQm\n")
    both = ("--lexicon", "words.exc", "--lexicon", "more.csv")
    assert phones(cli("say", "tomato", *both)) == "t Q m"
    rows = [
        row.split("\t") for row in cli("lexicon", "lookup", "tomato", *both).stdout.splitlines()
    ]
    assert rows[:2] == [
        ["tomato", "'tQm", '"tQm', "more.csv:2"],
        ["tomato", "t @ m * ei t ou", 't@."meI[t].t@U', "words.exc:7", "role=vox:NOUN"],
    ]
    assert [row[3] for row in rows[2:]] == ["eSpeak NG"]


def test_a_phrase_is_looked_up_whole_or_else_word_by_word(cli):
    run = cli("lexicon", "lookup", "Port  Ash", "Port cat", "--lexicon", "words.exc")
    words = [row.split("\t")[0] for row in run.stdout.splitlines()]
    assert words == ["Port Ash", "Port", "Port", "cat"]


def test_american_ipa(cli):
    run = cli("lexicon", "lookup", "father", "--lang", "en-US", "--alphabet", "ipa")
    assert run.stdout.split("\t")[1] == "ˈfɑðɚ"


def test_a_word_that_the_terminal_could_not_decode(cli):
    assert cli("lexicon", "lookup", "caf\udcc3\udca9").stdout.startswith("café\t")


def test_another_language_is_looked_up_but_not_spoken(cli, folder):
    (folder / "fr.exc").write_bytes('cp1252\nn° : [NUMEI"RAU"] /i\n'.encode("cp1252"))
    assert cli("lexicon", "lookup", "N°", "--lexicon", "fr.exc").stdout.startswith(
        'N°\tNUMEI"RAU"\t\tfr.exc:2\n'
    )
    run = cli("say", "one", "--lexicon", "fr.exc")
    assert (run.status, run.stdout) == (1, "")
    assert "only English is spoken" in run.stderr


def test_a_near_sound_is_said_with_a_warning(cli, folder):
    (folder / "a.csv").write_text("word,ipa\nrouge,ʁuːʒ\n", encoding="utf-8")
    run = cli("say", "rouge", "--lexicon", "a.csv")
    assert phones(run) == "r u: Z"
    assert run.stderr == "warning: a.csv:2: English has no 'ʁ' (U+0281): it is said as 'r'\n"


@pytest.mark.parametrize(
    "symbols",
    [
        "# mine\nKK k\nAA {\nTS t s\n",
        "\ufeffSymbol,SAMPA\r\nKK,k\r\n,\r\nAA,{\r\nTS,t s\r\n",
        'sep=;\n"KK";"k"\n"AA";"{"\n"TS";"t s"\n',
    ],
)
def test_a_symbol_map(cli, folder, symbols):
    (folder / "map.csv").write_bytes(symbols.encode())
    (folder / "own.dict").write_text("pets KK AA TS\n")
    assert phones(cli("say", "pets", "--lexicon", "own.dict", "--symbols", "map.csv")) == "k { t s"


@pytest.mark.parametrize(
    ("symbols", "message"),
    [
        ("KK k\nAA\n", "map.txt:2: expected SAMPA phones after the symbol 'AA'"),
        ("KK q\n", "map.txt:1: 'q' is not the SAMPA of an English phone"),
        ("KK k\nKK g\n", "map.txt:2: 'KK' is already mapped to 'k'"),
        ("\n", "map.txt: the symbol map is empty"),
    ],
)
def test_a_bad_symbol_map(cli, folder, symbols, message):
    (folder / "map.txt").write_text(symbols)
    run = cli("lexicon", "lookup", "a", "--symbols", "map.txt")
    assert (run.status, run.stderr) == (1, f"error: {message}\n")


def test_converting_there_and_back_through_a_pipe(cli):
    there = cli("lexicon", "convert", "--to", "pls", stdin=WORDS)
    back = cli("lexicon", "convert", "-", "--to", "exc", stdin=there.data)
    assert (back.stdout, there.stderr, back.stderr) == (WORDS, "", "")


def test_the_name_picks_the_format_and_losses_are_listed(cli, folder):
    run = cli("lexicon", "convert", "words.exc", "-o", "words.xml.gz")
    assert b"<orth>tomato</orth>" in gzip.decompress((folder / "words.xml.gz").read_bytes())
    assert run.status == 0
    assert "not kept in bliss: roles: 'tomato' (line 7)" in run.stderr
    assert "aliases, left out whole: 'Port' (line 2)" in run.stderr


def test_a_failed_conversion_leaves_the_target_alone(cli, folder):
    (folder / "bad.pls").write_text("<lexicon>\n<lexeme>")
    run = cli("lexicon", "convert", "bad.pls", "-o", "words.exc")
    assert (run.status, (folder / "words.exc").read_text()) == (1, WORDS)
    assert cli("lexicon", "convert", "words.exc", "-o", "words.odd").status == 2
