import pytest
import soundfile
from grids import write_grid
from lxml import etree

import prosynth
from prosynth.view import inspection
from prosynth.view.recordings import Recordings

SVG = {"s": "http://www.w3.org/2000/svg"}


def drawing(text):
    return etree.fromstring(prosynth.tree_svg(prosynth.run(prosynth.build(text))))


def test_boxes_are_as_wide_as_their_phones_are_long():
    svg = drawing("It's a `lie")
    (vowel,) = svg.xpath("s:g[@class='phone'][s:text='aI']/s:rect/@width", namespaces=SVG)
    start, tick = svg.xpath("s:g/s:text[.='0 s' or .='0.2']/@x", namespaces=SVG)
    assert 0.2 * float(vowel) / (float(tick) - float(start)) == pytest.approx(0.318, abs=0.001)


def test_every_level_is_drawn_and_a_shared_consonant_hangs_from_both_syllables():
    svg = drawing("`pity")
    labels = svg.xpath("s:g[@class='node']/s:text/text()", namespaces=SVG)
    assert sorted(labels) == sorted(["IP", "AG", "Ft", *"σσOORRNNC", "I", "i"])
    (box,) = svg.xpath("s:g[@class='phone shared']/s:rect", namespaces=SVG)
    ends = map(float, svg.xpath(".//s:line[@class='shared']/@x2", namespaces=SVG))
    left = float(box.get("x"))
    assert [left < end < left + float(box.get("width")) for end in ends] == [True, True]


def test_a_notebook_is_given_the_drawing():
    svg = prosynth.tree_svg(prosynth.run(prosynth.build("lie")))
    assert svg._repr_svg_().startswith("<svg")


def test_several_utterances_need_a_choice_or_a_folder(cli, tmp_path):
    run = cli("view", "A cat. A dog.", "-o", tmp_path / "tree.svg")
    assert (run.status, list(tmp_path.iterdir())) == (1, [])
    assert "--only UTT1" in run.stderr
    assert "dog" in cli("view", "A cat. A dog.", "--to", "svg", "--only", "UTT2").stdout
    cli("view", "A cat. A dog.", "-o", f"{tmp_path}/trees/")
    assert sorted(file.name for file in (tmp_path / "trees").iterdir()) == ["UTT1.svg", "UTT2.svg"]


def test_rules_that_give_no_times_are_refused(cli, tmp_path):
    (tmp_path / "mine.prx").write_text("NUC { :DUR *= 2; }")
    for form in ("html", "svg"):
        run = cli("view", "lie", "-r", tmp_path / "mine.prx", "-o", tmp_path / f"out.{form}")
        assert run.status == 1
        assert "has no times" in run.stderr


def test_the_pages_limits(cli, monkeypatch):
    monkeypatch.setattr(inspection, "MOST_UTTERANCES", 1)
    run = cli("view", "Ah. Oh.")
    assert run.stdout.count('class="utterance"') == 1
    assert "it ends at UTT1" in run.stderr
    run = cli("view", "--lines", "cat " * 700)
    assert run.status == 1
    assert "has 2,100 phones" in run.stderr


def test_a_page_is_the_same_from_the_library_and_for_any_number_of_jobs(cli):
    text = "Ah. Oh. Eh. Ooh."
    page = prosynth.inspection_page(prosynth.build(text))
    assert cli("view", text, "--jobs", 2).stdout == page


def test_marks_draw_no_warning_about_a_format_that_was_not_asked_for(cli):
    run = cli("view", '<speak>Ah <mark name="m"/> oh</speak>')
    assert (run.status, run.stderr) == (0, "")


def test_speakers_of_one_prompt_are_each_shown_with_their_own_recording(tmp_path):
    for speaker, level in {"ann": 0.25, "cy": 0.5}.items():
        write_grid(tmp_path / speaker / "s1.TextGrid", "cat=K,AE1,T")
        soundfile.write(tmp_path / speaker / "s1.wav", [level] * 4800, 16000)
    corpus = prosynth.import_corpus([tmp_path], pitch=False)
    assert [Recordings(tmp_path).samples(each)[2400] for each in corpus] == [0.25, 0.5]


def test_a_textgrids_tiers_can_be_picked(cli, tmp_path):
    path = write_grid(tmp_path / "a.TextGrid", "cat=K,AE1,T", names=("Wort", "Laut"))
    run = cli("view", "-f", path, "--word-tier", 1, "--phone-tier", "Laut", "--to", "svg")
    assert etree.fromstring(run.data).xpath("s:title/text()", namespaces=SVG) == ["cat"]
