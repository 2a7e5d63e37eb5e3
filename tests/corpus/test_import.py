"""TextGrids to trees: layouts, alphabets, stress, phrases, and going on past faults."""

import pytest
from grids import grid_text, imported, tiers_of, write_grid
from lxml import etree

import prosynth
from prosynth.corpus.importing.textgrid import parse_textgrid
from prosynth.structure.phones import phones, symbol

PITY = "=sil:200 | a=AH0:50 | pity=P,IH1:80,T:40,IY0:130 | =sp:300"
CAT = "cat=K,AE1,T"


@pytest.fixture
def one(cli, tmp_path):
    """The UTT of a description."""

    def run(description, *options, text=None, **layout):
        if text is not None:
            (tmp_path / "one.txt").write_text(text)
        path = write_grid(tmp_path / "one.TextGrid", description, **layout)
        return imported(cli, path, *options)[0][0]

    return run


def values(tree, tag, name):
    return [node.get(name) for node in tree.iter(tag)]


def shape(utterance):
    """The hierarchy, without what was measured."""
    return [
        (
            node.tag,
            (node.text or "").strip(),
            {k: v for k, v in node.items() if k != "LABEL" and not k.startswith("OBS_")},
        )
        for phrase in utterance.iter("IP")
        for node in phrase.iter()
    ]


def test_the_hierarchy_is_that_of_build(cli, one):
    built = etree.fromstring(cli("build", "--lang", "en-US", "A pity.").data)
    assert shape(one(PITY, text="A pity.")) == shape(built)


def test_times_are_as_measured_and_a_shared_consonant_counts_once(one):
    utterance = one(PITY)
    assert utterance.get("ID") == "one"
    assert utterance.xpath("//@OBS_MS") == ["50", "100", "80", "40", "130"]
    assert values(utterance, "SYL", "OBS_START") == ["0.2000", "0.2500", "0.4300"]
    assert values(utterance, "SYL", "OBS_STOP") == ["0.2500", "0.4700", "0.6000"]
    assert (utterance.get("OBS_START"), utterance.get("OBS_STOP")) == ("0.0000", "0.9000")


def test_the_phones_are_those_spoken_and_not_the_dictionary_s(one):
    assert list(map(symbol, phones(one("probably=P,R,AA1,L,IY0")))) == ["p", "r", "A:", "l", "i"]


@pytest.mark.parametrize(
    "labels",
    [
        "CH,IY1,T,IH0,NG",
        "ch,iy,t,ih,ng",
        "tS,i:,t,I,N",
        'tS,"i:,t,I,N',
        "t͡ʃ,ˈiː,tʲ,ɪ,ŋ",
        "tʃ,iː,t,ɪ,ŋ",
    ],
)
def test_each_alphabet_gives_the_same_tree(one, labels):
    utterance = one(f"cheating={labels}")
    assert list(map(symbol, phones(utterance))) == ["tS", "i:", "t", "I", "N"]
    assert values(utterance, "SYL", "STRENGTH") == ["STRONG", "WEAK"]
    assert utterance.xpath("//@LABEL") == labels.split(",")


@pytest.mark.parametrize(
    ("word", "strengths"),
    [
        ("hotel=HH,OW1,T,EH0,L", "SW"),
        ("hotel=h,ˈəʊ,t,e,l", "SW"),
        ("banana=B,AH,N,AE,N,AH", "WSW"),
        ("banana=b,@,n,A:,n,@", "WSW"),
        ("banana=b,n,A:,n,@", "SW"),
        ("record=R,EH,K,ER,D", "SW"),
        ("record=R,IH,K,AO,R,D", "WS"),
        ("record=ɹ,ɛ,k,ɚ,d", "SW"),
        ("because=B,IH,K,AH,Z", "WS"),
    ],
)
def test_stress_is_from_the_labels_else_the_lexicon(one, word, strengths):
    assert "".join(each[0] for each in values(one(word), "SYL", "STRENGTH")) == strengths


@pytest.mark.parametrize(
    ("word", "language"),
    [
        ("cart=k,ɑː,t", "en-GB"),
        ("carry=k,{,r,i", "en-GB"),
        ("cart=k,ɑ,ɹ,t", "en-US"),
        ("pity=p,ɪ,ɾ,i", "en-US"),
        ("fur=f,3`", "en-US"),
    ],
)
def test_the_accent_is_told_from_the_phones(one, word, language):
    assert one(word).get("LANG") == language


