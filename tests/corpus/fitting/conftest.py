import pytest
from lxml import etree

from prosynth import fit


@pytest.fixture
def corpus_of():
    """A corpus from rows of attributes: a NUC for each, and so many to an utterance."""

    def make(rows, per_utterance=1):
        corpus = etree.Element("CORPUS")
        for number, row in enumerate(rows):
            if number % per_utterance == 0:
                count = len(corpus)
                utterance = etree.SubElement(corpus, "UTT", ID=f"C{count // 10}-{count}")
            etree.SubElement(utterance, "NUC", {name: str(value) for name, value in row.items()})
        return corpus

    return make


@pytest.fixture
def fit_script(tmp_path, corpus_of):
    """Fit a script's text to rows, with nothing held out unless that is asked for."""

    def run(text, rows, per_utterance=1, **options):
        script = tmp_path / "script.prx"
        script.write_text(text)
        corpus = corpus_of(rows, per_utterance)
        return fit(corpus, script, **{"hold_out": 0} | options)

    return run
