"""From text with Baratinoo tags to tokens."""

import re
from collections.abc import Callable
from dataclasses import replace

from prosynth.phonology.alphabets import Alphabet
from prosynth.support.fetching import FetchError, folder_uri, resolve, shown
from prosynth.support.version import __version__
from prosynth.text.baratinoo.parameters import recording_parameters
from prosynth.text.baratinoo.settings import SETTING_TAGS, Tag, one_of
from prosynth.text.markup import limits
from prosynth.text.markup.audio import access_of, audio_event, mix_event
from prosynth.text.markup.limits import BadValue, PastLimit
from prosynth.text.markup.quantities import milliseconds, quoted
from prosynth.text.markup.settings import Settings, emphasis_level
from prosynth.text.markup.source import Source
from prosynth.text.markup.speech import Speech, break_strength
from prosynth.text.tokens import Event, Reading, Token

_KEYWORD = re.compile(r"\\((?:emph|sayas)[<>]|\w*)(\{?)")
_LATE_BRACE = re.compile(r"[ \t]+\{")
_INTEGER = re.compile(r"[+-]?[0-9]{1,18}")
_BYTE = re.compile(r"[0-9A-Fa-f]{2}")


def read_baratinoo(text: str, name: str, options: Reading) -> list[Token]:
    """The tokens of a tagged text. All is checked before anything is spoken."""
    speech = Speech(Source(text, name), options)
    _Reader(speech).read()
    return speech.tokens


