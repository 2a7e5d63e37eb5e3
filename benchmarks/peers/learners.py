"""Durations by scikit-learn, from the terms in which ljspeech describes a phone, but not words."""

from collections import defaultdict
from fnmatch import fnmatch
from itertools import count

import numpy as np
from lxml import etree
from sklearn.ensemble import HistGradientBoostingRegressor
from sklearn.tree import DecisionTreeRegressor

import prosynth

OF_PHONE = ("SOUND", "KIND", "ROLE", "EDGE", "JOIN_BEFORE", "JOIN_AFTER", "BEFORE", "AFTER")
OF_SYLLABLE = ("ACCENTUATION", "IN_WORD", "OPENING", "ENDING", "TO_PAUSE", "FPOS", "RFPOS", "WPOS")
LEAF_SIZES = (10, 20, 40)


def _cases(utterance):
    words = utterance.findall("WORDSEQ/WORD")
    classes = [None, *(word.get("CLASS") for word in words), None]
    of_word = {
        word.get("ID"): (word.get("PUNCTUATION"), *classes[place : place + 3])
        for place, word in enumerate(words)
    }
    phones = []
    for syllable in utterance.iter("SYL"):
        above = (*map(syllable.get, OF_SYLLABLE), *of_word[syllable.get("WREF")])
        phones += [(each, above) for each in syllable.iter("NUC", "CNS") if each.get("SOUND")]
    for place, (phone, above) in enumerate(phones):
        if phone.get("OBS_MS"):
            last, following = phones[max(place - 1, 0)], phones[min(place + 1, len(phones) - 1)]
            further = last[0].get("BEFORE"), following[0].get("AFTER"), following[1][0]
            yield (*map(phone.get, OF_PHONE), *above, *further), float(phone.get("OBS_MS"))


def _read(corpus, codes):
    """Features as the codes of their categories, durations and chapters."""
    context, features, durations, chapters = prosynth.Rules("ljspeech/context"), [], [], []
    for _, utterance in etree.iterparse(corpus, tag="UTT"):
        context.apply(utterance)
        for row, duration in _cases(utterance):
            features.append(bytes([codes[column][value] for column, value in enumerate(row)]))
            durations.append(duration)
            chapters.append(utterance.get("ID").partition("-")[0])
        utterance.clear()
    table = np.frombuffer(b"".join(features), np.uint8).reshape(len(durations), -1)
    return table, np.array(durations), np.array(chapters)


def _among(chapters, pattern):
    return np.isin(chapters, [each for each in np.unique(chapters) if fnmatch(each, pattern)])


def _rmse(predicted, observed):
    return float(np.sqrt(np.mean((predicted - observed) ** 2)))


def scores(corpus, tests, test_chapters, development_chapters):
    """A row for each learner: its name, its size, and its error on each of `tests`."""
    codes = defaultdict(lambda: defaultdict(count().__next__))
    features, durations, chapters = _read(corpus, codes)
    unseen = [_read(each, codes)[:2] for each in tests]
    seen = ~_among(chapters, test_chapters)
    features, durations = features[seen], durations[seen]
    held = _among(chapters[seen], development_chapters)

    # This tree splits only on order, so each category stands as its mean duration.
    means = np.array(
        [np.bincount(each, durations, 256) / np.maximum(np.bincount(each, None, 256), 1)
         for each in features.T]
    )  # fmt: skip

    def ordered(table):
        return means[np.arange(table.shape[1]), table]

    def grown(size, rows):
        tree = DecisionTreeRegressor(min_samples_leaf=size, random_state=0)
        return tree.fit(ordered(features[rows]), durations[rows])

    def development_error(size):
        return _rmse(grown(size, ~held).predict(ordered(features[held])), durations[held])

    tree = grown(min(LEAF_SIZES, key=development_error), slice(None))
    rounds, leaves = 300, 127
    boosting = HistGradientBoostingRegressor(
        max_iter=rounds,
        max_leaf_nodes=leaves,
        max_features=0.3,
        categorical_features=[True] * features.shape[1],
        early_stopping=False,
        random_state=0,
    ).fit(features, durations)
    learners = [
        ("Phone means", np.count_nonzero(means[0]), lambda table: means[0][table[:, 0]]),
        ("Regression tree", tree.get_n_leaves(), lambda table: tree.predict(ordered(table))),
        ("Gradient boosting", rounds * leaves, boosting.predict),
    ]
    return [
        [name, size, *(_rmse(predict(table), observed) for table, observed in unseen)]
        for name, size, predict in learners
    ]
