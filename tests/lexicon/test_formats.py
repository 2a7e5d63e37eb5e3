import gzip

import pytest

from prosynth.lexicon.files import parse_lexicon
from prosynth.lexicon.matching import find_matches
from prosynth.phonology.pronunciation import Syllable
from prosynth.phonology.syllables import syllabify
from prosynth.support.errors import ProsynthError, ProsynthWarning

pytestmark = pytest.mark.filterwarnings("error")


def load(text, name="test", encoding="utf-8"):
    return parse_lexicon(text.encode(encoding), name)


def load_with_warnings(text):
    with pytest.warns(ProsynthWarning) as caught:
        lexicon = load(text)
    return lexicon, [str(warning.message) for warning in caught]


def words(lexicon):
    return [grapheme for entry in lexicon.entries for grapheme in entry.graphemes]


def test_pls_ignores_other_namespaces_and_takes_an_alphabet_per_phoneme(pls, said):
    lexicon = pls(
        '<meta name="a" content="b"/><metadata><x:y xmlns:x="urn:x"/></metadata>'
        '<lexeme xmlns:x="urn:x" x:opt="i" xml:id="one"><x:grapheme>no</x:grapheme>'
        '<phoneme alphabet="x-voxygen" vox:idl="[+1,2]k[3]a">k * a t</phoneme>'
        "<grapheme>\n  c<!-- a note -->at </grapheme><grapheme>kat</grapheme>"
        "<example>A cat.</example></lexeme>"
    )
    assert said("cat kat Cat no", lexicon) == "[k { t] [k { t] Cat no"
    [entry] = lexicon.entries
    assert (entry.identifier, entry.examples) == ("one", ("A cat.",))
    assert entry.readings[0].units == "[+1,2]k[3]a"


@pytest.mark.parametrize(
    ("bad", "cause"),
    [
        ("<lexeme><alias>x</alias></lexeme>", "has no <grapheme>"),
        ("<lexeme><grapheme>x</grapheme></lexeme>", "has no <phoneme>"),
        ("<lexeme><grapheme>x</grapheme><phoneme> </phoneme></lexeme>", "<phoneme> is empty"),
        ('<lexeme vox:opt="q"><grapheme>x</grapheme><alias>y</alias></lexeme>', "vox:opt"),
        ('<lexeme vox:scope="all"><grapheme>x</grapheme><alias>y</alias></lexeme>', "vox:scope"),
        ('<lexeme><grapheme>x</grapheme><alias prefer="yes">y</alias></lexeme>', "prefer"),
        ("<lexeme><grapheme>x</grapheme><vox:audio/></lexeme>", "needs a src"),
        ('<lexeme><grapheme>x</grapheme><vox:audio src="a" speed="-5%"/></lexeme>', "speed"),
        ("<lexem/>", "no <lexem>"),
    ],
)
def test_a_bad_lexeme_is_reported_and_the_rest_kept(pls, bad, cause):
    good = "<lexeme><grapheme>{}</grapheme><alias>z</alias></lexeme>"
    with pytest.warns(ProsynthWarning, match=rf"test\.pls:3: .*{cause}"):
        lexicon = pls(f"{good.format('a')}\n{bad}\n{good.format('b')}")
    assert words(lexicon) == ["a", "b"]


def test_lines_are_right_in_a_long_file(pls):
    lexemes = "<lexeme>\n<grapheme>a</grapheme>\n<alias>z</alias>\n</lexeme>" + "\n" * 17
    lexicon = pls(lexemes * 4000)
    assert [entry.readings[0].line for entry in lexicon.entries] == list(range(4, 80004, 20))
    assert [entry.line for entry in lexicon.entries] == list(range(2, 80002, 20))


def test_exc_escapes_options_and_precedence(said):
    lexicon = load(
        "// mine\n\nutf8\n"
        "http\\://www : <web> // a comment\n"
        "a\\\\b:<slash>\n"
        "tts : <text to speech> (NCoesm) /i /d\n"
        "TTS : <too late>\n"
        "speech : [s p * a t]\n"
        "API : [* ei | p * ii] /s sigle\n"
    )
    assert said("http://www a\\b TTS ṭts API", lexicon) == (
        "<web> <slash> <text to speech> <text to speech> API"
    )
    assert said("speech API", lexicon, say_as="sigle") == "[s p { t] [eI][p i:]"
    assert lexicon.entries[0].comments == ("mine", "a comment")
    assert lexicon.entries[2].roles == ("vox:NCoesm",)