def test_phrases_end_at_pauses_and_with_a_text_at_punctuation(one):
    speech = "well=W,EH1,L | sit=S,IH1,T | =sp:250 | here=HH,IY1,R"
    assert values(one(speech), "IP", "OBS_PAUSE_MS") == ["250", None]
    utterance = one(speech, text="Well, sit here?")
    assert values(utterance, "IP", "PAUSE") == ["N", "Y", "Y"]
    assert values(utterance, "IP", "TYPE")[-1] == "QUESTION"


@pytest.mark.parametrize(
    "table",
    [
        'x|other|other\nONE|"Well, 2 cats.|"Well, two cats.\n',
        '( one "Well, two cats." )\n',
        'id,speaker,text\none.wav,Ann,"Well, two cats."\n',
        "one\tWell, two cats.\r\n\r\n",
        "one Well, two cats.\n",
        'id,text\none,"Well,\ntwo cats."\n',
        "id,text\none,Well, two cats.\n",
        "Text\tFile\nWell, two cats.\tone\n",
    ],
    ids=["LJ Speech", "Festvox", "CSV", "TSV", "Kaldi", "line break", "bare commas", "text first"],
)
def test_tables_of_texts(one, tmp_path, table):
    (tmp_path / "texts").write_bytes(table.encode("utf-16"))
    utterance = one("well=W,EH1,L | two=T,UW1 | cats=K,AE1,T,S", "--texts", tmp_path / "texts")
    assert values(utterance, "WORD", "PUNCT") == [",", None, "."]


def test_a_text_that_does_not_match_is_reported_and_not_used(cli, tmp_path):
    (tmp_path / "a.lab").write_text("Dogs, surely!")
    corpus, said = imported(cli, write_grid(tmp_path / "a.TextGrid", CAT))
    assert "does not match" in said
    assert not corpus.xpath("//@PUNCT")


def test_a_clitic_without_a_vowel_joins_its_word(one):
    utterance = one("john=JH,AA1,N | 's=Z | got=G,AA1,T | 'em=AH0,M")
    assert utterance.xpath("//WORD/text()") == ["john's", "got", "'em"]
    assert utterance.xpath("//SYL[@WREF='WORD1']//@LABEL") == ["JH", "AA1", "N", "Z"]
    assert len(utterance.xpath("//SYL")) == 3


def test_the_library_takes_only_the_two_accents(tmp_path):
    path = write_grid(tmp_path / "a.TextGrid", CAT)
    assert prosynth.import_corpus([path], language="en-gb")[0].get("LANG") == "en-GB"
    with pytest.raises(prosynth.ProsynthError, match="use en-GB or en-US"):
        prosynth.import_corpus([path], language="fr")


def test_maus(cli, tmp_path):
    words, sounds = tiers_of("=<p:> | cat=k,{,t | =<p:>")
    canonical = [(start, stop, "k { t" if label else "") for start, stop, label in words]
    path = tmp_path / "a.TextGrid"
    path.write_text(grid_text([("ORT-MAU", words), ("KAN-MAU", canonical), ("MAU", sounds)]))
    corpus, _ = imported(cli, path)
    assert corpus.xpath("//@LABEL") == ["k", "{", "t"]
    assert dict(corpus[0].items()).keys() == {"ID", "LANG", "OBS_START", "OBS_STOP"}


@pytest.mark.parametrize(
    ("word", "phone", "noise"), [("words", "phones", "=sil"), ("word", "phone", "{LG}=lg")]
)
def test_each_speaker_of_mfa_and_fave_gets_an_utterance(cli, tmp_path, word, phone, noise):
    tiers = []
    for speaker, speech in {"Ann B": f"{CAT} | {noise}", "Cy": f"{noise} | GO=G,OW1"}.items():
        words, sounds = tiers_of(speech)
        tiers += [(f"{speaker} - {phone}", sounds), (f"{speaker} - {word}", words)]
    (tmp_path / "talk.TextGrid").write_text(grid_text(tiers))
    corpus, _ = imported(cli, tmp_path)
    assert values(corpus, "UTT", "ID") == ["talk-Ann B", "talk-Cy"]
    assert values(corpus, "UTT", "SPEAKER") == ["Ann B", "Cy"]
    assert corpus.xpath("//WORD/text()") == ["cat", "GO"]


