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


def test_help_spells_the_languages_as_other_commands_do(cli):
    assert "en-GB|en-US" in cli("lexicon", "lookup", "--help").stdout


@pytest.mark.parametrize(
    ("text", "words", "warns"),
    [
        ("5.5", "high point high", True),
        ("5.25 or 2.5", "high point two five or two point high", True),
        ("5, 55 or 6.1", "high fifty five or six point one", False),
    ],
)
def test_an_entry_inside_a_number_leaves_its_point_and_warns(cli, folder, text, words, warns):
    (folder / "five.exc").write_text("utf8\n5 : <high>\n")
    run = cli("say", text, "--lexicon", "five.exc", "--to", "words")
    assert run.stdout == f"{words}\n"
    assert ("'5' matches a part of a number" in run.stderr) == warns


def test_a_conversion_that_keeps_no_entry_fails_and_writes_nothing(cli, folder):
    (folder / "aliases.exc").write_text("utf8\nmin : <minute>\n")
    (folder / "out.dict").write_text("before")
    run = cli("lexicon", "convert", "aliases.exc", "-o", "out.dict")
    assert run.status == 1
    assert "entries with aliases, left out whole: 'min' (line 2)" in run.stderr
    assert (folder / "out.dict").read_text() == "before"


@pytest.mark.parametrize(
    ("base", "source", "target", "expected"),
    [
        ("", "a.wav", "out/new.pls", 'src="../in%20here/a.wav"'),
        ("", "../a.wav", "new.xml", 'SRC="a.wav"'),
        ("", "./a.wav", "in here/new.pls", 'src="./a.wav"'),
        ("", "/sounds/a.wav", "out/new.pls", 'src="/sounds/a.wav"'),
        ("", "file:///sounds/a.wav", "out/new.pls", 'src="file:///sounds/a.wav"'),
        ("sounds/", "a.wav", "new.pls", 'xml:base="in%20here/sounds/"'),
        ("file:///sounds/", "a.wav", "new.pls", 'src="a.wav"'),
    ],
)
def test_a_converted_lexicon_names_the_same_recordings(cli, folder, base, source, target, expected):
    (folder / "in here").mkdir()
    (folder / "out").mkdir()
    (folder / "in here/old.pls").write_text(
        f'<lexicon xmlns:vox="http://www.voxygen.fr/tts" xml:base="{base}">'
        f'<lexeme><grapheme>a</grapheme><vox:audio src="{source}"/></lexeme></lexicon>'
    )
    assert cli("lexicon", "convert", "in here/old.pls", "-o", target).status == 0
    assert expected in (folder / target).read_text()


@pytest.mark.parametrize(
    ("rows", "columns"),
    [
        ("ˈbɪstə,Bicester\nˈænɪk,Alnwick", (2, 1)),
        ("bIst@\tBicester\n{nIk\tAlnwick", (2, 1)),
        ("B IH1 S T AH0;Bicester\nAE1 N IH0 K;Alnwick", (2, 1)),
        ("1,Bicester,ˈbɪstə\n2,Alnwick,ˈænɪk", (2, 3)),
        (",Bicester,ˈbɪstə\n,Alnwick,ˈænɪk", (2, 3)),
        ("Bicester,town,ˈbɪstə\nAlnwick,castle,ˈænɪk", (1, 3)),
    ],
)
def test_without_a_heading_the_transcriptions_are_found_in_any_column(cli, folder, rows, columns):
    (folder / "sheet.csv").write_text(rows, encoding="utf-8")
    run = cli("lexicon", "lookup", "Bicester", "--lexicon", "sheet.csv")
    assert run.stdout.splitlines()[0].split("\t")[2:] == ['"bI[st].st@', "sheet.csv:1"]
    assert "column {} is read as the words and column {} as".format(*columns) in run.stderr


@pytest.mark.parametrize("word", ["iOS", "NaCl", "C++", "A B C", "ann@example.org", "3:1", "Þór"])
def test_an_odd_spelling_is_not_taken_for_a_transcription(cli, folder, word):
    (folder / "sheet.csv").write_text(f"{word},some thing\n", encoding="utf-8")
    run = cli("say", f"a {word} here", "--from", "text", "--lexicon", "sheet.csv", "--to", "words")
    assert (run.stdout, run.stderr) == ("a some thing here\n", "")


@pytest.mark.parametrize(
    ("content", "status", "message"),
    [
        ("word,ipa\n", 0, "this lexicon has no entries"),
        ('{"min": "minute",\n "hr": "hour"}', 1, "JSON is not a format of lexicon"),
        ('[\n  {"word": "min"}\n]', 1, "JSON is not a format of lexicon"),
    ],
)
def test_a_file_that_gives_no_entries_says_why(cli, folder, content, status, message):
    (folder / "words").write_text(content)
    run = cli("say", "min", "--lexicon", "words", "--to", "words")
    assert run.status == status
    assert message in run.stderr


def test_a_special_lemma_is_listed_as_written(cli, folder):
    (folder / "b.xml").write_text(
        '<lexicon><lemma special="silence"><orth>[pause]</orth><phon>si</phon></lemma>'
        "<lemma><orth>BE</orth><phon>B IY</phon></lemma></lexicon>"
    )
    run = cli("lexicon", "lookup", "[pause]", "--lexicon", "b.xml")
    assert run.stdout.startswith("[pause]\tsi\t\tb.xml:1\tspecial=silence\n")
    assert run.stderr == ""
