"""The formant rules, from text: what a phonetician would look for in the tracks and the sound."""

import io
import tracemalloc
import wave

import numpy as np
import parselmouth
import pytest
from lxml import etree

import prosynth
from prosynth.phonology.inventory import PHONES
from prosynth.render.tracks import Tracks
from prosynth.structure.phones import phones, symbol
from prosynth.structure.values import span

RULES = ["klatt", "formant"]
RATE = 16000


def interpreted(text, rules=RULES, **options):
    return prosynth.run(prosynth.build(text, **options), rules)


def phone(utterance, wanted):
    return next(each for each in phones(utterance) if symbol(each) == wanted)


def value(utterance, track, node, place=0.5):
    start, stop = span(node)
    time = np.array([start + place * (stop - start)])
    return Tracks(utterance).sample(time, [track])[track][0]


def samples(wav):
    with wave.open(io.BytesIO(wav)) as sound:
        return np.frombuffer(sound.readframes(sound.getnframes()), "<i2") / 32768


def stretch(sound, node):
    start, stop = span(node)
    return sound[round(start * RATE) : round(stop * RATE)]


def script(tmp_path, text):
    path = tmp_path / "mine.prx"
    path.write_text(text)
    return path


@pytest.mark.parametrize("language", ["en-GB", "en-US"])
def test_every_phone_can_be_said(language):
    consonants = [each for each in PHONES if each[0] in "ptkbdgfvTDszSZxh?mnN4lrwj"]
    vowels = [each for each in PHONES if each not in consonants or each.endswith("=")]
    syllables = [f"'A: {each} @" for each in consonants if each not in vowels]
    syllables += [f"'bA: t {each}" for each in vowels]
    utterance = interpreted(" / ".join(syllables), form="sampa", language=language)
    unsaid = set(PHONES) - {symbol(each) for each in phones(utterance)}
    assert unsaid == ({"3`", "@`"} if language == "en-GB" else set())
    sound = samples(prosynth.export(utterance, "wav"))
    for nucleus in utterance.iter("NUC"):
        assert 0.01 < np.abs(stretch(sound, nucleus)).max() < 0.95


# Deterding (1997), five BBC men. A word said alone is more extreme than his connected speech.
@pytest.mark.parametrize(
    ("word", "first", "second"),
    [("heed", 280, 2249), ("had", 690, 1550), ("hard", 646, 1155), ("hoard", 415, 828)],
)
def test_praat_finds_british_vowels_near_published_ones(word, first, second):
    utterance = interpreted(word)
    sound = parselmouth.Sound(samples(prosynth.export(utterance, "wav")), RATE)
    formants = sound.to_formant_burg(maximum_formant=5000)
    middle = sum(span(utterance.find(".//NUC"))) / 2
    measured = [formants.get_value_at_time(number, middle) for number in (1, 2)]
    assert measured == pytest.approx([first, second], rel=0.2)


def test_a_woman_has_higher_formants_and_pitch():
    man, woman = (interpreted("had", voice=voice) for voice in ("formant", "formant-female"))
    for track, least, most in (("F1", 1.1, 1.25), ("F2", 1.1, 1.25), ("F0", 1.5, 2.2)):
        his, hers = (value(each, track, phone(each, "{")) for each in (man, woman))
        assert least < hers / his < most


def test_american_bird_has_a_low_third_formant():
    british, american = (interpreted("bird", language=each) for each in ("en-GB", "en-US"))
    assert value(american, "F3", american.find(".//NUC")) < 1900
    assert value(british, "F3", british.find(".//NUC")) > 2300


def test_the_second_formant_tells_the_place_of_a_plosive():
    trees = [interpreted(word) for word in ("bet", "debt", "get")]
    labial, alveolar, velar = (value(tree, "F2", phone(tree, "e"), 0.05) for tree in trees)
    assert labial + 150 < alveolar < velar - 150


def test_the_vowel_colours_its_onset():
    see, saw = interpreted("see"), interpreted("saw")
    assert value(see, "F2", phone(see, "s"), 0.8) > value(saw, "F2", phone(saw, "s"), 0.8) + 300


def voice_onset_ms(word, plosive):
    utterance = interpreted(f"a {word}")
    times = np.arange(span(phone(utterance, plosive))[0] + 0.025, 0.5, 0.001)
    frames = Tracks(utterance).sample(times, ["AF", "AV"])
    burst = np.flatnonzero(frames["AF"] > 0)[0]
    return np.flatnonzero(frames["AV"][burst:] > 50)[0]


def test_voice_onset_times_are_those_of_english():
    assert voice_onset_ms("bar", "b") < 20
    assert voice_onset_ms("spar", "p") < 30
    assert 50 < voice_onset_ms("par", "p") < voice_onset_ms("car", "k") < 100


def test_s_is_higher_than_sh():
    def centre(word, fricative):
        utterance = interpreted(word)
        noise = stretch(samples(prosynth.export(utterance, "wav")), phone(utterance, fricative))
        return parselmouth.Sound(noise, RATE).to_spectrum().get_centre_of_gravity()

    assert 2500 < centre("shoe", "S") < 4500 < centre("sue", "s")


def noise_ms(utterance):
    times = np.arange(0, span(utterance)[1], 0.001)
    return np.count_nonzero(Tracks(utterance).sample(times, ["AF"])["AF"])