class _Reader:
    def __init__(self, speech: Speech) -> None:
        self._speech = speech
        self._source = speech.source
        self._settings = Settings()
        self._outer_emphases: list[str | None] = []
        self._nameless_marks = 0
        self._waiting: dict[str, str] = {}
        """The ID of each open wait mark, by its name."""
        self._readers: dict[str, Callable[[Tag], None]] = {
            **dict.fromkeys(SETTING_TAGS, self._setting),
            "": lambda _: None,
            "phoneme": self._phoneme,
            "break": self._break,
            "emph<": self._open_emphasis,
            "emph>": self._close_emphasis,
            "sayas<": self._open_say_as,
            "sayas>": self._close_say_as,
            "spell": self._spell,
            "flush": self._flush,
            "audio": self._audio,
            "audiomix": self._mix,
            "mark": self._mark,
            "raw": self._raw,
            "token": self._token,
            "w": self._token,
            "version": self._version,
        }

    def read(self) -> None:
        text = self._source.text
        spoken = position = 0
        while found := _KEYWORD.search(text, position):
            position = found.end()
            if tag := self._tag(found):
                self._speech.say(text[spoken : tag.start], spoken, self._settings)
                try:
                    self._readers[tag.keyword](tag)
                except BadValue as error:
                    raise self._source.error(f"\\{tag.keyword}: {error}", tag.start) from None
                spoken = position = tag.end
        self._speech.say(text[spoken:], spoken, self._settings)
        self._end_waits()

    def _tag(self, found: re.Match[str]) -> Tag | None:
        """The tag that begins at a backslash, or None if that is only text."""
        keyword, brace = found.groups()
        if keyword not in self._readers or not (keyword or brace):
            if brace:
                self._source.warn(
                    f"{quoted(keyword)} is no tag, and is read as text", found.start()
                )
            return None
        if not brace:
            if _LATE_BRACE.match(self._source.text, found.end()):
                message = f"a space parts \\{keyword} from its braces, so they are read as text"
                self._source.warn(message, found.start())
            return Tag(keyword, "", *found.span())
        end = self._source.text.find("}", found.end())
        if end < 0:
            raise self._source.error(f"\\{keyword}{{ is never closed with }}", found.start())
        return Tag(keyword, self._source.text[found.end() : end].strip(), found.start(), end + 1)

    def _setting(self, tag: Tag) -> None:
        self._settings = SETTING_TAGS[tag.keyword](self._speech, tag, self._settings)

    def _phoneme(self, tag: Tag) -> None:
        if not tag.text:
            raise BadValue("phones are needed, in braces and joined by _")
        phones, *spelling = tag.text.split(maxsplit=1)
        extent = (tag.start, tag.end)
        self._speech.pronounce(phones, Alphabet.VOXYGEN, "".join(spelling), extent, self._settings)

    def _break(self, tag: Tag) -> None:
        if not tag.text or tag.text[0].isalpha():
            self._speech.pause(break_strength(tag.text or "medium"), None)
        else:
            self._speech.pause(None, milliseconds(tag.text))

    def _open_emphasis(self, tag: Tag) -> None:
        if len(self._outer_emphases) == limits.NESTING:
            raise PastLimit(f"emphasis is nested more deeply than the limit of {limits.NESTING}")
        self._outer_emphases.append(self._settings.emphasis)
        self._settings = replace(self._settings, emphasis=emphasis_level(tag.text or "moderate"))

    def _close_emphasis(self, tag: Tag) -> None:
        if self._outer_emphases:
            self._settings = replace(self._settings, emphasis=self._outer_emphases.pop())
        else:
            self._source.warn("\\emph> has no \\emph< before it", tag.start)

    def _open_say_as(self, tag: Tag) -> None:
        kind, form, detail = tag.parameters(1, 3)
        self._settings = replace(self._settings, say_as=(kind, form or None, detail or None))

    def _close_say_as(self, tag: Tag) -> None:
        if self._settings.say_as[0] is None:
            self._source.warn("\\sayas> has no \\sayas< before it", tag.start)
        self._settings = replace(self._settings, say_as=(None, None, None))

    def _spell(self, tag: Tag) -> None:
        self._source.warn(
            "\\spell is ignored, as in Baratinoo; to spell, write \\sayas<{characters} … \\sayas>",
            tag.start,
        )

    def _flush(self, _: Tag) -> None:
        self._end_waits()
        self._speech.end_sentence()

    def _audio(self, tag: Tag) -> None:
        self._add_recording(tag, audio_event)

    def _mix(self, tag: Tag) -> None:
        if not tag.text or not self._add_recording(tag, mix_event):
            self._speech.tokens.append(Event("MIX"))

    def _add_recording(self, tag: Tag, event_for: Callable[..., Event]) -> bool:
        options = self._speech.options
        reference, fields = recording_parameters(tag.text, repeats=tag.keyword == "audio")
        uri = resolve(reference, folder_uri(options.folder))
        try:
            playback = self._speech.playback(fields, tag.start)
            self._speech.tokens.append(event_for(uri, playback, access_of(options)))
        except FetchError as error:
            self._source.warn(f"cannot play {shown(uri)}: {error}", tag.start)
            return False
        return True

    def _mark(self, tag: Tag) -> None:
        name, kind = tag.parameters(0, 2)
        if not name:
            self._nameless_marks += 1
            name = str(self._nameless_marks)
        self._speech.end_word()
        awaited = self._waiting.pop(name, None)
        if one_of(kind, ("sync", "wait"), "sync") == "wait":
            self._waiting[name] = self._speech.open_span("MARK", {"NAME": name, "TYPE": "WAIT"})
        else:
            self._speech.mark(name)
        # After the mark that ends the wait, so that both fall in one utterance and at one time.
        if awaited:
            self._speech.close_span(awaited)

    def _end_waits(self) -> None:
        for identifier in self._waiting.values():
            self._speech.close_span(identifier)
        self._waiting.clear()

    def _raw(self, tag: Tag) -> None:
        number, *data = tag.text.split() or [""]
        if not _INTEGER.fullmatch(number):
            raise BadValue(f"the class must be a whole number, not {quoted(number)}")
        for byte in data:
            if not _BYTE.fullmatch(byte):
                raise BadValue(f"{quoted(byte)} is not a byte of two hexadecimal digits")
        payload = {"DATA": " ".join(data).upper()} if data else {}
        self._speech.end_word()
        self._speech.tokens.append(Event("RAW", {"CLASS": str(int(number)), **payload}))

    def _token(self, tag: Tag) -> None:
        if not tag.text:
            raise BadValue("a role and a text are needed, in braces")
        *role, text = tag.text.split(maxsplit=1)
        settings = replace(self._settings, role=role[0] if role else None, token=tag.start)
        self._speech.say(text, self._source.text.rindex(text, tag.start, tag.end), settings)

    def _version(self, tag: Tag) -> None:
        spoken = f" Version {__version__.replace('.', ' point ')} "
        self._speech.say(spoken, tag.start, self._settings, tag.end)
