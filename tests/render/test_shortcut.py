"""A .pho made straight from the rules' numbers is the one that the interpreted XML gives."""

import pytest

import prosynth
from prosynth.render import shortcut
from prosynth.render.formats import Rendering

TEXT = "Is it a pity, little Betty? Tasty strengths, buttons and water: that's all!"
OWN_RULES = [
    "",
    "SYL { :F0.MID = 100 + :WPOS; :F0.MID.MS = 3; :F0.STOP = 90; } NUC { :F0.MID = 140; }",
    "FOOT { :F0.X = 99.123456789012; :F0.X.AT = 1 / 3; } CNS { :F0 = nil; }",
    'CNS[:SON == "N"] { :DUR *= 0; } WORD { :PITCH = 1.1; } UTT { :LANG = "en-US"; }',
    'UTT { :VOICE = "us3"; } pass tempo { CNS[:MS != nil] { :MS *= 0.001; } }',
]


@pytest.fixture
def rules(tmp_path):
    def rules(script):
        (tmp_path / "own.prx").write_text(script)
        return prosynth.Rules("klatt", tmp_path / "own.prx")

    return rules


def direct(rules):
    utterance = prosynth.build(TEXT, lines=True)
    return shortcut.prosody(utterance, rules.program.session(), Rendering())


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("script", OWN_RULES)
def test_the_bytes_are_those_of_the_long_way(rules, script):
    interpreted = prosynth.run(prosynth.build(TEXT, lines=True), rules(script))
    prosody = direct(rules(script))
    assert prosody.lines(prosody.voice) == prosynth.export(interpreted, "pho")


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(
    ("script", "complaint"),
    [
        ("NUC { :DUR *= -9; }", "negative"),
        ("NUC { :DUR *= 1e9; }", "hours"),
        ("SYL { :F0 = 5; }", "pitch lies between"),
        ('SYL { :F0 = "high"; }', "a number is needed"),
        ("SYL { :F0.X = 100; }", "F0.X.AT is missing"),
    ],
)
def test_an_impossible_value_is_left_to_the_long_way(rules, script, complaint):
    assert direct(rules(script)) is None
    with pytest.raises(prosynth.ProsynthError, match=complaint):
        prosynth.say(TEXT, rules=rules(script))
