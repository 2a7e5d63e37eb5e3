from dataclasses import replace

import pytest

from prosynth.lexicon.builtin.cmu import dictionary_path
from prosynth.lexicon.conversion import FORMATS, write_lexicon
from prosynth.lexicon.files import load_lexicon, parse_lexicon
from prosynth.lexicon.model import Phonemes
from prosynth.phonology.alphabets import Alphabet
from prosynth.support.errors import ProsynthError

RICH = """<meta name="author" content="A &amp; B"/><metadata><x:y xmlns:x="urn:x"/></metadata>
<!-- the first -->
<lexeme xml:id="a" role="c:NN vox:N" vox:opt="id" vox:say-as="name" vox:scope="external"
xmlns:c="urn:c"><grapheme>rouge</grapheme><grapheme>a:b\\c</grapheme>
<phoneme vox:idl="[1]r">/ʁuːʒ/</phoneme><phoneme prefer="true" alphabet="x-sampa">"ru:dZ</phoneme>
<alias xml:lang="en-US">red &lt;3</alias><vox:audio src="r.wav" gain="+3dB" speed="110%"/>
<example>Rouge.</example><vox:lemma>red</vox:lemma></lexeme>
<lexeme><grapheme>go on</grapheme><phoneme>ˈɡəʊ (1.5) ˈɒn</phoneme></lexeme>
<lexeme><grapheme>city</grapheme><phoneme>ˈsɪt.i</phoneme></lexeme>"""


def converted(lexicon, to):
    text, losses = write_lexicon(lexicon, to)
    return parse_lexicon(text.encode(), f"copy{FORMATS[to].suffixes[0]}"), [
        loss.what for loss in losses
    ]


def content(lexicon):
    def plain(reading):
        extra = {"syllables": ()} if isinstance(reading, Phonemes) else {}
        return replace(reading, line=None, **extra)

    entries = [
        replace(entry, line=None, readings=tuple(map(plain, entry.readings)))
        for entry in lexicon.entries
    ]
    heading = lexicon.language, lexicon.base, lexicon.meta, lexicon.inventory, lexicon.namespaces
    return entries, heading


def there_and_back(lexicon, *formats):
    for to in formats:
        lexicon, losses = converted(lexicon, to)
        assert losses == []
    return lexicon


@pytest.mark.parametrize("route", [["pls"], ["prosynth", "pls"]])
def test_all_of_pls_survives(pls, route):
    lexicon = pls(RICH)
    assert content(there_and_back(lexicon, *route)) == content(lexicon)


@pytest.mark.parametrize("via", [[], ["prosynth"]])
@pytest.mark.parametrize("form", ["pls", "bliss"])
def test_real_files_survive(shared, form, via):
    paths = [path for path in (shared / "samples" / form).iterdir() if "empty" not in path.name]
    assert len(paths) >= 4
    for path in paths:
        lexicon = load_lexicon(path)
        assert content(there_and_back(lexicon, *via, form)) == content(lexicon)


@pytest.mark.parametrize("via", ["exc", "pls", "prosynth"])
@pytest.mark.parametrize(
    "text",
    [
        'utf8\nn° : [NUMEI"RAU"] (NCoesm) /i /d // number\nA\\:\\\\ : <a b> /s sigle\n',
        "utf8\nTTS : <to speak>\nspeak : [s p * ii k]\nspeak : [s p * ei k]\n",
    ],
)
def test_exc_survives(text, via):
    lexicon = there_and_back(parse_lexicon(text.encode(), "a.exc"), via)
    assert write_lexicon(lexicon, "exc") == (text, [])


@pytest.mark.parametrize("via", FORMATS)
def test_cmudict_survives(via):
    lines = dictionary_path().read_text(encoding="utf-8").splitlines(keepends=True)
    text = "".join(line for line in lines[::400] if not set("#(") & set(line))
    lexicon = parse_lexicon(text.encode(), "a.dict")
    lexicon.language = "en-US"
    assert write_lexicon(converted(lexicon, via)[0], "cmudict")[0] == text


@pytest.mark.parametrize("via", ["mfa", "prosynth"])
def test_the_aligners_dictionary_survives(via):
    text = "<unk>\tspn\ncake\t0.99\t0.1\t1.0\t1.2\tcʰ ej k\ncake\t0.2\t0.1\t1.0\t1.2\tk ej k\n"
    lexicon = there_and_back(parse_lexicon(text.encode(), "a.dict"), via)
    assert write_lexicon(lexicon, "mfa") == (text, [])


