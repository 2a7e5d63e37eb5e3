"""Unmarked prose: its phrases, accents, weak forms, links and homographs."""

import re

import pytest
from speaking import GB, US, marked, phones, sampa, words

import prosynth


@pytest.mark.parametrize(
    "text",
    [
        "The `cat `sat on the `mat",
        "She `gave it `up",
        "It `isn't `mine",
        "`Who `told you",
        "I `stayed at `home / but she `went `out",
        "The `fire engine `reached `Baker Street",
        "The `F B `I `rang",
    ],
)
def test_word_class_gives_accents_and_phrases(text):
    plain = re.sub("`|/ ", "", text).replace("F B I", "FBI")
    assert marked(plain + ("?" if text[1] == "W" else ".")) == text


def test_a_prefix_takes_no_accent_from_its_word():
    assert marked("Re-enter the e-mail") == "Re `enter the `E mail"
    assert phones("de-ice", US) == "d,i: 'aIs"


def test_a_long_stretch_is_divided_without_a_pause():
    tree = prosynth.build("We stayed in the old house by the river because the roads were closed.")
    first, second = tree.iter("IP")
    assert first.get("PAUSE") == "N"
    assert tree.findtext(f".//WORD[@ID='{second.find('.//SYL').get('WREF')}']") == "because"


@pytest.mark.parametrize(
    ("text", "types"),
    [
        ("It rained.", "STATEMENT"),
        ("Did it rain?", "QUESTION"),
        ("Why did it rain?", "WH_QUESTION"),
        ("In which year?", "WH_QUESTION"),
        ("When you go, will you ring?", "CONTINUATION QUESTION"),
        ("What a day!", "EXCLAMATION"),
        ("We bought apples, pears, and plums.", "LIST LIST STATEMENT"),
        ("Is it red, or green?", "LIST STATEMENT"),
    ],
)
def test_each_phrase_has_its_type(text, types):
    assert prosynth.build(text).xpath("//IP/@TYPE") == types.split()


def test_words_are_classed_in_context():
    found = words("They can book a book for her.")
    classes = "PRON AUX VERB DET NOUN PREP PRON"
    assert [word.attributes["CLASS"] for word in found] == classes.split()
    assert "".join(word.attributes["FUNCTION_WORD"] for word in found) == "YYNYNYY"


@pytest.mark.parametrize(
    ("text", "british", "american"),
    [
        ("a cup of tea", "@ k'Vp @v t'i:", "@ k'Vp @v t'i:"),
        ("the end, the start", "Di 'end D@ st'A:t", "Di 'end D@ st'A:rt"),
        ("to eat, to go", "tu 'i:t t@ g'@U", "tu 'i:t t@ g'@U"),
        ("He can swim. I can.", "hi k@n sw'Im aI k'{n", "hi k@n sw'Im aI k'{n"),
        ("Look at it.", "l'Uk @t It", "l'Uk @t It"),
        ("What's it for?", "w'Qts It f'O:", "w'Vts It f'O:r"),
        ("Some like some tea", "s'Vm laIk s@m t'i:", "s'Vm laIk s@m t'i:"),
        ("far out", "f'A:r 'aUt", "f'A:r 'aUt"),
        ("far gone", "f'A: g'Qn", "f'A:r g'O:n"),
        ("far, out", "f'A: 'aUt", "f'A:r 'aUt"),
        ("for us", "f@r 'Vs", "f@` 'Vs"),
        ("saw it", "s'O: It", "s'O: It"),
    ],
)
def test_weak_forms_and_linking_r(text, british, american):
    assert (phones(text, GB), phones(text, US)) == (british, american)


HOMOGRAPHS = """
The *wind fell, so wind the rope. w'Ind
The wind fell, so *wind the rope. w'aInd
Please *record it. rIk'O:d
She broke the *record. r'ekO:d
He is *recording it. rIk'O:dIN
I have *read that book. r'ed
It ought to be *read. r'ed
She *read it twice. r'ed
Can you *read this? r'i:d
The pipes were made of *lead. l'ed
They took the *lead. l'i:d
They *live in Leeds. l'Iv
*Live animals are banned. l'aIv
It saves *lives. l'aIvz
My aunt *lives nearby. l'Ivz
*Close the door. kl'@Uz
Stay *close to me. kl'@Us
The shop *closes. kl'@UzIz
I *used to smoke. j'u:st
The knife *used to cut it was found. j'u:zd
Drug *use is rising. j'u:s
The method that doctors *use is old. j'u:z
Smoking *increases the risk. Inkr'i:sIz
Tax *increases hurt. 'Inkri:sIz
It led to *abuse. @bj'u:s
A *tear ran down her nose. t'I@
Don't *tear the page. t'e@
The *Polish army fought. p'@UlIS
"""


@pytest.mark.parametrize("row", HOMOGRAPHS.strip().splitlines())
def test_context_chooses_a_homograph(row):
    text, _, sound = row.rpartition(" ")
    place = str(text.index("*"))
    (word,) = (each for each in words(text.replace("*", "")) if each.attributes["FROM"] == place)
    assert sampa(word.pronunciation) == sound


def test_mark_up_overrides_the_choice():
    assert phones("the wind{verb}") == "D@ w'aInd"
    assert phones("to lead{metal}") == "t@ l'ed"
    assert phones("<PROSYNTH><IP>to <WORD READING='past'>read</WORD></IP></PROSYNTH>") == "t@ r'ed"
