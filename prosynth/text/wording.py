"""A passage's spoken words: from mark-up, else from users' lexicons, else by normalisation."""

import re
from bisect import bisect_left, bisect_right
from dataclasses import replace
from itertools import groupby
from typing import TYPE_CHECKING

from prosynth.support.errors import warn
from prosynth.support.shipped import read_table
from prosynth.text.normalisation.scanner import Scanner, normalise
from prosynth.text.passage import Passage, Region
from prosynth.text.spoken import Draft, Spoken
from prosynth.text.tokens import Boundary, Event, Level, Phonetic, Reading, Style, timed_break

if TYPE_CHECKING:
    from prosynth.lexicon.matching import Match
    from prosynth.lexicon.speaking import Recording

_NUMBER_SEAM = re.compile(r"\d[.,:]\d")


def language_of(style: Style, options: Reading) -> str:
    """Which of the two accents a stretch is read in."""
    voice = read_table("voices.toml")["voices"].get(options.voice, {})
    tag = style.language or options.language or voice.get("language", "en-GB")
    return "en-US" if tag.lower().replace("_", "-").startswith(("en-us", "en-ca")) else "en-GB"


def read_passage(passage: Passage, options: Reading) -> Draft:
    """All the words of a passage, each with its style, its span and what follows it."""
    reader = _Reader(passage, options)
    for region in passage.regions():
        reader.read(region)
    draft = Draft(reader.scanner.words)
    if len(passage.runs) > 1:
        _share_out(passage, draft.words, options)
    for word in draft.words:
        word.span = passage.source_span(word.start, word.end)
        word.style = _style_of(passage, word)
    _place_inserts(draft, sorted(passage.inserts + reader.inserts, key=lambda each: each[0]))
    return draft


class _Reader:
    def __init__(self, passage: Passage, options: Reading) -> None:
        self.passage = passage
        self.options = options
        self.scanner = Scanner(passage.text, passage.warn)
        self.inserts: list[tuple[int, Boundary | Event]] = []

    def read(self, region: Region) -> None:
        start, end, run = region
        if isinstance(run, Phonetic):
            spelling = " ".join(run.spelling.split())
            self.scanner.words.append(Spoken(spelling, start, end, run.pronunciation))
            return
        language = language_of(run.style, self.options)
        for match in self._matches(region, language):
            self._normalise(start, region.start + match.start, run.style, language)
            start = region.start + match.end
            self._add_match(match, region.start + match.start, start, language)
        self._normalise(start, end, run.style, language)

    def _matches(self, region: Region, language: str) -> "list[Match]":
        style = region.run.style
        lexicons = (*self.options.lexicons, *style.lexicons)
        if not lexicons:
            return []
        from prosynth.lexicon.matching import find_matches

        text = self.passage.text[region.start : region.end]
        matches = list(
            find_matches(
                text, lexicons, language, style.role, style.say_as, style.ignore_diacritics
            )
        )
        if style.say_as or style.token is not None:
            # An entry for a part of it must not break up a date, a spelling or a token.
            return [match for match in matches if text[match.start : match.end] == text.strip()]
        return matches

    def _normalise(self, start: int, end: int, style: Style, language: str) -> None:
        if style.say_as:
            from prosynth.text.normalisation.say_as import say_as

            say_as(self.scanner, self.scanner.cursor(start, end, language), style)
        elif start < end:
            first = len(self.scanner.words)
            self.scanner.scan(start, end, language)
            # No boundary falls inside a token.
            for word in self.scanner.words[first:-1] if style.token is not None else ():
                word.level = Level.NONE

    def _add_match(self, match: "Match", start: int, end: int, language: str) -> None:
        from prosynth.lexicon.speaking import Said

        self._warn_if_in_number(start, end)
        if match.recording and (audio := self._audio(match.recording)):
            self.inserts.append((start, audio))
            return
        words: list[Spoken] = []
        for part in match.parts:
            if isinstance(part, str):
                words += normalise(part, language, lambda text, _: self.passage.warn(text, start))
            elif isinstance(part, Said):
                words.append(Spoken(part.spelling, pronunciation=part.pronunciation))
            else:
                pause = timed_break(part.ms)
                if words:
                    words[-1].following += (pause,)
                else:
                    self.inserts.append((start, pause))
        if not words:
            warn(
                f"the lexicon gives nothing to say for {self.passage.text[start:end]!r}",
                self.passage.place(start),
            )
        for word in words:
            word.start, word.end, word.reach = start, end, 0
            word.level = min(word.level, Level.PHRASE)
        self.scanner.words += words
        self._keep_full_stop(start, end, language)

    def _warn_if_in_number(self, start: int, end: int) -> None:
        """To Voxygen's manual "5.5" is three tokens, which a lexicon's author may not expect."""
        text = self.passage.text
        if _NUMBER_SEAM.match(text, end - 1) or (start > 1 and _NUMBER_SEAM.match(text, start - 2)):
            message = f"the lexicon's entry for {text[start:end]!r} matches a part of a number"
            self.passage.warn(message, start)

    def _keep_full_stop(self, start: int, end: int, language: str) -> None:
        """An entry such as "etc." may have used up the stop that ends the sentence."""
        at = self.scanner.cursor(start, end, language)
        if at.text[end - 1] == "." and at.starts_sentence(end):
            self.scanner.punctuate(".", Level.UTTERANCE, end)

    def _audio(self, recording: "Recording") -> Event | None:
        from prosynth.text.markup.audio import lexicon_audio

        return lexicon_audio(recording, self.options)


