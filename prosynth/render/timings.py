"""JSON with the times of words, syllables, phones and marks, for subtitles and lip-sync."""

import json
from collections import defaultdict
from collections.abc import Iterable
from typing import Any, BinaryIO

from prosynth.render.clock import Clock
from prosynth.render.formats import Rendering
from prosynth.structure.phones import phones, spelling, symbol, words
from prosynth.structure.values import number
from prosynth.support.xml import Element

Record = dict[str, Any]

_TIMES = ("start", "stop", "time")


def render(utterance: Element, rendering: Rendering) -> Record:
    clock = Clock(utterance)
    syllables: defaultdict[str | None, list[Record]] = defaultdict(list)
    for syllable in utterance.iter("SYL"):
        syllables[syllable.get("WREF")].append(_syllable(syllable, clock))
    return {
        "id": utterance.get("ID"),
        "start": 0.0,
        "stop": clock.length,
        "words": [_word(word, syllables[word.get("ID")], clock) for word in words(utterance)],
        "marks": [_mark(mark, clock) for mark in utterance.iter("MARK", "RAW")],
    }


def write(parts: Iterable[Record], stream: BinaryIO) -> None:
    stream.write(b'{"utterances": [')
    elapsed = 0.0
    for index, record in enumerate(parts):
        _shift(record, elapsed)
        elapsed = record["stop"]
        stream.write(f"{',' * bool(index)}\n{json.dumps(record, ensure_ascii=False)}".encode())
    stream.write(b"\n]}\n")


def _timed(node: Element, clock: Clock) -> Record:
    start, stop = clock.span(node)
    return {"start": start, "stop": stop}


def _word(word: Element, syllables: list[Record], clock: Clock) -> Record:
    record = {"text": spelling(word), **_timed(word, clock)}
    if word.get("FROM") is not None:
        record["source"] = [int(number(word, "FROM")), int(number(word, "TO"))]
    return record | {"guessed": word.get("GUESSED") == "Y", "syllables": syllables}


def _syllable(syllable: Element, clock: Clock) -> Record:
    return {
        **_timed(syllable, clock),
        "strong": syllable.get("STRENGTH") == "STRONG",
        "phones": [{"symbol": symbol(phone), **_timed(phone, clock)} for phone in phones(syllable)],
    }


def _mark(mark: Element, clock: Clock) -> Record:
    record: Record = {"name": mark.get("NAME"), "time": clock.span(mark)[0]}
    if mark.tag == "RAW":
        return record | {"type": "raw", "class": mark.get("CLASS"), "data": mark.get("DATA", "")}
    if mark.get("TYPE") == "WAIT":
        return record | {"type": "wait", "duration": round(number(mark, "WAIT_MS", 0) / 1000, 4)}
    return record | {"type": "sync"}


def _shift(record: Record, seconds: float) -> None:
    for key, value in record.items():
        if key in _TIMES:
            record[key] = round(value + seconds, 4)
        elif key in ("words", "syllables", "phones", "marks"):
            for member in value:
                _shift(member, seconds)
