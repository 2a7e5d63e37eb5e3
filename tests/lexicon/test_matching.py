import pickle

import pytest

from prosynth.lexicon.files import parse_lexicon
from prosynth.lexicon.matching import find_matches
from prosynth.support.errors import ProsynthError, ProsynthWarning


def alias(grapheme, text, attributes=""):
    return f"<lexeme {attributes}><grapheme>{grapheme}</grapheme><alias>{text}</alias></lexeme>"


def phoneme(grapheme, text, attributes=""):
    return f"<lexeme {attributes}><grapheme>{grapheme}</grapheme><phoneme>{text}</phoneme></lexeme>"


@pytest.mark.parametrize(
    ("grapheme", "text", "expected"),
    [
        ("en-gram", "n-gram", "n-gram"),
        ("n-gram", "en-gram", "en-gram"),
        ("Dr.", "Dr", "Dr"),
        ("Dr.", "Dr.!", "<x>!"),
        ("min", "One min for mint.", "One <x> for mint."),
        ("New  York", "New \n\tYork", "<x>"),
        ("New York", "NewYork", "NewYork"),
        ("2D/3D", "a 2D/3D view", "a <x> view"),
        ("caf", "cafe\u0301 café", "cafe\u0301 café"),
        ("café", "cafe\u0301", "<x>"),
        ("o'er", "o’er", "<x>"),
        ("C++", "C++, C+", "<x>, C+"),
    ],
)
def test_only_whole_tokens_match(pls, said, grapheme, text, expected):
    assert said(text, pls(alias(grapheme, "x"))) == expected


@pytest.mark.parametrize("step", [1, -1])
def test_the_longest_wins_in_either_order(pls, said, step):
    entries = [alias("Port", "harbour"), alias("Port Ash", "the old town")][::step]
    expected = "<the old town> is near <harbour>."
    assert said("Port Ash is near Port.", pls("".join(entries))) == expected
    assert said("Port Ash is near Port.", *map(pls, entries)) == expected


def test_the_latest_lexicon_wins(pls, said):
    first, second = pls(alias("a", "one") + alias("b", "two")), pls(alias("a", "three"))
    assert said("a b", first, second) == "<three> <two>"


@pytest.mark.parametrize(
    ("default", "own", "expected"),
    [
        ("", "", "<x> CAFÉ cafe CAFE"),
        ("", "i", "<x> <x> cafe CAFE"),
        ("D", "", "<x> CAFÉ <x> CAFE"),
        ("I", "d", "<x> <x> <x> <x>"),
        ("id", "!I", "<x> CAFÉ <x> CAFE"),
        ("id", "!i!d", "<x> CAFÉ cafe CAFE"),
    ],
)
def test_case_and_diacritics(pls, said, default, own, expected):
    lexicon = pls(alias("café", "x", f'vox:opt="{own}"'), f'vox:opt="{default}"')
    assert said("café CAFÉ cafe CAFE", lexicon) == expected


@pytest.mark.parametrize(
    ("role", "expected"),
    [("c:VVD", "<past>"), ("other:VVD", "<past>"), ("c:NN", "<present>"), (None, "<present>")],
)
def test_a_role_is_tried_and_then_ignored(pls, said, role, expected):
    lexicon = pls(
        alias("read", "present", 'role="c:VVI"') + alias("read", "past", 'role="c:VVN c:VVD"')
    )
    assert said("read", lexicon, role=role) == expected


@pytest.mark.parametrize(
    ("say_as", "expected"), [("sigle", "<a> <c>"), ("date", "<b> ID"), (None, "<b> ID")]
)
def test_say_as_is_tried_and_then_ignored(pls, said, say_as, expected):
    sigle = 'vox:say-as="sigle"'
    lexicon = pls(alias("API", "b") + alias("API", "a", sigle) + alias("ID", "c", sigle))
    assert said("API ID", lexicon, say_as=say_as) == expected


