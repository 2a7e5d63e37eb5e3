"""Where one value came from."""

from dataclasses import dataclass, field

from prosynth.interpret.explanation.data import DEPTH, Record, record_of
from prosynth.interpret.explanation.places import Places
from prosynth.interpret.explanation.text import text_of
from prosynth.proxml.runtime.values import Value, attribute_value
from prosynth.proxml.trace import Change
from prosynth.support.xml import Element


@dataclass(frozen=True)
class Explanation:
    """How the rules gave an attribute of a node its value. `str` gives it as text."""

    node: Element
    attribute: str
    change: Change | None = field(repr=False)
    """The last thing that the rules did to it. None if they left it as it came."""
    places: Places = field(default_factory=Places, repr=False)

    @property
    def value(self) -> Value:
        """Not rounded."""
        return self.change.value if self.change else attribute_value(self.node.get(self.attribute))

    def as_data(self, depth: int = DEPTH) -> Record:
        """Plain dictionaries and lists, as `explain --to json` writes them."""
        return record_of(self.node, self.attribute, self.value, self.change, self.places, depth)

    def as_text(self, depth: int = DEPTH, brief: bool = False) -> str:
        """The base and each factor and term; unless `brief`, with how each was calculated."""
        return text_of(
            self.node, self.attribute, self.value, self.change, self.places, depth, brief
        )

    def __str__(self) -> str:
        return self.as_text()
