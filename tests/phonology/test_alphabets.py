import pytest
from hypothesis import given
from hypothesis import strategies as st

from prosynth.phonology.alphabets import (
    Alphabet,
    Label,
    Pause,
    alphabet_named,
    detect_alphabet,
    guess_alphabet,
    read_label,
    read_symbol_map,
    read_transcription,
    write_transcription,
)
from prosynth.phonology.alphabets.tables import Sound, symbol_table
from prosynth.phonology.inventory import CONSONANTS, PHONES, VOWELS
from prosynth.phonology.pronunciation import Pronunciation
from prosynth.support.errors import Place, ProsynthError, ProsynthWarning

IPA, X_SAMPA, SAMPA, ARPABET, VOXYGEN = Alphabet


def plain(parts):
    return [
        part.ms if isinstance(part, Pause) else (" ".join(part.phones), part.stresses)
        for part in parts
    ]


@pytest.mark.parametrize(
    ("alphabet", "text", "phones", "stresses"),
    [
        (IPA, "ˈtʃiːz", "tS i: z", (1,)),
        (IPA, "ˈt͡ʃi:z", "tS i: z", (1,)),
        (IPA, "/tə'meɪtoʊ/", "t @ m eI t @U", (0, 1, 0)),
        (IPA, "[ˈbɒtl̩]", "b Q t l=", (1, 0)),
        (IPA, "hɛ.lo͡ʊˈ", "h e l @U", (0, 1)),
        (IPA, "ˈiθɚi", "i: T @` i", (1, 0, 0)),
        (IPA, "ˌeɪˌtiːˈændˌtiː", "eI t i: { n d t i:", (2, 2, 1, 2)),
        (IPA, "bənɑːnə", "b @ n A: n @", (0, 1, 0)),
        (IPA, "ðə", "D @", (0,)),
        (IPA, "pʃf", "p S f", ()),
        (IPA, "j ʃtəʊlə", "j S t @U l @", (1, 0)),
        (IPA, "cʰ ej ɫ", "k eI l", (1,)),
        (IPA, "mɑ́ːk", "m A: k", (1,)),
        (X_SAMPA, '\n k@p"{sIti\n ', "k @ p { s I t i", (0, 1, 0, 0)),
        (X_SAMPA, '"t_hEr\\@`%aIz', "t e r @` aI z", (1, 0, 2)),
        (X_SAMPA, '"t_SVk', "tS V k", (1,)),
        (SAMPA, ",{ft@'nu:n", "{ f t @ n u: n", (2, 0, 1)),
        (SAMPA, '"bVt=n', "b V t n=", (1, 0)),
        (SAMPA, "m I s l,", "m I s l=", (1, 0)),
        (ARPABET, "B AH1 T ER0 IY0", "b V t @` i", (1, 0, 0)),
        (ARPABET, "t ax m ey1 t ow", "t @ m eI t @U", (0, 1, 0)),
        (ARPABET, "AH B AE N D AH N", "@ b { n d @ n", (0, 1, 0)),
        (ARPABET, "K AH T", "k V t", (1,)),
        (ARPABET, "IH0 N", "I n", (0,)),
        (VOXYGEN, "~ uh n . h * a + p ii", "V n h { p i", (2, 1, 0)),
        (VOXYGEN, "h_@_l_ou", "h @ l @U", (0, 1)),
        (VOXYGEN, 'brei"k', "b r eI k", (1,)),
    ],
)
def test_a_word_is_read(alphabet, text, phones, stresses):
    assert plain(read_transcription(text, alphabet)) == [(phones, stresses)]


def test_the_voxygen_manuals_break():
    parts = read_transcription(' dh"is##iz##%##brei"k', VOXYGEN)
    assert plain(parts) == [("D I s", (1,)), ("I z", (1,)), 150, ("b r eI k", (1,))]


@pytest.mark.parametrize(
    ("pause", "ms"), [("%%%", 450), ("(.)", 150), ("(..)", 400), ("(...)", 800), ("(1.25)", 1250)]
)
def test_pauses(pause, ms):
    assert read_transcription(f"g ou | {pause} | o n", VOXYGEN)[1] == Pause(ms)
    assert read_transcription(f"ɡəʊ {pause} ɒn", IPA)[1] == Pause(ms)


def test_a_pause_is_a_minute_at_most():
    assert read_transcription("ɡəʊ (60.0)", IPA)[1] == Pause(60000)
    with pytest.raises(ProsynthError, match="60 seconds at most"):
        read_transcription("ɡəʊ (60.1)", IPA)


def test_an_unmarked_monosyllable_among_marked_words_is_weak():
    parts = read_transcription("ˈhæm ɪn ˈdʒæm", IPA)
    assert [part.stresses for part in parts] == [(1,), (0,), (1,)]


@pytest.mark.parametrize(
    ("text", "boundaries"),
    [("mɪsˈtaɪm", (3,)), ("mɪˈsteɪk", (2,)), ("mɪstˈeɪk", ()), ("ˈsɪt.i", (3,))],
)
def test_boundaries_are_kept(text, boundaries):
    assert read_transcription(text, IPA)[0].boundaries == boundaries


