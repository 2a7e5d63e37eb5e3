"""What can be told about an XPath expression from its syntax tree."""

from elementpath import XPathToken

NAME = "(name)"
STEPS = {"/", "//"}
SIBLINGS = {"following-sibling", "preceding-sibling"}
UPWARDS = {"parent", "ancestor", "ancestor-or-self"}
DOWNWARDS = {"child", "descendant"}
ATTRIBUTES = {"attribute", "@"}
AXES = {*SIBLINGS, *UPWARDS, *DOWNWARDS, *ATTRIBUTES}
AXES |= {"self", "descendant-or-self", "following", "preceding"}

_STRING = "(string)"
_NUMBERS = {"(integer)", "(decimal)"}
_COMPARISONS = {"=", "!=", "<", "<=", ">", ">="}
_TRUTH_VALUED = _COMPARISONS | {
    *("eq", "ne", "lt", "le", "gt", "ge", "and", "or", "not", "some", "every"),
    *("exists", "empty", "contains", "starts-with", "ends-with", "matches"),
}
_POSITIONS = {"position", "last"}


def counts(step: XPathToken) -> bool:
    """Whether a step uses its place in the whole result, as `//SYL ! position()` does."""
    if step.symbol == "[":
        return counts(step[0])
    return step.symbol in _POSITIONS or any(map(counts, step))


def is_condition(predicate: XPathToken) -> bool:
    """Whether a predicate tests each node alone, and so does not pick by position."""
    return (predicate.symbol in _TRUTH_VALUED or selects_nodes(predicate)) and not counts(predicate)


def is_name(token: XPathToken, name: str) -> bool:
    return token.symbol == NAME and token.value == name


def selects_nodes(token: XPathToken) -> bool:
    if token.symbol in STEPS | {"|"}:
        return len(token) > 0 and all(map(selects_nodes, token))
    if token.symbol in ("[", "("):
        return len(token) > 0 and selects_nodes(token[0])
    if token.symbol == "*":
        return len(token) == 0
    return token.symbol in AXES | {NAME, ".", ".."}


def means_the_same_in_xpath1(token: XPathToken) -> bool:
    """Whether libxml2, which knows only XPath 1.0 but is far quicker, gives the same result."""
    if token.symbol in _COMPARISONS:
        subject, literal = token
        if literal.symbol == _STRING:
            comparable = token.symbol in ("=", "!=") and selects_nodes(subject)
        else:
            countable = selects_nodes(subject) or subject.symbol in _POSITIONS | {"count"}
            comparable = literal.symbol in _NUMBERS and countable
        return comparable and means_the_same_in_xpath1(subject)
    if token.symbol == "[" and token[1].symbol == "(integer)":
        return selects_nodes(token[0]) and means_the_same_in_xpath1(token[0])
    if token.symbol in STEPS | {"|", "count"} and not all(map(selects_nodes, token)):
        return False
    known = selects_nodes(token) or token.symbol in _POSITIONS | {"and", "or", "not", "count", "("}
    return known and all(map(means_the_same_in_xpath1, token))
