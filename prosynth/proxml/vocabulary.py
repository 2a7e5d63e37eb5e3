"""What a kind of document may hold, so that scripts can be checked against it."""

from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple

Names = frozenset[str]


class Vocabulary(NamedTuple):
    children: Mapping[str, Names]
    """For each element type, those that it may contain."""
    attributes: Mapping[str, Mapping[str, Names | None]]
    """For each element type, its attributes and their values; None admits any value."""
    links: Mapping[str, Names] = {}
    """For each attribute that holds another node's ID, the types that the node may have."""

    def fingerprint(self) -> str:
        """Text that differs between any two different vocabularies."""
        relations = [
            sorted((name, sorted(others)) for name, others in each.items())
            for each in (self.children, self.links)
        ]
        attributes = sorted(
            (element, name, sorted(values or ()))
            for element, known in self.attributes.items()
            for name, values in known.items()
        )
        return repr((relations, attributes))

    def holds(self, types: Names) -> bool:
        return types <= self.children.keys()

    def inside(self, types: Names | None) -> Names:
        return Names(child for each in types or () for child in self.children.get(each, ()))

    def parents(self, types: Names | None) -> Names | None:
        if types is None or not self.holds(types):
            return None
        return Names(name for name, inside in self.children.items() if inside & types)

    def below(self, types: Names) -> Names:
        return _closure(types, self.inside)

    def above(self, types: Names) -> Names:
        return _closure(types, self.parents)

    def route(self, start: Names, goal: str) -> str | None:
        """The shortest path to `goal` that holds from any of the `start` types."""
        routes = dict.fromkeys(sorted(start), "")
        routes |= {each: f"../{each}/" for each in self._nearest_first(start) if each not in routes}
        waiting = list(routes)
        for each in waiting:
            for child in sorted(self.children[each] - routes.keys()):
                routes[child] = f"{routes[each]}{child}/"
                waiting.append(child)
        return (routes[goal].rstrip("/") or ".") if goal in routes else None

    def names(self, types: Names | None) -> set[str]:
        """The attributes of these types, or of all."""
        return {name for each in types or self.attributes for name in self.attributes[each]}

    def bearers(self, attribute: str) -> Names:
        return Names(name for name, known in self.attributes.items() if attribute in known)

    def values(self, types: Names | None, attribute: str) -> Names | None:
        """All that an attribute may be on these types, if that is a closed set."""
        bearers = self.bearers(attribute)
        sets = [
            self.attributes[each][attribute] for each in (bearers & types if types else bearers)
        ]
        return Names().union(*filter(None, sets)) if sets and all(sets) else None

    def _nearest_first(self, start: Names) -> Iterable[str]:
        return sorted(self.above(start), key=lambda each: (len(self.below(Names([each]))), each))


def _closure(types: Names, step: Callable[[Names], Names | None]) -> Names:
    reached = step(types) or Names()
    while more := (step(reached) or Names()) - reached:
        reached |= more
    return reached