def test_a_short_consonant_is_laid_over_its_vowel_without_moving_the_time_line(cli):
    def tree(*settings):
        done = cli("say", "a rich man", "-r", "klatt", "-r", "formant", "--to", "xml", *settings)
        return etree.fromstring(done.stdout.encode())

    usual, strict = tree(), tree("--set", "overlap=0")
    plain = interpreted("a rich man", ["klatt"])
    assert [*map(span, phones(usual))] == [*map(span, phones(plain))]
    assert noise_ms(strict) < float(phone(plain, "tS").get("MS")) < noise_ms(usual)


def test_a_last_consonant_stays_out_of_a_break():
    utterance = interpreted('<speak>cat<break time="500ms"/>nap</speak>')
    start, stop = span(utterance.find(".//BREAK"))
    sound = samples(prosynth.export(utterance, "wav"))
    assert not sound[round((start + 0.04) * RATE) : round((stop - 0.02) * RATE)].any()


def test_running_the_rules_again_changes_nothing():
    once = interpreted("Which sheep can go back, and catch the little pig?")
    assert etree.tostring(prosynth.run(once, RULES)) == etree.tostring(once)


def test_a_users_rule_changes_the_whole_vowel(tmp_path):
    plain = interpreted("awe")
    raised = interpreted("awe", [*RULES, script(tmp_path, "NUC { :F2.MID *= 1.5; }")])
    for place in (0, 0.5, 1):
        before, after = (value(each, "F2", phone(each, "O:"), place) for each in (plain, raised))
        assert after == pytest.approx(1.5 * before)


def test_a_users_rule_colours_a_far_syllable(tmp_path):
    rule = script(tmp_path, 'WORD[text(.) == "you"] { :F3.SCALE = 0.8; :F3.SCALE.IN = 3000; }')
    plain, coloured = (interpreted("Pa passed it to you", each) for each in (RULES, [*RULES, rule]))
    vowel = phone(plain, "A:")
    distance = span(plain.findall(".//WORD")[-1])[0] - sum(span(vowel)) / 2
    expected = value(plain, "F3", vowel) * 0.8 ** ((1 - distance / 3) ** 2)
    assert value(coloured, "F3", phone(coloured, "A:")) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("statement", "reason"),
    [
        (":F2.MID = 9000;", "Nyquist"),
        (":F3.SCALE = 5;", "Nyquist"),
        (":B1.MID = -1;", "bandwidth"),
        (":F0.START = 0;", "pitch"),
        (":DUR *= -9;", "negative"),
        (":EARLY_MS = -900;", "before it begins"),
    ],
)
def test_an_impossible_value_names_the_node_and_the_rule(cli, tmp_path, statement, reason):
    rule = script(tmp_path, f'\n"My slip"\nNUC {{ {statement} }}')
    done = cli("say", "lie", "-r", "klatt", "-r", rule, "-o", tmp_path / "lie.wav")
    assert done.status == 1
    for part in (reason, 'NUC[1] in "lie"', "mine.prx:3"):
        assert part in done.stderr
    assert not (tmp_path / "lie.wav").exists()


def test_the_sound_is_the_same_however_many_workers_make_it(cli, tmp_path):
    text = "She sells fish. " * 30
    for jobs in "12":
        assert cli("say", text, "--jobs", jobs, "-o", tmp_path / f"{jobs}.wav").status == 0
    assert (tmp_path / "1.wav").read_bytes() == (tmp_path / "2.wav").read_bytes()


@pytest.mark.parametrize("voice", ["formant", "formant-female"])
def test_ordinary_speech_is_loud_enough_and_needs_no_limiting(voice):
    text = "Father's car! Who saw all four? She chose a huge white yacht."
    assert 0.2 < np.abs(samples(prosynth.say(text, "wav", voice=voice))).max() < 0.7


def test_memory_does_not_grow_with_the_text(cli, tmp_path):
    def peak(sentences):
        tracemalloc.start()
        cli("say", "Oh no. " * sentences, "--jobs", "1", "-o", tmp_path / "long.wav")
        _, size = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        return size

    peak(1)
    short, long = peak(30), peak(90)
    assert long - short < (tmp_path / "long.wav").stat().st_size / 4


@pytest.mark.parametrize("consonant", ["S", "s", "f", "t", "tS"])
def test_a_voiceless_consonant_that_is_a_whole_word_has_noise_and_no_voice(consonant):
    word = f'<speak><phoneme alphabet="x-sampa" ph="{consonant}">hush</phoneme></speak>'
    tracks = Tracks(interpreted(word))
    frames = tracks.sample(np.arange(tracks.start, tracks.stop, 0.005), ["AV", "AF"])
    assert frames["AV"].max() == 0
    assert frames["AF"].max() > 50


@pytest.mark.parametrize("language", ["en-GB", "en-US"])
@pytest.mark.parametrize(
    ("word", "sounds"), [("Shh", "S"), ("hmm", "h m="), ("psst", "p s t"), ("nth", "e n T")]
)
def test_a_word_with_no_vowel_letter_is_not_spelt(word, sounds, language):
    assert [symbol(each) for each in phones(interpreted(word, language=language))] == sounds.split()
