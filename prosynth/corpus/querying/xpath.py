"""XPath 3.1 over lxml trees, compiled once."""

import re
from contextvars import ContextVar
from copy import deepcopy
from decimal import Decimal
from functools import cached_property
from typing import Any, ClassVar, NamedTuple, TypeAlias

from elementpath import (
    AttributeNode,
    DocumentNode,
    ElementNode,
    ElementPathError,
    XPathContext,
    XPathNode,
    get_node_tree,
)
from elementpath.datatypes import UntypedAtomic
from elementpath.xpath31 import XPath31Parser
from lxml import etree

from prosynth.corpus.contexts import Contexts, transcription
from prosynth.corpus.querying.analysis import counts, means_the_same_in_xpath1
from prosynth.support.errors import ProsynthError
from prosynth.support.xml import Element

_ERROR_PREAMBLE = re.compile(r"^(?:.* at line \d+, column (\d+): )?(?:\[err:\w+\] )?")


class Attribute(NamedTuple):
    owner: Element
    name: str
    value: str


Item: TypeAlias = Element | Attribute | str | int | float | bool


class Scope:
    """A tree that expressions are evaluated in."""

    def __init__(self, root: Element) -> None:
        self.root = root
        self._contexts: dict[Element, Contexts] = {}
        # Without its indentation a NUC's string value is "aI", however the file was laid out.
        for node in root.iter():
            if len(node) and node.text and node.text.isspace():
                node.text = None
            if node.tail and node.tail.isspace():
                node.tail = None

    @classmethod
    def around(cls, utterance: Element) -> "Scope":
        """A copy of an utterance, as the only one in its corpus."""
        copy = deepcopy(utterance)
        corpus = utterance.getparent()
        if corpus is None:
            return cls(copy)
        root = etree.Element("CORPUS", dict(corpus.attrib))
        root.append(copy)
        return cls(root)

    def contexts(self, node: Element) -> Contexts:
        utterance = next(node.iterancestors("UTT"), node)
        if utterance not in self._contexts:
            self._contexts[utterance] = Contexts(utterance)
        return self._contexts[utterance]

    @cached_property
    def document(self) -> Any:
        """elementpath's view of the tree, made only if an expression needs it."""
        tree: Any = self.root.getroottree()
        return get_node_tree(tree)

    def node(self, item: Item) -> Any:
        if isinstance(item, Attribute):
            return next(each for each in self.node(item.owner).attributes if each.name == item.name)
        return self.document.elements[item] if isinstance(item, Element) else item


_current_scope: ContextVar[Scope] = ContextVar("scope")


class Expression:
    """An XPath 3.1 expression, in which `word(node)` and `symbol(node)` may also be used."""

    def __init__(self, source: str) -> None:
        self.source = source
        try:
            self.syntax = _parser().parse(source)
            # Outside a predicate, libxml2 has no position() and no last().
            is_plain = means_the_same_in_xpath1(self.syntax) and not counts(self.syntax)
            self._quick = self._in_libxml2() if is_plain else None
        except (ElementPathError, RecursionError, ArithmeticError) as error:
            raise self._error(error) from None

    def __reduce__(self) -> tuple[Any, ...]:
        return Expression, (self.source,)

    def items(self, scope: Scope, focus: Item) -> list[Item]:
        if self._quick is None or not isinstance(focus, Element):
            return self._select(scope, scope.node(focus))
        result = self._quick(focus)
        if not isinstance(result, list):
            return [result if isinstance(result, bool) else int(result)]
        return [each if isinstance(each, Element) else _attribute(each) for each in result]

    def over(self, values: list[Any]) -> list[Item]:
        """The result when `$values` is given, and no tree is."""
        return self._select(Scope(etree.Element("CORPUS")), None, {"values": values})

    def _in_libxml2(self) -> etree.XPath | None:
        try:
            return etree.XPath(self.source)
        except etree.XPathSyntaxError:
            return None

    def _select(self, scope: Scope, focus: Any, variables: Any = None) -> list[Item]:
        context = XPathContext(scope.document, item=focus, variables=variables)
        token = _current_scope.set(scope)
        try:
            return [_item(each) for each in self.syntax.select_flatten(context)]
        except (ElementPathError, RecursionError, ArithmeticError, ValueError, TypeError) as error:
            raise self._error(error) from None
        finally:
            _current_scope.reset(token)

    def _error(self, error: Exception) -> ProsynthError:
        cause = "it is nested too deeply" if isinstance(error, RecursionError) else str(error)
        preamble = _ERROR_PREAMBLE.match(cause)
        assert preamble is not None
        caret = f"\n  {'^':>{preamble[1]}}" if preamble[1] and "\n" not in self.source else ""
        return ProsynthError(f"XPath: {cause[preamble.end() :]}\n  {self.source}{caret}")


def untyped(item: Item) -> Any:
    """An item as XPath atomises it."""
    if isinstance(item, Element):
        return UntypedAtomic("".join(item.itertext()))
    return UntypedAtomic(item.value) if isinstance(item, Attribute) else item


def _attribute(result: Any) -> Attribute:
    return Attribute(result.getparent(), result.attrname, str(result))


def _item(result: Any) -> Item:
    if isinstance(result, DocumentNode):
        return _item(result.getroot())
    if isinstance(result, ElementNode) and isinstance(result.value, Element):
        return result.value
    if isinstance(result, AttributeNode) and result.parent is not None:
        owner = result.parent.value
        assert isinstance(owner, Element)
        return Attribute(owner, result.name or "", result.string_value)
    if isinstance(result, XPathNode):
        return result.string_value
    if isinstance(result, bool):
        return result
    if isinstance(result, int):
        return int(result)
    if isinstance(result, float | Decimal):
        return float(result)
    if callable(result):
        raise TypeError("a map or a function cannot stand in a table")
    return str(result)


def _word(node: Any) -> Any:
    scope = _current_scope.get()
    element = _element(node)
    word = None if element is None else scope.contexts(element).word_node(element)
    return [] if word is None else scope.node(word)


def _symbol(node: Any) -> Any:
    element = _element(node)
    return [] if element is None else transcription(element)


def _element(argument: Any) -> Element | None:
    value = argument.value if isinstance(argument, ElementNode) else None
    return value if isinstance(value, Element) else None


class _Parser(XPath31Parser):
    # So that `word(.)/@CLASS` parses, as it would with a standard function.
    PATH_STEP_LABELS: ClassVar[Any] = (*XPath31Parser.PATH_STEP_LABELS, "external function")


def _parser() -> XPath31Parser:
    parser = _Parser()
    parser.external_function(_word, "word", sequence_types=("element()?", "element()?"))
    parser.external_function(_symbol, "symbol", sequence_types=("element()?", "xs:string?"))
    return parser
