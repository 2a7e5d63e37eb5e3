"""The inspection page in a real browser, with real clicks."""

import numpy as np
import pytest
import soundfile
from grids import write_grid
from lxml import etree
from playwright.sync_api import expect
from praatio import textgrid

LIE = "It's a `lie"


def phone(page, symbol):
    return page.locator("#tree .phone").filter(has=page.get_by_text(symbol, exact=True))


def texts(page, selector):
    return page.locator(selector).all_text_contents()


def darkness(page, pixels, hertz):
    """How dark the spectrogram is at a point, from 0 to 255."""
    return page.locator("#spectrogram").evaluate(
        """(canvas, [x, part]) => canvas.getContext("2d")
            .getImageData(x - canvas.offsetLeft, canvas.height * (1 - part), 1, 1).data[3]""",
        [pixels, hertz / 5000],
    )


def test_a_click_on_a_vowel_shows_its_factors_and_their_lines(visit):
    page = visit(LIE)
    phone(page, "aI").click()
    expect(page.locator("#inspector h2")).to_have_text("NUC aI")
    duration = page.locator('#inspector > [data-attribute="MS"]')
    # Klatt's 150 + (250 - 150) * 1.4 * 1.2.
    assert duration.locator(".value").first.text_content() == "318"
    assert duration.locator(".operand").all_text_contents() == ["= 318", "× 1.4", "× 1.2"]
    assert "Klatt 2" in duration.text_content()
    assert "klatt/durations.prx:" in duration.text_content()
    assert ":DUR" in duration.locator("pre .attribute-name").all_text_contents()
    assert "LONG Y" in page.inner_text("#inspector .given")


def test_a_users_term_is_shown_with_its_own_line(visit, tmp_path):
    script = tmp_path / "mine.prx"
    script.write_text('\n"Mine"\nNUC {\n  :SCORE += 2;\n}\nNUC { :SCORE += 5; }\n')
    page = visit(LIE, "-r", "klatt", "-r", script)
    phone(page, "aI").click()
    score = page.locator('#inspector > [data-attribute="SCORE"]')
    score.locator("summary").click()
    expect(score.locator(".operand")).to_have_text(["0", "+ 2", "+ 5"])
    assert score.locator(".row .place").all_text_contents() == ["mine.prx:4", "mine.prx:6"]
    score.get_by_role("button", name="Mine").click()
    assert texts(page, "#rules pre div") == ["NUC {", "  :SCORE += 2;", "}"]
    assert str(tmp_path) not in page.content()


def test_a_click_on_a_rule_lights_what_it_touched(visit):
    page = visit(LIE)
    rule = page.locator(".rule > button", has_text="Klatt 2")
    rule.click()
    assert texts(page, "#tree .phone.lit") == ["aI"]
    page.locator(".rule > button", has_text="Klatt 6").click()
    assert texts(page, "#tree .phone.lit") == ["t", "s"]
    page.locator(".rule > button", has_text="Klatt 6").click()
    assert texts(page, ".lit") == []


def test_a_shared_consonant_is_one_box_that_leads_to_its_twin(visit):
    page = visit("`tasty")
    assert texts(page, "#tree .phone") == ["t", "eI", "s", "t", "i"]
    assert texts(page, "#tree .phone.shared") == ["s", "t"]
    phone(page, "s").click()
    assert "ONSET" in page.inner_text("#inspector .heading")
    page.locator("#inspector .heading button").last.click()
    assert "CODA" in page.inner_text("#inspector .heading")
    assert texts(page, "#tree .chosen") == ["s"]
    page.keyboard.press("ArrowUp")
    expect(page.locator("#inspector h2")).to_have_text("CODA")


def test_the_cursor_moves_while_the_sound_plays(visit):
    page = visit("The cursor follows the sound to the very end.")
    cursor = page.locator("#cursor")
    expect(cursor).to_be_hidden()
    page.click("#play")
    first = cursor.bounding_box()["x"]
    while cursor.bounding_box()["x"] < first + 20:
        page.wait_for_timeout(20)
    expect(page.locator("#play")).to_have_text("Play", timeout=30_000)
    expect(cursor).to_be_hidden()


def test_pitch_formants_and_zoom(visit):
    page = visit(LIE)
    assert page.locator("#formants polyline").count() >= 4
    page.locator('#pitch [data-attribute="F0.PON"]').click()
    expect(page.locator('#inspector > [data-attribute="F0.PON"]')).to_have_attribute("open", "")
    before = phone(page, "aI").locator("rect").bounding_box()["width"]
    page.click("#zoom-out")
    after = phone(page, "aI").locator("rect").bounding_box()["width"]
    assert before / after == pytest.approx(1.4, abs=0.02)


def test_two_rule_sets_and_where_they_differ(visit, tmp_path):
    script = tmp_path / "long.prx"
    script.write_text('NUC[:LONG == "Y"] { :DUR *= 2; }')
    page = visit(LIE, "--compare", f"klatt+{script}")
    assert texts(page, "#versions button") == ["klatt", "klatt+long.prx"]
    page.click('[data-pane="differences"]')
    # 150 + 100 * 1.68 against 150 + 100 * 3.36, and the other five phones are alike.
    assert texts(page, "#differences tbody tr:first-child td")[:5] == [
        *("aI", "lie", "318", "486", "−168")
    ]
    assert f"{168 / 6**0.5:.1f} ms over 6 phones" in page.inner_text("#differences")
    page.click("#differences tbody tr:first-child")
    assert "klatt+long.prx: 486" in page.inner_text("#inspector")
    page.get_by_role("button", name="klatt+long.prx").click()
    assert "klatt: 318" in page.inner_text("#inspector")