@pytest.mark.parametrize(
    ("declared", "encoding", "word"),
    [
        ("utf8", "utf-8-sig", "é"),
        ("utf8", "utf-16", "é"),
        ("cp1252", "cp1252", "€"),
        ("cp1256", "cp1256", "ع"),
        ("cp437", "cp437", "ñ"),
        ("cp840", "cp850", "ø"),
        ("iso-latin-1", "latin-1", "ð"),
        ("iso-latin-2", "iso8859-2", "ł"),
        ("iso-latin-6", "iso8859-10", "ŋ"),
        ("iso-latin-15", "iso8859-15", "œ"),
        ("iso-latin-16", "iso8859-16", "ș"),
    ],
)
def test_exc_encodings(declared, encoding, word):
    assert words(load(f"{declared}\r\n{word} : <x>\r\n", encoding=encoding)) == [word]


def test_bad_exc_lines():
    lexicon, warnings = load_with_warnings("utf8\na : <x>\nb <y>\nc : <z> /q\nd : []\ne : <x>")
    assert words(lexicon) == ["a", "e"]
    assert [warning.split()[0] for warning in warnings] == ["test:3:", "test:4:", "test:5:"]


BLISS = """<lexicon><phoneme-inventory>
<phoneme><symbol>AH</symbol></phoneme><phoneme><symbol>EY</symbol></phoneme>
</phoneme-inventory>
<lemma><orth>A</orth><phon weight="1">AH</phon><phon weight="3">EY</phon></lemma>
{}</lexicon>"""


def test_bliss_weights_are_normalised_and_the_likeliest_is_said(said):
    lexicon = parse_lexicon(gzip.compress(BLISS.format("").encode()), "test")
    assert lexicon.entries[0].probabilities() == [0.25, 0.75]
    assert said("a", lexicon) == "[eI]"


@pytest.mark.parametrize(
    ("phon", "cause"),
    [
        ('<phon weight="1" score="0">AH</phon>', "not both"),
        ('<phon score="-1">AH</phon>', "score must be a number"),
        ('<phon weight="nan">AH</phon>', "weight must be a number"),
    ],
)
def test_a_bad_bliss_pronunciation(phon, cause):
    lemma = f"<lemma><orth>O</orth>{phon}<phon>EY</phon></lemma>"
    lexicon, [warning] = load_with_warnings(BLISS.format(lemma))
    assert warning.startswith("test:5: ")
    assert cause in warning
    assert [reading.text for reading in lexicon.entries[1].readings] == ["EY"]


def test_a_symbol_missing_from_the_inventory_is_told_once_and_still_said(said):
    lemma = "<lemma><orth>O</orth><phon>OW</phon><phon>OW OW</phon></lemma>"
    lexicon, warnings = load_with_warnings(BLISS.format(lemma))
    assert warnings == ["test:5: 'OW' is not in the <phoneme-inventory>"]
    assert said("O", lexicon) == "[@U]"


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.dict", ";;; old style\nTOMATO  T AH0 M EY1 T OW0\nTOMATO(1)  T AH0 M AA1 T OW0\n"),
        ("a.dict", "tomato T AH0 M EY1 T OW0 # fruit, red\ntomato(2) T AH0 M AA1 T OW0\n"),
        (
            "a.dict",
            "<unk>\tspn\ntomato\t0.2\t0.1\t1.0\t1.2\tt ə m ɑ t ow\ntomato\t0.99\tt ə m ej t ow",
        ),
        ("a.txt", "tomato t @ m 'eI t @U\n"),
        ("a.txt", "!SIL SIL\n<NOISE> NSN\n<UNK> SPN\nTOMATO  T AH0 M EY1 T OW0\n"),
        ("a.txt", "tomato\t/təˈmeɪtoʊ/, /təˈmɑtoʊ/\n"),
        ("a.csv", 'tomato,"[təˈmeɪtoʊ]; [təˈmɑtoʊ]"\n'),
        ("a.csv", "TOMATO(1), t ə m ˈeɪ t əʊ\nTOMATO(2), t ə m ˈɑː t əʊ\n"),
        ("a.tsv", "tomato\tt ə m e ɪ t o ʊ\n"),
        ("a.csv", "tomato,təˈmeɪtoʊ\n"),
        ("a.csv", 'My words;\n;\n"Word";"Pronunciation"\n"tomato";" /təˈmeɪtoʊ/ "\n;\n'),
        ("a.csv", "sep=;\nIPA;Notes;Word\ntəˈmeɪtoʊ;a, b;tomato\n"),
        ("a.csv", 'tomato,"t@""meIt@U"\n'),
        ("a.csv", 'word,notes,ipa\ntomato,"red\nword,or,green",təˈmeɪtoʊ\n'),
        ("a.csv", 'cat,"k{t\ndog,"dQg\ntomato,t@"meIt@U\n'),
        ("a.txt", 'tomato\t"t @ m ""eI t @U"\n'),
        ("a.txt", "tomato\t0.9\tT AH0 M EY1 T OW0\ta red fruit\n"),
        ("a.txt", "tomato\tT\tAH0\tM\tEY1\tT\tOW0\n"),
        ("a.tsv", 'word\tsampa\ntomato\tt@"meIt@U\n'),
        ("a.txt", "Word\tPronunciation\ntomato\tT AH0 M EY1 T OW0\n"),
        ("-", "tomato,t ah0 m ey1 t ow0\n"),
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_plain_dictionaries(said, name, text, encoding):
    lexicon = load(text.replace("\n", "\r\n"), name, encoding)
    assert said("Tomato word", lexicon) == "[t @ m eI t @U] word"


