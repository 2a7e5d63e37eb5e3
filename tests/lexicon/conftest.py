import pytest

from prosynth.lexicon.files import parse_lexicon
from prosynth.lexicon.matching import find_matches
from prosynth.lexicon.speaking import Said


@pytest.fixture(scope="session")
def pls():
    """A PLS lexicon of these lexemes, which begin on line 2."""

    def make(lexemes, attributes='alphabet="ipa" xml:lang="en-GB"'):
        text = (
            '<lexicon version="1.0" xmlns="http://www.w3.org/2005/01/pronunciation-lexicon"'
            f' xmlns:vox="http://www.voxygen.fr/tts" {attributes}>\n{lexemes}\n</lexicon>'
        )
        return parse_lexicon(text.encode(), "test.pls")

    return make


@pytest.fixture(scope="session")
def said():
    """Text with each match replaced: an alias in angle brackets, phones in square ones."""

    def shown(part):
        if isinstance(part, Said):
            return f"[{' '.join(part.pronunciation.phones)}]"
        return f"<{part.strip()}>" if isinstance(part, str) else f"({part.ms:g})"

    def apply(text, *lexicons, **options):
        for match in reversed(list(find_matches(text, lexicons, "en-GB", **options))):
            text = text[: match.start] + "".join(map(shown, match.parts)) + text[match.end :]
        return text

    return apply