def test_unknown_tiers_are_named_with_the_options_that_pick_them(cli, tmp_path):
    path = write_grid(tmp_path / "a.TextGrid", CAT, names=("Wort", "Laut"))
    run = cli("import", path)
    assert run.status == 1
    assert "--word-tier and --phone-tier from: 1 'Wort', 2 'Laut'" in run.stderr
    corpus, _ = imported(cli, path, "--word-tier", "wort", "--phone-tier", 2)
    assert corpus.xpath("//@LABEL") == ["K", "AE1", "T"]


def test_faults_are_reported_and_counted_and_stop_nothing(cli, tmp_path, root):
    write_grid(tmp_path / "a.TextGrid", "the=DH,AH0 | <unk>=spn:500 | cat=K,AE1,T")
    (tmp_path / "a.txt").write_text("The Zorblat cat.")
    (tmp_path / "b.TextGrid").write_bytes(b"\x00\x01")
    overlapping = [("words", [(0, 1, "a")]), ("phones", [(0, 0.6, "AH0"), (0.5, 1, "T")])]
    (tmp_path / "c.TextGrid").write_text(grid_text(overlapping))
    write_grid(tmp_path / "deeper" / "d.textgrid", "<b>&\x01=K,AE1,T | hm=HH,M | sh=SH")
    corpus, said = imported(cli, tmp_path)
    assert values(corpus, "UTT", "ID") == ["a", "d"]
    assert corpus.xpath("//WORD[@UNKNOWN='Y']/text()") == ["Zorblat"]
    assert not corpus.xpath("//NUC[@LABEL='spn']/@OBS_MS")
    for remark in ("a.TextGrid: 'spn' at 0.2 s", "b.TextGrid", "c.TextGrid: skipped: in tier"):
        assert remark in said
    assert said.endswith("imported 2 utterances from 2 files; 2 files skipped; 1 unknown word\n")
    etree.RelaxNG(file=str(root / "prosynth/structure/prosynth.rng")).assertValid(corpus)


def test_a_failed_import_leaves_the_old_corpus(cli, tmp_path):
    for name in ("a.TextGrid", "b.TextGrid", "out.xml"):
        (tmp_path / name).write_text("old")
    assert cli("import", tmp_path, "-o", tmp_path / "out.xml").status == 1
    assert (tmp_path / "out.xml").read_text() == "old"


def test_files_of_one_stem_get_different_ids(cli, tmp_path):
    for speaker in ("ann", "cy"):
        write_grid(tmp_path / speaker / "s1.TextGrid", CAT)
    corpus, _ = imported(cli, tmp_path, tmp_path / "ann")
    assert values(corpus, "UTT", "ID") == ["s1-ann", "s1-cy"]


def phone_tier(data):
    tiers = parse_textgrid(data, "grid").tiers
    (tier,) = (tier for tier in tiers if tier.name in ("phones", "phone", "MAU"))
    return [
        (round(start, 3), round(stop, 3), label)
        for start, stop, label in tier.intervals
        if label not in ("", "sil", "sp", "<p:>")
    ]


@pytest.mark.parametrize(
    "speech",
    [
        PITY,
        "tasty=T,EY1,S,T,IY0 | =sp:30 | x=spn:400 | hmm=HH,M | button=B,AH1,T,N",
        "quite=kʷ,aj,ʔ | little=ʎ,ɪ,ɾ,ɫ̩ | žr=ʀ,ǂ,a,a",
    ],
)
def test_exporting_again_gives_each_phone_with_its_label(cli, tmp_path, speech):
    path = write_grid(tmp_path / "a.TextGrid", speech)
    corpus = cli("import", path).data
    exported = cli("export", "--to", "textgrid", stdin=corpus).data
    assert phone_tier(exported) == phone_tier(path.read_bytes())
    timed = cli("export", "--to", "textgrid", stdin=cli("run", "-r", "york", stdin=corpus).data)
    assert [each[2] for each in phone_tier(timed.data)] == [e[2] for e in phone_tier(exported)]


@pytest.mark.parametrize(
    "name",
    [
        "polyglot-mfa",
        "polyglot-maus",
        "praatio-mary-short",
        "praatio-negative-zero",
        "rpraat-utf16",
    ],
)
def test_real_files_go_there_and_back(cli, shared, name):
    path = shared / "samples" / "textgrid" / f"{name}.TextGrid"
    exported = cli("export", "--to", "textgrid", stdin=cli("import", path).data).data
    there, back = phone_tier(path.read_bytes()), phone_tier(exported)
    assert [label for *_, label in back] == [label for *_, label in there]
    assert [each[0] for each in back] == pytest.approx([each[0] for each in there], abs=0.0011)