@pytest.mark.parametrize(
    "text",
    [
        "US,United States\nasap,as soon as possible\n",
        "US\tUnited States\nasap\tas soon as possible\n",
        "word,alias\nUS,United States\nasap,as soon as possible\n",
        "US,United States\nzog,zɒɡ\nasap,as soon as possible\n",
    ],
)
def test_a_spreadsheet_of_aliases(said, text):
    assert said("US us ASAP", load(text)) == "<United States> us <as soon as possible>"


def test_a_spreadsheet_of_respellings(said):
    lexicon = load("Word,Pronunciation\nSQL,sequel\nSiobhan,shiv-AWN\nNiamh,NEEV\n")
    assert said("SQL Siobhan Niamh", lexicon) == "<sequel> <shiv-AWN> <NEEV>"


def test_a_bad_dictionary_line():
    lexicon, warnings = load_with_warnings("a AH0\nb\nc S IY1\nd D EE1\ne IY1\n")
    assert words(lexicon) == ["a", "c", "d", "e"]
    assert warnings == [
        "test:2: expected a pronunciation after 'b'; the entry is left out",
        "test:4: unknown arpabet symbol 'EE' in 'D EE1'",
    ]


PITY = """<LEXICON FORMAT="{format}"><ENTRY><WORD>pity</WORD><SYLSEQ>
<SYL STRENGTH="STRONG"><ONSET><CNS>p</CNS></ONSET>
<RHYME><NUC><VOC>I</VOC></NUC><CODA><CNS>t</CNS></CODA></RHYME></SYL>
<SYL STRENGTH="WEAK"><RHYME><NUC><VOC>{vowel}</VOC></NUC></RHYME></SYL>
</SYLSEQ></ENTRY></LEXICON>"""


def test_a_users_syllables_are_kept():
    [match] = find_matches("pity", [load(PITY.format(format=1, vowel="i"))], "en-GB")
    assert syllabify(match.parts[0].pronunciation) == (
        Syllable(("p",), "I", ("t",), stress=1),
        Syllable((), "i"),
    )


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "test: the lexicon is empty"),
        (b"<speak>Hello</speak>", "test:1: not a lexicon: the root is <speak>"),
        (b"<lexicon>\n<lexeme>\n</lexicon>", "test:3:.*malformed XML"),
        (b"// a\nword : <x>\n", "test:2: the encoding line is missing"),
        (b"klingon\nword : <x>\n", "test:1: unknown encoding 'klingon'"),
        (b"\x1f\x8b\x08broken", "cannot unpack"),
        (b"PK\x03\x04", "save the sheet as CSV"),
        (b"\x89PNG\x00\x00\x01\xff\xfe", "not a text file"),
        (b"one\ntwo\n", "test:1: expected a pronunciation after 'one'; no entry"),
        (b"It was the best of times\nand the worst of them\n", "test:1: not a lexicon"),
        (PITY.format(format=2, vowel="i").encode(), "format 2"),
        (PITY.format(format=1, vowel="y").encode(), "test:4: unknown vowel 'y'"),
    ],
)
def test_refusals(data, message):
    with pytest.raises(ProsynthError, match=message):
        parse_lexicon(data, "test")


def test_no_external_entity_is_read(tmp_path):
    secret = tmp_path / "secret.txt"
    secret.write_text("hidden")
    with pytest.raises(ProsynthError, match="never loaded"):
        load(
            f'<!DOCTYPE lexicon [<!ENTITY e SYSTEM "{secret.as_uri()}">]>'
            "<lexicon><lexeme><grapheme>a</grapheme><alias>&e;</alias></lexeme></lexicon>"
        )


def test_no_external_dtd_is_read(tmp_path):
    secret = tmp_path / "secret.dtd"
    secret.write_text('<!ENTITY e "hidden">')
    with pytest.raises(ProsynthError) as raised:
        load(
            f'<!DOCTYPE lexicon SYSTEM "{secret.as_uri()}">'
            "<lexicon><lexeme><grapheme>a</grapheme><alias>&e;</alias></lexeme></lexicon>"
        )
    assert "hidden" not in str(raised.value)


def test_a_file_past_the_limit_of_size_is_refused(monkeypatch):
    monkeypatch.setattr("prosynth.lexicon.files.LARGEST_MB", 1)
    with pytest.raises(ProsynthError, match="1 MB at most"):
        parse_lexicon(gzip.compress(b"a AH0\n" * 200_000), "test")