@pytest.mark.parametrize(
    ("scope", "expected"),
    [
        ("global", "[n u:] <a>[n u:]"),
        ("internal", "gnu <a>[n u:]"),
        ("external", "[n u:] <a gnu>"),
    ],
)
def test_scope(pls, said, scope, expected):
    lexicon = pls(phoneme("gnu", "nuː", f'vox:scope="{scope}"') + alias("G", "a gnu"))
    assert said("gnu G", lexicon) == expected


def test_aliases_end(pls, said):
    lexicon = pls(alias("GNU", "GNU is not Unix") + alias("a", "b") + alias("b", "a"))
    assert said("GNU a b", lexicon) == "<GNU is not Unix> <b> <a>"


def test_an_alias_takes_its_own_entrys_phonemes(pls, said):
    lexicon = pls(
        "<lexeme><grapheme>GNU</grapheme><alias>GNU too</alias><phoneme>nuː</phoneme></lexeme>"
    )
    assert said("GNU", lexicon) == "[n u:]<too>"


def test_prefer_wins_across_lexemes(pls, said):
    preferred = '<lexeme><grapheme>lead</grapheme><phoneme prefer="true">liːd</phoneme></lexeme>'
    assert said("lead", pls(phoneme("lead", "led") + preferred)) == "[l i: d]"


def test_endings_stay_with_their_word(pls, said):
    lexicon = pls(
        phoneme("Zog", "zɒɡ") + phoneme("can", "kɛn") + phoneme("s", "ɛs") + alias("UK", "Britain")
    )
    assert said("Zog’s UK's can't Bob's", lexicon) == "[z Q g z] <Britain's> can't Bob's"


@pytest.mark.parametrize(
    ("grapheme", "text", "spellings"),
    [
        ("New York", "njuː jɔːk", ["New", "York"]),
        ("NY", "njuː jɔːk", ["N", "Y"]),
        ("a la carte", "æləˈkɑːt", ["a la carte"]),
    ],
)
def test_spellings_are_shared_among_words(pls, grapheme, text, spellings):
    [match] = find_matches(grapheme, [pls(phoneme(grapheme, text))], "en-GB")
    assert [part.spelling for part in match.parts] == spellings


def test_audio_comes_with_its_fallback(pls):
    lexicon = pls(
        '<lexeme><grapheme>ding</grapheme><alias>bell</alias><vox:audio src="a b.wav"'
        ' prefer="true" gain="-6.0dB" speed="50%" tempo="200%"/></lexeme>',
        'xml:base="file:///sounds/"',
    )
    [match] = find_matches("ding", [lexicon], "en-GB")
    assert match.parts == ("bell",)
    assert match.recording[:4] == ("file:///sounds/a b.wav", -6, 0.5, 2)


def test_what_cannot_be_said_gives_way(pls, said):
    with pytest.warns(ProsynthWarning, match=r"test\.pls:2: unknown ipa symbol '7'"):
        text = said("cat", pls(phoneme("cat", "k7t") + phoneme("cat", "kɪt")))
    assert text == "[k I t]"


def test_other_languages_are_not_spoken(pls, said):
    with pytest.raises(ProsynthError, match="its language is 'fr'"):
        said("chat", pls(phoneme("chat", "ʃa"), 'alphabet="ipa" xml:lang="fr"'))


def test_unmarked_stress_is_the_dictionarys():
    lexicon = parse_lexicon(b"HOTEL HH OW T EH L\n", "a.dict")
    [match] = find_matches("hotel", [lexicon], "en-US")
    assert match.parts[0].pronunciation.stresses == (0, 1)


def test_a_lexicon_can_be_sent_to_a_worker(pls, said):
    lexicon = pls(alias("Port Ash", "x"))
    assert (
        said("Port Ash", lexicon) == said("Port Ash", pickle.loads(pickle.dumps(lexicon))) == "<x>"
    )
