"""What mark-up can say about a word's class and reading."""

from functools import lru_cache

from prosynth.text.grammar.vocabulary import TAG_OF_CLASS, homographs, stems
from prosynth.text.tables import table


@lru_cache(maxsize=1024)
def role_names(role: str) -> tuple[str, ...]:
    """The classes and readings that a role such as `amazon:VBD` or `past noun` names."""
    synonyms = table("word_classes", "roles")
    labels = [label.rpartition(":")[2].upper() for label in role.split()]
    return tuple(name for label in labels for name in synonyms.get(label, label).split())


def role_class(role: str) -> str | None:
    return next((name for name in role_names(role) if name in TAG_OF_CLASS), None)


def reading_names(word: str) -> list[str]:
    """What the readings of a homograph, or of an inflection of one, are called."""
    word = word.lower()
    base = next((each for each in (word, *stems(word)[1]) if each in homographs()), "")
    return list(dict.fromkeys(name for each in homographs().get(base, ()) for name in each.names))