def test_a_foreign_sound_becomes_the_closest_with_a_warning():
    with pytest.warns(ProsynthWarning, match=r"a\.pls:3: English has no 'ʁ'.*'r'"):
        parts = read_transcription("ʁuːʒ", IPA, place=Place("a.pls", 3))
    assert plain(parts) == [("r u: Z", (1,))]


@pytest.mark.parametrize(
    ("alphabet", "text", "message"),
    [
        (IPA, "kæ7", "unknown ipa symbol '7'"),
        (IPA, "ǃa", r"U\+01C3"),
        (ARPABET, "K AET", "unknown arpabet symbol 'AET'"),
        (VOXYGEN, 'NUMEI"RAU"', "unknown x-voxygen symbol 'NUMEI'"),
        (IPA, "/ˈ/", "no phones"),
    ],
)
def test_what_cannot_be_read(alphabet, text, message):
    with pytest.raises(ProsynthError, match=message):
        read_transcription(text, alphabet)


@pytest.mark.parametrize(
    ("alphabet", "language", "text"),
    [
        (IPA, "en-GB", "ˈfəʊtəˌɡɹæf"),
        (IPA, "en-US", "ˈfoʊtəˌɡɹæf"),
        (X_SAMPA, "en-GB", '"f@Ut@%gr\\{f'),
        (SAMPA, "en-US", '"f@Ut@%gr{f'),
        (ARPABET, "en-US", "F OW1 T AH0 G R AE2 F"),
        (VOXYGEN, "en-GB", "f * ou t @ g r ~ a f"),
    ],
)
def test_writing(alphabet, language, text):
    word = Pronunciation(("f", "@U", "t", "@", "g", "r", "{", "f"), (1, 0, 2))
    assert write_transcription([word], alphabet, language) == text


SYLLABLES = st.tuples(
    st.lists(st.sampled_from(sorted(CONSONANTS)), max_size=2),
    st.sampled_from(sorted(VOWELS.keys() - {"i", "u", "@`"})),
)


@given(st.lists(SYLLABLES, min_size=1, max_size=4), st.sampled_from([IPA, X_SAMPA, SAMPA]))
def test_what_is_written_reads_back(syllables, alphabet):
    phones = tuple(phone for onset, vowel in syllables for phone in (*onset, vowel))
    word = Pronunciation(phones, (1, 0, 2, 0)[: len(syllables)])
    text = write_transcription([word], alphabet)
    assert plain(read_transcription(text, alphabet)) == plain([word])


@pytest.mark.parametrize("alphabet", Alphabet)
@pytest.mark.parametrize("language", ["en-GB", "en-US"])
def test_the_tables_cover_the_inventory_and_no_more(alphabet, language):
    table = symbol_table(alphabet, language)
    sounds = [each for each in (table.meanings | table.alone).values() if isinstance(each, Sound)]
    assert {phone for sound in sounds for form in sound[:3] for phone in form} <= PHONES
    assert table.spellings.keys() >= PHONES


@pytest.mark.parametrize(
    ("alphabet", "label", "expected"),
    [
        (ARPABET, "AH0", Label(("@",), 0, True)),
        (ARPABET, "ah1", Label(("V",), 1, True)),
        (ARPABET, "IY", Label(("i:",), None, True)),
        (ARPABET, "sp", None),
        (IPA, "cʰ", Label(("k",), None, True)),
        (IPA, "aj", Label(("aI",), None, True)),
        (IPA, "d̪", Label(("D",), None, True)),
        (IPA, "ɫ̩", Label(("l=",), None, True)),
        (IPA, "ç", Label(("h",), None, True)),
        (IPA, "ʁ", Label(("r",), None, False)),
        (IPA, "spn", None),
        (SAMPA, "'aI", Label(("aI",), 1, True)),
        (SAMPA, "<p:>", None),
        (SAMPA, "", None),
    ],
)
def test_labels(alphabet, label, expected):
    assert read_label(label, alphabet) == expected


@pytest.mark.parametrize(
    ("labels", "alphabet"),
    [
        ("DH AH0 K AE1 T", ARPABET),
        ("dh ax k ae t", ARPABET),
        ("D @ k { t", SAMPA),
        ("s I t", SAMPA),
        ("ð ə cʰ æ t", IPA),
        ("dh @ k uh p", VOXYGEN),
        ("ni3 hao3 你", None),
    ],
)
def test_the_alphabet_is_detected(labels, alphabet):
    assert detect_alphabet(labels.split()) == alphabet
    assert guess_alphabet(labels) == alphabet


def test_names():
    assert alphabet_named(" X-CMU ") is ARPABET
    with pytest.raises(ProsynthError, match="unknown alphabet 'pinyin'"):
        alphabet_named("pinyin")


def test_a_symbol_map_adds_and_overrides(tmp_path):
    path = tmp_path / "symbols.txt"
    path.write_text("# mine\nax\t@\n\na\tA:\nyu\tj u:\n")
    parts = read_transcription("k * yu b ax a", VOXYGEN, symbols=read_symbol_map(path))
    assert plain(parts) == [("k j u: b @ A:", (1, 0, 0))]
    path.write_text("ax\tschwa\n")
    with pytest.raises(ProsynthError, match=r"symbols\.txt:1: 'schwa' is not"):
        read_symbol_map(path)