@pytest.mark.parametrize(
    ("to", "expected"),
    [
        ("cmudict", "tomato T AH0 M EY1 T OW0\n"),
        ("mfa", "tomato\tt ə m ˈeɪ t oʊ\n"),
        ("exc", "utf8\ntomato : [t @ . m * ei t ou]\n"),
        ("csv", "\ufeffword,ipa\ntomato,/tə'meɪtoʊ/\n"),
    ],
)
def test_what_is_written(pls, to, expected):
    lexeme = "<lexeme><grapheme>tomato</grapheme><phoneme>/tə'meɪtoʊ/</phoneme></lexeme>"
    assert write_lexicon(pls(lexeme, 'alphabet="ipa" xml:lang="en-US"'), to)[0] == expected


@pytest.mark.parametrize("to", FORMATS)
def test_the_preferred_pronunciation_is_still_said(pls, said, to):
    lexicon = pls(
        "<lexeme><grapheme>lead</grapheme><phoneme>lɛd</phoneme>"
        '<phoneme prefer="true">liːd</phoneme></lexeme>'
    )
    assert said("lead", converted(lexicon, to)[0]) == "[l i: d]"


def test_losses_are_listed(pls):
    assert set(converted(pls(RICH), "exc")[1]) == {
        "the language (en-GB)",
        "the meta data",
        "identifiers",
        "scope",
        "lemmas",
        "examples",
        "audio",
        "acoustic units (vox:idl)",
        "the language of aliases",
        "exact phones (the nearest are written)",
        "prefer (but the preferred comes first)",
    }
    assert set(converted(pls(RICH), "cmudict")[1]) >= {
        "aliases",
        "roles",
        "say-as",
        "syllable boundaries",
        "entries with pronunciations, left out whole",
    }


def test_another_languages_phones_are_not_made_english(pls):
    lexicon = pls(
        "<lexeme><grapheme>tu</grapheme><phoneme>t͡syː</phoneme></lexeme>",
        'alphabet="ipa" xml:lang="de"',
    )
    assert write_lexicon(lexicon, "mfa")[0] == "tu\tt͡s yː\n"
    with pytest.raises(ProsynthError, match=r"none of these entries.*the language \(de\)"):
        write_lexicon(lexicon, "cmudict")
    assert str(write_lexicon(lexicon, "pls", Alphabet.ARPABET)[1][0]).startswith("the change to")


@pytest.mark.parametrize("language", ["de", "en"])
@pytest.mark.parametrize(
    ("ipa", "x_sampa"), [("ˈt͡syːʁɪç", '"t_sy:RIC'), ("bɔ̃ˈʒuʁ", 'bO~"ZuR'), ("pʰøː.ɡl̩", "p_h2:.gl=")]
)
def test_the_ipa_and_x_sampa_keep_each_others_sounds(pls, language, ipa, x_sampa):
    lexeme = f"<lexeme><grapheme>x</grapheme><phoneme>{ipa}</phoneme></lexeme>"
    lexicon = pls(lexeme, f'alphabet="ipa" xml:lang="{language}"')
    for alphabet, expected in ((Alphabet.X_SAMPA, x_sampa), (Alphabet.IPA, ipa)):
        text, losses = write_lexicon(lexicon, "pls", alphabet)
        lexicon = parse_lexicon(text.encode(), "x.pls")
        assert (lexicon.entries[0].readings[0].text, losses) == (expected, [])


@pytest.mark.parametrize("via", ["pls", "bliss", "prosynth"])
def test_symbols_of_no_known_alphabet_survive(via):
    text = "你好\tn_B i3_I h_I ao3_E\n"
    lexicon = there_and_back(parse_lexicon(text.encode(), "a.txt"), via)
    assert lexicon.entries[0].readings[0].alphabet is None
    assert write_lexicon(lexicon, "mfa")[0] == text


@pytest.mark.filterwarnings("ignore:.*has no entries")  # One sample is only an inventory.
@pytest.mark.parametrize("to", FORMATS)
def test_every_real_file_goes_to_every_format(shared, to):
    refusals = []
    for path in [*shared.glob("samples/pls/[!r]*"), *shared.glob("samples/bliss/*")]:
        lexicon = load_lexicon(path)
        lexicon.entries = lexicon.entries[:20]
        try:
            text, losses = write_lexicon(lexicon, to)
        except ProsynthError as error:
            refusals.append(error.message)
            continue
        copy = parse_lexicon(text.encode(), "a" + FORMATS[to].suffixes[0]).entries if text else []
        written = {word for entry in copy for word in entry.graphemes}
        listed = {word for loss in losses for word, _ in loss.entries}
        assert {word for entry in lexicon.entries for word in entry.graphemes} <= {
            "",
            *written,
            *listed,
        }
    assert all("can hold none of these entries" in message for message in refusals)
    assert not refusals or to not in ("pls", "prosynth")


def test_a_spreadsheet_runs_nothing(pls):
    lexicon = pls("<lexeme><grapheme>=1+1</grapheme><alias>two</alias></lexeme>")
    assert write_lexicon(lexicon, "csv")[0] == "word,alias\n'=1+1,two\n"
    assert converted(lexicon, "csv")[0].entries[0].graphemes == ("=1+1",)
