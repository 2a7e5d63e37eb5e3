"""A bracketed parse, attached to an utterance and linked to its words."""

import pytest
from lxml import etree

import prosynth
from prosynth.structure.syntax import attach_parse, split_parses
from prosynth.support.errors import ProsynthError

LIE = "(S (NP (PRP It)) (VP (VBZ 's) (NP (DT a) (NN lie))) (. .))"


def links(text, parse, **options):
    """Each word, with the token of its leaf."""
    tree = prosynth.build(text, parse=parse, **options)
    tokens = {leaf.get("ID"): leaf.text for leaf in tree.iter("CONSTITUENT")}
    return " ".join(f"{word.text}={tokens[word.get('LEAF')]}" for word in tree.iter("WORD"))


def test_the_parse_follows_the_words_and_is_valid(root):
    tree = prosynth.build("It's a `lie.", parse=LIE)
    assert [child.tag for child in tree] == ["WORDSEQ", "SYNTAX", "IP"]
    assert " ".join(tree.xpath("//CONSTITUENT/@LABEL")) == "S NP PRP VP VBZ NP DT NN ."
    leaves = tree.xpath("//CONSTITUENT[@ID]")
    assert [leaf.get("WREF") for leaf in leaves] == ["WORD1", "WORD1", "WORD2", "WORD3", None]
    etree.RelaxNG(file=root / "prosynth/structure/prosynth.rng").assertValid(tree)


@pytest.mark.parametrize(
    ("text", "parse", "linked"),
    [
        ("It's a lie.", LIE, "It's=It a=a lie=lie"),
        ("The cat sat", "[S [NP the cat] [VP sat]]", "The=the cat=cat sat=sat"),
        ("I can't", "( (S (NP I) (VP (MD ca) (RB n't) (-NONE- *T*))) )", "I=I can't=ca"),
        (
            "Dr. Li paid $4",
            "(S (NP Dr. Li) paid ($ $) (CD 4))",
            "doctor=Dr. Li=Li paid=paid four=4 dollars=$",
        ),
        ("the FBI", "(NP (DT the) (NNP FBI))", "the=the F=FBI B=FBI I=FBI"),
        (
            "sea-green (tea)",
            "(NP sea-green -LRB- tea -RRB-)",
            "sea=sea-green green=sea-green tea=tea",
        ),
        ("in 21", "(PP in (NP twenty one))", "in=in twenty=twenty one=one"),
        ("D@ `k{t", "(NP D@ k{t)", "D@=D@ k{t=k{t"),
    ],
)
def test_tokens_are_linked_to_the_words_that_they_are_read_as(text, parse, linked):
    assert links(text, parse) == linked


def test_a_file_gives_a_parse_to_each_utterance(cli, tmp_path):
    (tmp_path / "two.mrg").write_text("# first (of two)\n(S (NP We)\n   (VP ran))\n\n(VP Stop)\n")
    run = cli("build", "--parse", tmp_path / "two.mrg", "We ran. Stop.")
    assert etree.fromstring(run.data).xpath("//SYNTAX/*/@LABEL") == ["S", "VP"]


def test_a_new_parse_replaces_the_old():
    tree = prosynth.build("We ran", parse="(S We ran)")
    attach_parse(tree, "(X We ran)")
    assert tree.xpath("SYNTAX/*/@LABEL") == ["X"]


def test_rules_reach_the_parse_from_a_syllable(cli, tmp_path):
    (tmp_path / "parse.prx").write_text('SYL { :TAG = linked(linked(., "WREF"), "LEAF"):LABEL; }')
    tree = prosynth.run(prosynth.build("It's a lie.", parse=LIE), str(tmp_path / "parse.prx"))
    assert tree.xpath("//SYL/@TAG") == ["PRP", "DT", "NN"]


@pytest.mark.parametrize(
    ("parse", "message"),
    [
        ("(S (NP the dog) (VP sat))", "at word 2: it has 'dog' where the text has 'cat'"),
        ("(S (NP the cat))", "at word 3: it has nothing where the text has 'sat'"),
        ("(S (NP 5) (VP sat))", "at word 1: it has 'five' where the text has 'The cat'"),
        ("(S (NP) the cat sat)", r"\(NP\) has no word"),
        ("(S " * 201 + "a" + ")" * 201, "200 deep at most"),
    ],
)
def test_a_parse_that_does_not_fit_is_refused(parse, message):
    with pytest.raises(ProsynthError, match=message):
        prosynth.build("The cat sat", parse=parse)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("(A b)\n(S (NP a)", "p.txt:2:1: this parse lacks 1 closing bracket"),
        ("(A b))", r"p.txt:1:6: '\)' is outside the brackets"),
        ("\n# nothing\n", "p.txt: there is no bracketed parse here"),
    ],
)
def test_bad_brackets_are_refused_at_their_place(text, message):
    with pytest.raises(ProsynthError, match=message):
        split_parses(text, "p.txt")


def test_a_long_parse_is_followed_through_many_differences():
    linked = links("we saw any one there " * 60, f"(S {'we saw anyone there ' * 60})")
    assert linked.split() == ["we=we", "saw=saw", "any=anyone", "one=anyone", "there=there"] * 60
