"""The prosodic tree over a time axis, as SVG.

As in the ProSynth papers, a node stands above its head, so heads have upright lines.
"""

import math
from collections.abc import Iterator

from lxml import etree

from prosynth.render.clock import Clock, check_is_timed, is_measured_only
from prosynth.structure.documents import utterances
from prosynth.structure.phones import phones, spelling, symbol, words
from prosynth.support.errors import ProsynthError
from prosynth.support.xml import Element

_SVG = "http://www.w3.org/2000/svg"
_INK, _FAINT, _PAPER = "#1f2933", "#8793a1", "#ffffff"
_VOWEL, _SHARED, _SHARED_LINE = "#e8eef5", "#fdebd0", "#b45f06"

# Each level's label, the height of its row and the radius of its disc, in pixels.
_LEVELS = {
    "IP": ("IP", 13, 11),
    "AG": ("AG", 56, 11),
    "FOOT": ("Ft", 97, 10),
    "SYL": ("σ", 134, 9),
    "ONSET": ("O", 164, 7),
    "RHYME": ("R", 164, 7),
    "NUC": ("N", 191, 7),
    "CODA": ("C", 191, 7),
    "ACODA": ("A", 218, 7),
    "VOC": ("", 218, 7),
}
_FILLED_IF_STRONG = ("AG", "FOOT", "SYL")
_PHONE_TOP, _WORD_TOP, _AXIS_TOP, _HEIGHT = 236, 264, 290, 314
_PIXELS_A_SECOND, _MARGIN = 720, 14
_TICK = 0.1
_SMALLEST_LABEL, _LARGEST_LABEL = 8, 13
_LETTER_WIDTH = 0.56
"""As a part of the font's size."""
_SHARED_OFFSET = 0.28
"""How far from a shared consonant's middle its two lines land, as a part of its length."""


class Svg(str):
    """The text of a drawing, which a notebook shows as the drawing."""

    __slots__ = ()

    def _repr_svg_(self) -> str:
        return str(self)


def tree_svg(utterance: Element) -> Svg:
    """The prosodic tree of an interpreted or imported UTT, over its time axis."""
    members = utterances(utterance)
    if len(members) != 1:
        raise ProsynthError(f"a drawing is of one utterance, and there are {len(members)} here")
    if not is_measured_only(members[0]):
        check_is_timed(members[0])
    return Svg(etree.tostring(draw_tree(members[0]), encoding="unicode") + "\n")


def draw_tree(utterance: Element, stretching: bool = False) -> Element:
    """An interpreted or imported UTT as an `svg` element.

    A `stretching` one takes any width, and marks each shape with its node's number in
    `utterance.iter("*")`.
    """
    return _Drawing(utterance, stretching).svg


def phone_label(phone: Element) -> str:
    """Its symbol, or the aligner's own label if the symbol only stands in for that."""
    return phone.get("LABEL", "") if phone.get("UNKNOWN") == "Y" else symbol(phone)


