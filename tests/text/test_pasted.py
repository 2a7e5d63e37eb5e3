"""Text as people paste it: its layout, what cannot be said, and where each word came from."""

import json
import unicodedata
import warnings

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from speaking import GB, US, said, sentences, words

from prosynth.structure.builder import build_utterance
from prosynth.support.errors import ProsynthError, ProsynthWarning

SUBRIP = """1
00:00:01,000 --> 00:00:04,000
<i>We walked to</i>

2
00:00:04,000 --> 00:00:06,500
the 2 towers.

3
00:00:07,000 --> 00:00:08,000
{\\an8}- Why?
- For fun.
"""


def spans(text, **options):
    found = words(text, **options)
    return [text[int(word.attributes["FROM"]) : int(word.attributes["TO"])] for word in found]


@pytest.mark.parametrize(
    ("text", "read"),
    [
        ("# Title\nSome text\n\n- one\n- two", "title | some text | one | two"),
        ("The Beginning\nIt was dark.", "the beginning | it was dark"),
        ("We went to\nLondon by\ntrain.", "we went to london by train"),
        ("at occa-\nsional times", "at occasional times"),
        ("> Is it\n> true?\nYes.", "is it true | yes"),
        ("| cats | dogs |\n|---|---|\n| 1 | 2 |", "cats dogs | one two"),
        ("From: Ann\nSubject: Lunch\n\nHello.", "from ann | subject lunch | hello"),
    ],
)
def test_layout_divides_utterances(text, read):
    assert said(text) == read


def test_with_lines_each_line_is_one_utterance():
    assert said("One. Two.\n\nthree\nfour", lines=True) == "one two | three | four"


def test_a_line_with_nothing_to_say_keeps_its_place():
    with pytest.warns(ProsynthWarning, match="in.txt:2:1: there is nothing to say"):
        assert said("one\n...\ntwo", lines=True) == "one |  | two"


def test_a_lexicon_entry_holds_across_a_line_end(cli, tmp_path):
    (tmp_path / "places.pls").write_text(
        '<lexicon xmlns="http://www.w3.org/2005/01/pronunciation-lexicon" version="1.0"'
        ' alphabet="ipa" xml:lang="en"><lexeme><grapheme>Port Ash</grapheme>'
        "<alias>home</alias></lexeme></lexicon>"
    )
    run = cli("say", "--to", "words", "--lexicon", tmp_path / "places.pls", "Port\nAsh")
    assert run.stdout == "home\n"


def test_subtitles_are_read_without_their_times():
    with pytest.warns(ProsynthWarning, match="these are subtitles"):
        assert said(SUBRIP) == "we walked to the two towers | why | for fun"
    with pytest.warns(ProsynthWarning, match="these are subtitles"):
        assert said(SUBRIP, lines=True) == "we walked to | the two towers | why for fun"
    with pytest.warns(ProsynthWarning, match="these are subtitles"):
        assert spans(SUBRIP)[:6] == ["We", "walked", "to", "the", "2", "towers"]


def test_what_stands_between_cues_is_reported():
    text = "WEBVTT\n\nNOTE check this\n\n00:01.000 --> 00:04.000 align:start\n<v Ann>Hello\n"
    with pytest.warns(ProsynthWarning) as caught:
        assert said(text) == "hello"
    assert "in.txt:3:1: 'NOTE check this' is in no cue" in str(caught[1].message)


@pytest.mark.parametrize(
    ("text", "read", "warning"),
    [
        ("Go to\n  東京 now", "go to now", "in.txt:2:3: cannot say '東京'"),
        ("say Москва now", "say now", "cannot say 'Москва'"),
        ("say ƿyn now", "say now", "cannot say 'ƿyn'"),
        ("www.東京.jp", "w w w dot dot j p", "cannot say '東京'"),
        ("go\x07 on", "go on", r"in.txt:1:3: cannot say '\\x07'"),
        ("\x1b[31mred", "red", r"the terminal code \[31m is not read"),
        ("a 🐈🐈 sat", "a cat sat", "read by its Unicode name, 'cat'"),
        ("It fell.[12]", "it fell", r"the reference \[12\] is not read"),
        ("[the docs](http://example.org)", "the docs", "the link's address"),
        ("one<br>two", "one two", "the HTML tag <br> is not read"),
    ],
)
def test_what_is_not_read_as_written_gets_a_warning(text, read, warning):
    with pytest.warns(ProsynthWarning, match=warning):
        assert said(text) == read


@pytest.mark.parametrize("text", ["", " \n", "...", "***"])
def test_nothing_to_say_is_an_error(cli, text):
    run = cli("say", stdin=text)
    assert (run.status, run.stdout) == (1, "")
    assert "<stdin>:1: there is nothing to say" in run.stderr


def test_guessed_words_are_marked_and_listed(cli):
    text = "The blorfs hedgehogged Ann's neighbour."
    assert [word.spelling for word in words(text) if "GUESSED" in word.attributes] == ["blorfs"]
    run = cli("say", "--to", "words", "--guessed", text)
    assert 'guessed "blorfs": b l O: f s' in run.stderr


@pytest.mark.filterwarnings("ignore:.*Unicode name")
def test_each_word_keeps_its_span():
    assert spans("“Dr. Lee’s” 😀 £5,\n\nsea-green `tea") == [
        *["Dr.", "Lee’s", "😀", "😀", "£5", "£5"],
        *["sea", "green", "tea"],
    ]


def test_json_gives_spans_and_times(cli):
    run = cli("say", "--to", "json", "Pay $4.")
    found = json.loads(run.stdout)["utterances"][0]["words"]
    assert [word["source"] for word in found] == [[0, 3], [4, 6], [4, 6]]
    assert found[0]["start"] < found[0]["stop"] == found[1]["start"]


@pytest.mark.parametrize("token", ["9" * 5000, "ab" * 3000, "word " * 1000, "a.b/" * 500])
def test_a_huge_token_or_sentence_is_read_whole_in_utterances_of_bounded_size(token):
    found = sentences(token, form="text")
    assert max(len(each.items) for each in found) < 1000
    assert int(words(token, form="text")[-1].attributes["TO"]) == len(token.rstrip())


SIGNS = "0159.,:/-'\"$£%°()[]<>@#&*_`\\^½²⁻é—…ßŦ٣  \n"
WORDS = "No St IV I a s May km th pm US www. .com read 2020 000"
PIECES = st.sampled_from([*SIGNS, *WORDS.split()])


@settings(max_examples=300)
@given(st.one_of(st.text(), st.lists(PIECES, max_size=12).map("".join)), st.sampled_from([GB, US]))
def test_any_text_gives_speech_a_warning_or_a_clear_error(text, language):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            trees = [build_utterance(each) for each in sentences(text, language, form="text")]
        except ProsynthError as error:
            trees, message = [], str(error)
    assert trees or message == "in.txt:1: there is nothing to say in this input"
    text = text.removeprefix("\ufeff")
    found = [(int(w.get("FROM")), int(w.get("TO"))) for tree in trees for w in tree.iter("WORD")]
    assert found == sorted(found)
    assert all(0 <= start < end <= len(text) for start, end in found)
    heard = {place for start, end in found for place in range(start, end)}
    lost = [
        each
        for place, each in enumerate(text)
        if unicodedata.category(each) in ("Lu", "Ll", "Lo", "Nd", "Sc") and place not in heard
    ]
    assert caught or not lost or "```" in text
