"""ProXML as the manual describes it, evaluated as plainly as can be.

It shares nothing with the product: scripts are nested tuples, and trees are its own.
"""

import math
from collections import defaultdict


class Stop(Exception):
    """The script has met an error."""


class Leave(Exception):
    """`break`, `continue` or `return`, and what is returned."""


class Node:
    def __init__(self, name, attributes=(), children=()):
        self.name, self.attributes, self.parent = name, dict(attributes), None
        self.children = list(children)
        for child in self.children:
            child.parent = self

    def all(self):
        return [self, *(each for child in self.children for each in child.all())]

    def above(self):
        return [self.parent, *self.parent.above()] if self.parent else []

    def beside(self):
        return self.parent.children if self.parent else [self]


def number(value):
    if value is None:
        raise Stop
    return float(value)


def divisor(value):
    if value == 0:
        raise Stop
    return value


def nth(items, index):
    return items[int(index) - (index > 0)] if abs(index) <= len(items) else None


ARITHMETIC = {
    "+": lambda a, b: a + b,
    "-": lambda a, b: a - b,
    "*": lambda a, b: a * b,
    "/": lambda a, b: a / divisor(b),
    "%": lambda a, b: math.fmod(a, divisor(b)),
    "<": lambda a, b: a < b,
    "<=": lambda a, b: a <= b,
    ">": lambda a, b: a > b,
    ">=": lambda a, b: a >= b,
    "min": min,
    "max": max,
}


def related(relation, node):
    """All the nodes in that relation to `node`, nearest first."""
    siblings, everything = node.beside(), [node, *node.above()][-1].all()
    if relation in ("next", "previous"):
        place = everything.index(node)
        side = everything[place:] if relation == "next" else everything[:place][::-1]
        return [each for each in side if each not in node.all() + node.above()]
    return {
        "children": node.children,
        "descendants": node.all()[1:],
        "ancestors": node.above(),
        "ancestor": node.above(),
        "next_sibling": siblings[siblings.index(node) + 1 :],
        "previous_sibling": siblings[: siblings.index(node)][::-1],
    }[relation]


