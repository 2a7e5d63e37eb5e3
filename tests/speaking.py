"""The front end's results as short strings, for tests to compare."""

from prosynth.phonology.inventory import NUCLEI
from prosynth.phonology.pronunciation import PRIMARY, SECONDARY
from prosynth.text.reading import read_sentences
from prosynth.text.tokens import Boundary, Level, Reading, Word

GB, US = "en-GB", "en-US"


def sentences(text, language=GB, **options):
    return list(read_sentences(text, "in.txt", Reading(language=language, **options)))


def words(text, language=GB, **options):
    items = (item for each in sentences(text, language, **options) for item in each.items)
    return [item for item in items if isinstance(item, Word)]


def said(text, language=GB, **options):
    """The words in lower case, with | between utterances."""
    return " | ".join(
        " ".join(item.spelling.lower() for item in each.items if isinstance(item, Word))
        for each in sentences(text, language, **options)
    )


def sampa(pronunciation):
    """With ' or , before each stressed vowel."""
    marks = ({PRIMARY: "'", SECONDARY: ","}.get(each, "") for each in pronunciation.stresses)
    return "".join(next(marks) + each if each in NUCLEI else each for each in pronunciation.phones)


def phones(text, language=GB, **options):
    return " ".join(sampa(word.pronunciation) for word in words(text, language, **options))


def marked(text, language=GB, **options):
    """One utterance as marked text: a back-quote on each accent, and / between phrases."""
    (sentence,) = sentences(text, language, **options)
    pieces = []
    for item in sentence.items:
        if isinstance(item, Word):
            pieces.append("`" * item.accented + item.spelling)
        elif isinstance(item, Boundary) and item.level >= Level.PHRASE and pieces[-1] != "/":
            pieces.append("/")
    return " ".join(pieces).removesuffix(" /")
