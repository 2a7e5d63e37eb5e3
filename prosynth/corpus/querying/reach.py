"""How far an expression reaches: can a corpus be searched one utterance at a time?

Each step is followed with the least depth at which its nodes can lie. An expression that might
climb to the CORPUS, or step from one UTT to the next, needs the whole corpus.
"""

from elementpath import XPathToken

from prosynth.corpus.querying.analysis import (
    ATTRIBUTES,
    AXES,
    DOWNWARDS,
    NAME,
    SIBLINGS,
    STEPS,
    UPWARDS,
    counts,
    is_condition,
    is_name,
    selects_nodes,
)

_CORPUS, _UTT, _BELOW_UTT, _PHONE = 0, 1, 2, 7
_DEPTHS = {"CORPUS": _CORPUS, "UTT": _UTT, "WORD": 3, "AG": 3, "FOOT": 4, "SYL": 5, "ONSET": 6}
_DEPTHS |= {"RHYME": 6, "NUC": 7, "CODA": 7, "CNS": 7, "VOC": 8, "ACODA": 8}
_PHONE_ATTRIBUTES = {"MS", "OBS_MS", "LABEL", "SYMBOL"}
_WHOLE_DOCUMENT = {"following", "preceding", "root", "path", "id", "idref", "element-with-id"}
_ANY_NODE = {"node", "element", "text", "comment", "processing-instruction"}


class _LeavesUtterance(Exception):
    pass


def depth_of_matches(expression: XPathToken) -> int | None:
    """The least depth of a match, or None unless each utterance's matches can be found alone."""
    try:
        return _from_corpus(expression) or None
    except _LeavesUtterance:
        return None


def stays_in_utterance(expression: XPathToken, depth: int) -> bool:
    """Whether an expression, from a node at least so deep, needs no other utterance."""
    try:
        _depth(expression, depth)
    except _LeavesUtterance:
        return False
    return True


def _from_corpus(token: XPathToken) -> int:
    if token.symbol in ("|", "union", "intersect", "except") or (token.symbol == "(" and token[:]):
        return min(map(_from_corpus, token))
    if token.symbol == "[":
        return _filtered(token, _from_corpus(token[0]))
    if token.symbol not in STEPS | {"!"} or not len(token):
        return _first_step(token)
    if len(token) == 1 or _is_corpus(token[0]):
        step = token[-1]
        # `//NUC[1]` counts within each parent, which lies in one utterance.
        return _depth(step, _UTT) if _names_a_part(step) else _from_corpus(step)
    depth = _from_corpus(token[0])
    if depth == _CORPUS or counts(token[1]):
        raise _LeavesUtterance
    return _depth(token[1], depth)


def _is_corpus(token: XPathToken) -> bool:
    inner = token[0] if token.symbol == "/" and len(token) == 1 else token
    return inner.symbol == "." or is_name(inner, "CORPUS")


def _names_a_part(step: XPathToken) -> bool:
    while step.symbol == "[":
        step = step[0]
    return step.symbol == NAME and _least_depth(step) > _UTT


def _first_step(token: XPathToken) -> int:
    if token.symbol in DOWNWARDS | {"descendant-or-self"}:
        token = token[0]
    if token.symbol in ATTRIBUTES:
        return _PHONE + 1 if token[0].value in _PHONE_ATTRIBUTES else _UTT
    if not _is_test(token):
        raise _LeavesUtterance
    return _least_depth(token)


def _filtered(token: XPathToken, depth: int) -> int:
    predicate = token[1]
    depth = max(depth, _implied_depth(predicate))
    if depth == _CORPUS or not is_condition(predicate):
        raise _LeavesUtterance
    _depth(predicate, depth)
    return depth


def _implied_depth(condition: XPathToken) -> int:
    """How deep a node must be to pass a test, as in `//*[@OBS_MS]`."""
    match condition.symbol:
        case "@" if condition[0].value in _PHONE_ATTRIBUTES:
            return _PHONE
        case "self":
            return _least_depth(condition[0])
        case "or":
            return min(map(_implied_depth, condition))
        case "and":
            return max(map(_implied_depth, condition))
        case "=" | "!=" | "<" | "<=" | ">" | ">=" if selects_nodes(condition[0]):
            return _implied_depth(condition[0])
    return _CORPUS


def _depth(token: XPathToken, depth: int) -> int:
    """The least depth of the nodes that `token` gives, from a node at least `depth` deep."""
    symbol = token.symbol
    if symbol in _WHOLE_DOCUMENT or (symbol in STEPS and len(token) < 2):
        raise _LeavesUtterance
    if symbol in STEPS | {"!", "["}:
        before = _depth(token[0], depth)
        after = _depth(token[1], before)
        return before if symbol == "[" else after
    if symbol == "$":
        return _UTT
    if symbol in AXES or symbol == ".." or _is_test(token):
        return _after_step(token, depth)
    inner = [_depth(operand, depth) for operand in token]
    return _DEPTHS["WORD"] if symbol == "word" else min(inner, default=depth)


def _after_step(step: XPathToken, depth: int) -> int:
    axis, test = (step.symbol, step[0]) if step.symbol in AXES else ("child", step)
    if axis in ATTRIBUTES:
        return depth + 1
    if step.symbol == ".." or axis == "parent":
        least = depth - 1
    elif axis in UPWARDS or (axis in SIBLINGS and depth == _UTT):
        least = _CORPUS
    elif axis in DOWNWARDS and step.symbol != "..":
        least = _CORPUS if is_name(test, "UTT") else depth + 1
    else:
        least = depth
    if axis in UPWARDS or least > _CORPUS:
        least = max(least, _least_depth(test))
    if least == _CORPUS:
        raise _LeavesUtterance
    return least


def _is_test(token: XPathToken) -> bool:
    return token.symbol in _ANY_NODE | {NAME} or (token.symbol == "*" and not len(token))


def _least_depth(test: XPathToken) -> int:
    return _DEPTHS.get(str(test.value), _BELOW_UTT) if test.symbol == NAME else _CORPUS