class Evaluator:
    def __init__(self, script):
        self.script, self.printed = script, []
        self.top = {"total": 0.0, "k": script.parameter}

    def apply(self, root):
        self.root = root
        for ordered, rules in self.script.passes:
            self.requests = None if ordered else defaultdict(list)
            for node in root.all():
                for firing, (selectors, body) in enumerate(rules):
                    if node in root.all() and any(self.matches(each, node) for each in selectors):
                        self.firing = node, firing
                        self.call(body, node, {})
            for (node, name), requests in (self.requests or {}).items():
                self.combine(node, name, requests)

    def combine(self, node, name, requests):
        bases = set({firing: x for firing, operator, x in requests if operator == "="}.values())
        if len(bases) > 1:
            raise Stop
        value = bases.pop() if bases else node.attributes.get(name)
        changes = [(operator[0], x) for _, operator, x in requests if operator != "="]
        if changes and value is None:
            value = 1.0 if any(operator in "*/" for operator, _ in changes) else 0.0
        for operator, x in sorted(changes, key=lambda change: change[0] in "+-"):
            value = ARITHMETIC[operator](value, x)
        node.attributes[name] = value

    def is_a(self, node, name):
        if name == "CHOSEN":
            return any(self.matches(each, node) for each in self.script.chosen)
        return name in ("*", node.name)

    def matches(self, selector, node):
        left, combinator, name, condition = selector
        if not self.is_a(node, name):
            return False
        others = {" ": node.above(), ">": node.above()[:1]}.get(combinator)
        others = related("previous_sibling", node)[:1] if others is None else others
        if left and not any(self.matches(left, other) for other in others):
            return False
        return condition is None or bool(self.value(condition, node, {}))

    def having(self, name, value):
        return [each for each in self.root.all() if value and each.attributes.get(name) == value]

    def linked(self, nodes):
        """The target of the first link among these nodes."""
        links = [link for each in nodes if (link := each.attributes.get("S"))]
        return nth(self.having("ID", nth(links, 1)), 1)

    def call(self, body, here, names):
        try:
            self.do(body, here, names)
        except Leave as leave:
            return leave.args[1]

    def turn(self, body, here, names):
        """One turn of a loop. False if it breaks."""
        try:
            self.do(body, here, names)
        except Leave as leave:
            if leave.args[0] == "return":
                raise
            return leave.args[0] == "continue"
        return True

    def do(self, statement, here, names):  # noqa: C901 (one case for each form)
        def value(expression):
            return self.value(expression, here, names)

        match statement:
            case [*statements] if isinstance(statement, list):
                for each in statements:
                    self.do(each, here, names)
            case ("declare" | "set", kind, name, expression):
                found = value(expression)
                found = float(int(found)) if kind == "int" and found is not None else found
                (self.top if name == "total" else names)[name] = found
            case ("write", path, name, operator, expression):
                node, x = value(path), value(expression)
                x = x if operator == "=" else number(x)
                if node is None or (operator == "/=" and x == 0):
                    raise Stop
                if self.requests is None:
                    self.combine(node, name, [(self.firing, operator, x)])
                else:
                    self.requests[node, name].append((self.firing, operator, x))
            case ("if", condition, then, otherwise):
                self.do(then if value(condition) else otherwise, here, names)
            case ("count", _, name, turns, body) | ("each", _, name, turns, body):
                items = map(float, range(turns)) if statement[0] == "count" else value(turns)
                for names[name] in items:
                    if not self.turn(body, here, names):
                        break
            case ("switch", subject, cases):
                labels, found = [label for label, _ in cases], value(subject)
                label = found if found in labels else "default"
                try:
                    for _, body in cases[labels.index(label) :] if label in labels else []:
                        self.do(body, here, names)
                except Leave as leave:
                    if leave.args[0] != "break":
                        raise
            case ("leave", keyword, expression):
                raise Leave(keyword, expression and value(expression))
            case ("print", expression):
                self.printed.append(value(expression))
            case ("add_child" | "add_after" | "remove", name):
                self.edit(statement[0], here, Node(name))
            case _:
                value(statement)

    def edit(self, action, here, new):
        new.parent = here if action == "add_child" else here.parent
        if new.parent is None:
            raise Stop
        siblings = new.parent.children
        if action == "remove":
            siblings.remove(here)
            here.parent = None
        else:
            siblings.insert(len(siblings) if new.parent is here else siblings.index(here) + 1, new)

    def value(self, expression, here, names):  # noqa: C901 (one case for each form)
        def value(part, at=here):
            return self.value(part, at, names)

        def named(nodes, name):
            return [each for each in nodes if self.is_a(each, name)]

        match expression:
            case ("literal", constant):
                return constant
            case ("name", name):
                return here if name == "." else (names | self.top)[name]
            case ("parent", path):
                return (node := value(path)) and node.parent
            case ("attribute", path, name):
                return (node := value(path)) and node.attributes.get(name)
            case ("step", path, name, choice):
                upward = path[0] == "parent"
                found = named(node.children, name) if (node := value(path)) else []
                if upward and node and not found:
                    found = named([node, *node.above()], name)
                if isinstance(choice, tuple):
                    return next((each for each in found if value(choice, each)), None)
                return nth(found, choice or 1)
            case ("relation", relation, path, name):
                node = value(path)
                own = node.name if node and relation in ("next", "previous") else "*"
                found = named(related(relation, node), name or own) if node else []
                return found if relation.endswith(("children", "nts", "ors")) else nth(found, 1)
            case ("call", "linked", path, _):
                return self.linked([node] if (node := value(path)) else [])
            case ("call", "word", path):
                return self.linked([node, *node.above()] if (node := value(path)) else [])
            case ("call", "referrers", path, _):
                identifier = (node := value(path)) and node.attributes.get("ID")
                return self.having("S", identifier)
            case ("call", "position", path):
                node = value(path)
                return node and named(node.beside(), node.name).index(node) + 1.0
            case ("call", "name", path):
                return (node := value(path)) and node.name
            case ("call", "is", path, (_, name)):
                return bool((node := value(path)) and self.is_a(node, name))
            case ("call", "count", items):
                return float(len(value(items)))
            case ("call", "min" | "max" as function, left, right):
                return ARITHMETIC[function](number(value(left)), number(value(right)))
            case ("call", function, node, x):
                arguments = {"n": value(node), "x": value(x)}
                return self.call(self.script.functions[function][1], here, arguments)
            case ("item", items, index):
                return nth(value(items), index)
            case ("table", key):
                return self.script.table.get(value(key), self.script.table["default"])
            case ("!", operand):
                return not value(operand)
            case ("negative", operand):
                return -number(value(operand))
            case ("?", condition, then, otherwise):
                return value(then if value(condition) else otherwise)
            case ("??", left, right):
                return value(right) if value(left) is None else value(left)
            case ("&&", left, right):
                return bool(value(left) and value(right))
            case ("||", left, right):
                return bool(value(left) or value(right))
            case ("==" | "!=" as operator, left, right):
                return (value(left) == value(right)) is (operator == "==")
            case ("in", left, (_, constants)):
                return value(left) in constants
            case (operator, left, right):
                return ARITHMETIC[operator](number(value(left)), number(value(right)))