def test_a_recording_is_shown_with_its_own_sound(visit, tmp_path):
    grid = textgrid.Textgrid()
    grid.addTier(textgrid.IntervalTier("words", [(0.2, 0.8, "lie")], 0, 1))
    grid.addTier(textgrid.IntervalTier("phones", [(0.2, 0.3, "L"), (0.3, 0.8, "AY1")], 0, 1))
    grid.save(str(tmp_path / "take.TextGrid"), "long_textgrid", True)
    time = np.arange(44100) / 44100
    tone = 0.5 * np.sin(2 * np.pi * 2000 * time) * ((time > 0.2) & (time < 0.8))
    soundfile.write(tmp_path / "take.wav", tone, 44100)
    page = visit("-f", tmp_path / "take.TextGrid")
    page.get_by_role("button", name="recorded").click()
    page.click('[data-pane="differences"]')
    assert texts(page, "#differences tbody tr:first-child td")[:3] == ["aI", "lie", "500"]
    vowel = phone(page, "aI").locator("rect").bounding_box()
    middle = vowel["x"] + vowel["width"] / 2 - page.locator("#strip").bounding_box()["x"]
    assert darkness(page, middle, 2000) > 240
    assert darkness(page, middle, 4000) < 20
    assert darkness(page, 10, 2000) == 0


def test_a_long_input_is_listed_and_drawn_one_at_a_time(visit):
    page = visit("--lines", "A cat.\nA dog.\nA hen.")
    assert texts(page, "nav button span:last-child") == ["A cat.", "A dog.", "A hen."]
    page.fill("#utterance-filter", "HEN")
    page.locator("nav li:visible button").click()
    expect(page.locator("#tree .word")).to_have_text(["A", "hen"])


def test_users_text_stays_text(visit, cli, tmp_path):
    hostile = "</script><img src=x onerror=alert(1)><!--$script"
    document = etree.fromstring(cli("build", "lie").data)
    document.set("ID", hostile)
    document.find(".//WORD").text = hostile
    (tmp_path / "in.xml").write_bytes(etree.tostring(document))
    (tmp_path / "mine.prx").write_text(f'"{hostile}" NUC {{ :NOTE = "{hostile}"; }}')
    page = visit("-f", tmp_path / "in.xml", "-r", "klatt", "-r", tmp_path / "mine.prx")
    phone(page, "aI").click()
    page.locator(".rule > button", has_text="onerror").click()
    for place in ("h1", "#tree .word", "#inspector", "#rules pre"):
        assert hostile in page.text_content(place)
    assert page.locator("img").count() == 0


def test_the_page_saves_the_drawing_that_the_command_writes(visit, cli):
    page = visit(LIE)
    with page.expect_download() as download:
        page.click("#save")
    assert download.value.path().read_bytes() == cli("view", LIE, "--to", "svg").data


def test_rules_without_pitch_are_shown_without_sound(visit):
    page = visit(LIE, "-r", "klatt/durations")
    assert "no pitch" in page.inner_text("#message")
    expect(page.locator("#play")).to_be_disabled()


def edges(locator):
    box = locator.bounding_box()
    return box["x"], box["x"] + box["width"]


def test_a_break_is_drawn_and_has_no_pitch(visit):
    page = visit('<speak>Ah <break time="600ms"/> oh</speak>')
    left, right = edges(page.locator("#tree .break rect"))
    first, second = map(edges, page.locator("#pitch polyline").all())
    assert (first[1], second[0]) == pytest.approx((left, right), abs=4)
    page.click("#tree .break")
    expect(page.locator("#inspector h2")).to_have_text("BREAK")


def test_an_import_without_audio_shows_only_what_was_measured(visit, tmp_path):
    speech = "=sil:900 | the=DH,AH0 | unpronounceable=spn:400 | cat=K,AE1,T"
    page = visit("-f", write_grid(tmp_path / "take.TextGrid", speech))
    assert texts(page, "#tree .phone") == ["D", "@", "spn", "k", "{", "t"]
    assert page.locator("#pitch polyline.other").count() == 0
    # The recording's long lead-in does not part the two rows.
    front, other = (page.locator(f"#ties .{row} rect").first for row in ("front", "other"))
    assert edges(front)[0] == pytest.approx(edges(other)[0], abs=1)


@pytest.mark.parametrize("font", ["sans-serif", "monospace"])
def test_a_narrow_window_keeps_every_control_and_label_in_bounds(visit, font):
    page = visit("Through thick and thin.", "--compare", "klatt")
    assert texts(page, "#versions button") == ["klatt", "klatt'"]
    page.set_viewport_size({"width": 400, "height": 800})
    for control in page.locator("header button, header select, h1").all():
        left, right = edges(control)
        assert 0 <= left < right <= 400
    page.evaluate("font => document.body.style.fontFamily = font", font)
    page.locator("#versions button").last.click()
    page.click("#zoom-out", click_count=6)
    word = page.locator("#tree .word", has_text="Through")
    (left, right), (start, stop) = edges(word.locator("rect")), edges(word.locator("text"))
    assert left <= start < stop <= right
