"""What can be told about an XPath expression from its syntax tree."""

from elementpath import XPathToken

_NAME, _STRING = "(name)", "(string)"
_NUMBERS = {"(integer)", "(decimal)"}
_STEPS = {"/", "//"}
_SIDEWAYS = {"following-sibling", "preceding-sibling", "following", "preceding"}
_AXES = _SIDEWAYS | {
    *("self", "child", "parent", "attribute", "@"),
    *("ancestor", "ancestor-or-self", "descendant", "descendant-or-self"),
}
_COMPARISONS = {"=", "!=", "<", "<=", ">", ">="}
_TRUTH_VALUED = _COMPARISONS | {
    *("eq", "ne", "lt", "le", "gt", "ge", "and", "or", "not", "some", "every"),
    *("exists", "empty", "contains", "starts-with", "ends-with", "matches"),
}
_POSITIONS = {"position", "last"}


def goes_by_utterance(token: XPathToken) -> bool:
    """Whether the result over a corpus is just the results over its utterances, end to end."""
    if token.symbol in ("|", "union", "intersect", "except"):
        return all(map(goes_by_utterance, token))
    steps = _steps(token)
    if len(steps) > 1 and _is_name(steps[0], "CORPUS"):
        steps = steps[1:]
    first, *rest = steps
    while first.symbol == "[" and _is_condition(first[1]) and stays_in_utterance(first[1]):
        first = first[0]
    if first.symbol == "(":
        opens = len(first) == 1 and goes_by_utterance(first[0])
    else:
        is_root = first.symbol == "." and not rest
        opens = _selects_nodes(first) and stays_in_utterance(first) and not is_root
    return opens and all(stays_in_utterance(step) and not _counts(step) for step in rest)


def stays_in_utterance(token: XPathToken) -> bool:
    """Whether an expression, from a node in an utterance, needs no other utterance."""
    for part in token.iter():
        if part.symbol in _STEPS and len(part) < 2:
            return False
        if part.symbol in ("root", "path") or _is_name(part, "CORPUS"):
            return False
        if part.symbol in _SIDEWAYS and _is_name(part[0], "UTT"):
            return False
    return not _numbers_utterances(token)


def _steps(token: XPathToken) -> list[XPathToken]:
    if token.symbol not in _STEPS | {"!"} or not len(token):
        return [token]
    return _steps(token[0]) + list(token[1:])


def _numbers_utterances(step: XPathToken) -> bool:
    """Whether a step picks by position among nodes that may be utterances, as `UTT[2]` does."""
    by_position = False
    while step.symbol == "[":
        by_position = by_position or not _is_condition(step[1])
        step = step[0]
    if step.symbol in ("child", "descendant", "descendant-or-self"):
        step = step[0]
    return by_position and (_is_name(step, "UTT") or step.symbol in ("*", "node"))


def _counts(step: XPathToken) -> bool:
    """Whether a step uses its place in the whole result, as `//SYL ! position()` does."""
    if step.symbol == "[":
        return _counts(step[0])
    return step.symbol in _POSITIONS or any(map(_counts, step))


def _is_condition(predicate: XPathToken) -> bool:
    return (predicate.symbol in _TRUTH_VALUED or _selects_nodes(predicate)) and not _counts(
        predicate
    )


def _is_name(token: XPathToken, name: str) -> bool:
    return token.symbol == _NAME and token.value == name


def _selects_nodes(token: XPathToken) -> bool:
    if token.symbol in _STEPS | {"|"}:
        return len(token) > 0 and all(map(_selects_nodes, token))
    if token.symbol in ("[", "("):
        return len(token) > 0 and _selects_nodes(token[0])
    if token.symbol == "*":
        return len(token) == 0
    return token.symbol in _AXES | {_NAME, ".", ".."}


def means_the_same_in_xpath1(token: XPathToken) -> bool:
    """Whether libxml2, which knows only XPath 1.0 but is far quicker, gives the same result."""
    if token.symbol in _COMPARISONS:
        subject, literal = token
        if literal.symbol == _STRING:
            comparable = token.symbol in ("=", "!=") and _selects_nodes(subject)
        else:
            countable = _selects_nodes(subject) or subject.symbol in _POSITIONS | {"count"}
            comparable = literal.symbol in _NUMBERS and countable
        return comparable and means_the_same_in_xpath1(subject)
    if token.symbol == "[" and token[1].symbol == "(integer)":
        return _selects_nodes(token[0]) and means_the_same_in_xpath1(token[0])
    if token.symbol in _STEPS | {"|", "count"} and not all(map(_selects_nodes, token)):
        return False
    known = _selects_nodes(token) or token.symbol in _POSITIONS | {"and", "or", "not", "count", "("}
    return known and all(map(means_the_same_in_xpath1, token))