class _Drawing:
    def __init__(self, utterance: Element, stretching: bool) -> None:
        self._clock, self._stretching = Clock(utterance), stretching
        self._numbers = {node: number for number, node in enumerate(utterance.iter("*"))}
        self._phones = dict.fromkeys(phones(utterance))
        self.svg = self._canvas()
        _add(self.svg, "title").text = " ".join(map(spelling, words(utterance)))
        self._lines = _add(self.svg, "g", stroke=_INK, stroke_linecap="round")
        for phrase in utterance.iterfind("IP"):
            self._draw_subtree(phrase)
        for phone in self._phones:
            fill = _SHARED if _is_shared(phone) else _VOWEL if phone.tag == "NUC" else _PAPER
            self._draw_box(phone, phone_label(phone), _PHONE_TOP, _WORD_TOP, fill)
        for word in words(utterance):
            self._draw_box(word, spelling(word), _WORD_TOP, _AXIS_TOP, _PAPER)
        for event in utterance.xpath("WORDSEQ/*[self::BREAK or self::AUDIO][@STOP > @START]"):
            self._draw_box(event, f"({event.tag.lower()})", _WORD_TOP, _AXIS_TOP, _PAPER)
        self._draw_axis()

    def _canvas(self) -> Element:
        svg = etree.Element(f"{{{_SVG}}}svg", nsmap={None: _SVG})
        svg.attrib.update({"height": str(_HEIGHT), "text-anchor": "middle", "role": "img"})
        svg.set("font-family", "'Noto Sans', 'Helvetica Neue', Arial, sans-serif")
        if not self._stretching:
            width = math.ceil(self._clock.length * _PIXELS_A_SECOND) + 2 * _MARGIN
            svg.set("width", str(width))
            svg.set("viewBox", f"{-_MARGIN} 0 {width} {_HEIGHT}")
            _add(svg, "rect", x=-_MARGIN, width=width, height=_HEIGHT, fill=_PAPER)
        return svg

    def _x(self, seconds: float) -> str:
        if self._stretching:
            return f"{100 * seconds / (self._clock.length or 1):.5f}%"
        return f"{seconds * _PIXELS_A_SECOND:.1f}"

    def _group(self, node: Element, kind: str) -> Element:
        group = _add(self.svg, "g")
        group.set("class", f"{kind} shared" if _is_shared(node) else kind)
        if self._stretching:
            group.set("data-node", str(self._numbers[node]))
        return group

    def _draw_subtree(self, node: Element) -> float:
        """Draw a node and all below it. Returns the time above which it stands."""
        children = list(_drawn_children(node))
        if not children:
            time = self._middle(node)
        else:
            times = [self._draw_subtree(child) for child in children]
            head = _head(node, children)
            time = sum(times) / len(times) if head is None else times[children.index(head)]
            for child, child_time in zip(children, times, strict=True):
                self._draw_line(node, time, child, child_time, child is head)
        if node.tag in _LEVELS:
            self._draw_disc(node, time)
        return time

    def _middle(self, leaf: Element) -> float:
        timed = leaf if self._clock.times(leaf) else next(leaf.iterancestors("NUC", "SYL"))
        start, stop = self._clock.span(timed)
        part = 0.5
        if _is_shared(leaf):
            part += _SHARED_OFFSET if leaf in self._phones else -_SHARED_OFFSET
        elif timed is not leaf:
            part = (timed.index(leaf) + 0.5) / len(timed)
        return start + part * (stop - start)

    def _draw_line(
        self, parent: Element, start: float, child: Element, stop: float, is_head: bool
    ) -> None:
        # From edge to edge, so that a long line passes through no neighbour's disc.
        _, y, radius = _LEVELS[str(parent.tag)]
        _, child_y, child_radius = _LEVELS.get(str(child.tag), ("", _PHONE_TOP, 0))
        top, bottom = y + radius, child_y - child_radius
        line = _add(self._lines, "line", x1=self._x(start), y1=top, x2=self._x(stop), y2=bottom)
        line.set("stroke-width", "1.8" if is_head else "0.8")
        if _is_shared(child):
            line.attrib.update({"stroke": _SHARED_LINE, "stroke-width": "1.4", "class": "shared"})

    def _draw_disc(self, node: Element, time: float) -> None:
        label, y, radius = _LEVELS[str(node.tag)]
        is_strong = node.tag in _FILLED_IF_STRONG and node.get("STRENGTH") == "STRONG"
        fill, ink = (_INK, _PAPER) if is_strong else (_PAPER, _INK)
        outline = _INK if radius >= _LEVELS["SYL"][2] else _PAPER
        group, x = self._group(node, "node"), self._x(time)
        if node.tag == "VOC":
            _add(self._lines, "line", x1=x, y1=y, x2=x, y2=_PHONE_TOP, stroke_width=0.8)
        _add(group, "circle", cx=x, cy=y, r=radius, fill=fill, stroke=outline)
        text = _add(group, "text", x=x, y=y + 4, fill=ink, font_size=11)
        text.text = label or (node.text or "").strip()

    def _draw_box(self, node: Element, label: str, top: int, bottom: int, fill: str) -> None:
        start, stop = self._clock.span(node)
        group = self._group(node, "phone" if node in self._phones else str(node.tag).lower())
        place = {"x": self._x(start), "width": self._x(stop - start)}
        _add(group, "rect", **place, y=top, height=bottom - top, fill=fill, stroke=_FAINT)
        text = _add(group, "text", x=self._x((start + stop) / 2), y=bottom - 9, fill=_INK)
        if self._stretching:
            # The page finds a size from this at any zoom, in whatever font it has.
            text.set("style", f"--seconds: {stop - start:.4f}")
        room = (stop - start) / (_LETTER_WIDTH * max(len(label), 1))
        size = min(max(room * _PIXELS_A_SECOND, _SMALLEST_LABEL), _LARGEST_LABEL)
        text.set("font-size", f"{size:.3g}")
        text.text = label
        if node.tag == "WORD":
            text.set("font-style", "italic")

    def _draw_axis(self) -> None:
        axis = _add(self.svg, "g", font_size=10.5, fill=_INK)
        end = self._x(self._clock.length)
        _add(axis, "line", x1=0, x2=end, y1=_AXIS_TOP, y2=_AXIS_TOP, stroke=_INK)
        for tick in range(int(self._clock.length / _TICK + 1e-6) + 1):
            x, is_labelled = self._x(tick * _TICK), tick % 2 == 0
            bottom = _AXIS_TOP + (6 if is_labelled else 3)
            _add(axis, "line", x1=x, x2=x, y1=_AXIS_TOP, y2=bottom, stroke=_INK)
            if is_labelled:
                label = _add(axis, "text", x=x, y=_AXIS_TOP + 18)
                label.text = f"{tick * _TICK:.1f}" if tick else "0 s"


def _drawn_children(node: Element) -> Iterator[Element]:
    return node.iterchildren(*_LEVELS, "CNS") if node.tag in _LEVELS else iter(())


def _head(node: Element, children: list[Element]) -> Element | None:
    if node.tag in ("IP", "AG"):
        return next((child for child in children if child.get("HEAD") == "Y"), children[0])
    if node.tag == "FOOT":
        return children[0]
    return next((child for child in children if child.tag in ("RHYME", "NUC")), None)


def _is_shared(node: Element) -> bool:
    return node.get("AMBI") == "Y"


def _add(parent: Element, tag: str, **attributes: object) -> Element:
    named = {name.replace("_", "-"): str(value) for name, value in attributes.items()}
    return etree.SubElement(parent, f"{{{_SVG}}}{tag}", named)