def _share_out(passage: Passage, words: list[Spoken], options: Reading) -> None:
    """Where a tag stands inside "5 kg" or "May 3", find which spoken words come before it."""
    for (start, end), members in groupby(words, lambda word: (word.start, word.end)):
        seams = passage.starts[
            bisect_right(passage.starts, start) : bisect_left(passage.starts, end)
        ]
        group = list(members) if seams else []
        language = language_of(passage.runs[passage.run_index(start)].style, options)
        for seam in seams:
            if len(group) > 1 and any(map(str.isspace, passage.text[seam - 1 : seam + 1])):
                written = passage.text[group[0].start : seam].rstrip()
                count = _words_for(written, group, language) if written.strip() else 0
                resumes = end - len(passage.text[seam:end].lstrip())
                for word in group[:count]:
                    word.end = word.start + len(written)
                group = group[count:]
                for word in group:
                    word.start = resumes


def _words_for(written: str, group: list[Spoken], language: str) -> int:
    """How many of a group's words the written part accounts for: at least one, and never all."""
    alone = normalise(written, language, lambda *_: None)
    keys = {word.key for word in alone}
    count = next((index for index, word in enumerate(group) if word.key not in keys), len(group))
    return min(count or len(alone) + (group[0].key == "the"), len(group) - 1) or 1


def _style_of(passage: Passage, word: Spoken) -> Style:
    """A word that tags divide has the attributes of all its parts, the first prevailing."""
    first, last = passage.run_index(word.start), passage.run_index(word.end - 1)
    style = passage.runs[first].style
    for run in passage.runs[first + 1 : last + 1]:
        if run.style is not style:
            style = replace(style, attributes={**run.style.attributes, **style.attributes})
    return style


def _place_inserts(draft: Draft, inserts: list[tuple[int, Boundary | Event]]) -> None:
    starts = [word.start for word in draft.words] if inserts else []
    for count, members in groupby(inserts, lambda each: bisect_left(starts, each[0])):
        placed = list(members)
        if count == 0:
            draft.leading += [item for _, item in placed if isinstance(item, Event)]
            continue
        word = draft.words[count - 1]
        word.following += tuple(item for _, item in placed)
        word.detached = sum(position > max(word.end, word.reach) for position, _ in placed)
        levels = [item.level for _, item in placed if isinstance(item, Boundary)]
        if word.joined:
            word.level = Level.NONE
        if any(isinstance(item, Event) and item.takes_time for item in word.following):
            levels.append(Level.PHRASE)
        word.level = max([word.level, *levels])
