"""Random well-typed scripts and random trees, in the forms that reference.py takes."""

from itertools import count

from proxml.reference import Node

HERE = ("name", ".")
LINK = ("literal", "S")
NIL = ("literal", None)
TYPES = ["A", "B", "C"]
LETTERS = ["x", "y", "z"]
# Sums and products of these are exact, so the two evaluators take the same branches.
EXACT = [0.0, 0.5, 1.0, 1.0, 2.0, 3.0]


def tree(random):
    """S serves as a link too, to the nodes that have its values as IDs."""
    root = _branch(random, "R", 4)
    for node, identifier in zip(random.sample(root.all(), 2), LETTERS, strict=False):
        node.attributes["ID"] = identifier
    return root


def _branch(random, name, depth):
    given = {"N": random.choice(EXACT), "M": random.choice(EXACT), "S": random.choice(LETTERS)}
    width = random.randint(depth > 2, 3) if depth else 0
    children = [
        _branch(random, random.choice(TYPES), depth - random.randint(1, min(depth, 2)))
        for _ in range(width)
    ]
    return Node(name, {key: x for key, x in given.items() if random.random() < 0.7}, children)


class Script:
    def __init__(self, random, numbers=EXACT, orders=(False, False, True)):
        self.random, self.numbers, self.serial = random, numbers, count()
        self.parameter = self.pick(*numbers)
        self.table = {"x": self.pick(*numbers), "y": 2.0, "default": self.pick(*numbers)}
        self.types, self.functions, self.ordered, self.result = TYPES, {}, False, None
        self.chosen = self.selectors()
        self.types = [*TYPES, "CHOSEN"]
        scope = {"n": "node", "x": "float"}
        self.result = "float"
        self.functions["f"] = "float", [*self.block(scope, 1), self.leave(scope, ["return"])]
        self.result = "void"
        self.functions["g"] = "void", self.block(scope, 1)
        self.result = None
        self.passes = [self.one_pass(self.pick(*orders)) for _ in range(random.randint(1, 3))]

    def pick(self, *choices):
        """One of the choices; a function stands for what it returns."""
        choice = self.random.choice(choices)
        return choice() if callable(choice) else choice

    def rarely(self, rare, usual):
        return rare if self.random.random() < 0.02 else usual

    def one_pass(self, ordered):
        self.ordered = ordered
        rules = [(self.selectors(), self.block({}, 2)) for _ in range(self.random.randint(1, 3))]
        return ordered, rules

    def selectors(self):
        return [self.selector(2) for _ in range(self.pick(1, 1, 2))]

    def selector(self, depth):
        left = self.selector(depth - 1) if depth and self.pick(0, 0, 1) else None
        # Which conditions are tried is not defined, so none may be able to fail.
        condition = self.pick(None, None, lambda: self.safe_test({}))
        return left, self.pick(*" >+"), self.pick(*self.types, "*"), condition

    def block(self, scope, depth, exits=()):
        scope = dict(scope)
        return [self.statement(scope, depth, exits) for _ in range(self.random.randint(1, 3))]

    def statement(self, scope, depth, exits):
        choices = [lambda: self.declaration(scope), lambda: self.assignment(scope)]
        if self.result != "float":
            choices += [lambda: self.write(scope)] * 4
        if "g" in self.functions:
            choices.append(lambda: ("call", "g", self.node(scope, 1), self.number(scope, 1)))
        if self.ordered:
            choices += [lambda: self.effect(scope)] * 3
        if depth:
            choices += [lambda: self.control(scope, depth - 1, exits)] * 4
        if exits:
            choices += [lambda: ("if", self.test(scope, 1), [self.leave(scope, exits)], [])] * 2
        return self.pick(*choices)

    def declaration(self, scope):
        kind, name = self.pick("node", "node", "float", "int"), f"v{next(self.serial)}"
        value = self.node(scope, 2) if kind == "node" else self.number(scope, 2)
        scope[name] = kind
        return "declare", kind, name, value

    def assignment(self, scope):
        names = [name for name in scope if not name.startswith("i")]
        if not names:
            return self.declaration(scope)
        kind = scope[name := self.pick(*names)]
        return "set", kind, name, (self.node if kind == "node" else self.number)(scope, 2)

    def write(self, scope):
        operator = self.pick("=", "*=", "*=", "/=", "+=", "+=", "-=")
        name, value = self.pick("N", "M", "M"), self.number(scope, 2)
        path = self.pick(HERE, lambda: self.node(scope, 2))
        if operator == "/=":
            value = self.divisor()
        elif operator == "=":
            path = path if self.ordered else self.rarely(path, HERE)
            name, value = self.pick((name, value), ("S", self.string(scope)), (name, NIL))
        write = "write", path, name, operator, value
        return write if path == HERE else self.rarely(write, ("if", path, [write], []))

    def effect(self, scope):
        edit = self.pick(
            [("add_child", self.pick(*TYPES))],
            [("add_after", self.pick(*TYPES))],
            [("remove", None), ("leave", "return", None)],
        )
        return self.pick(
            ("print", self.pick(self.number(scope, 2), self.string(scope), self.test(scope, 2))),
            (
                "set",
                "float",
                "total",
                ("%", ("+", ("name", "total"), self.number(scope, 1)), ("literal", 8.0)),
            ),
            ("if", ("&&", ("parent", HERE), self.test(scope, 1)), edit, []),
        )

    def control(self, scope, depth, exits):
        name, looping = f"i{next(self.serial)}", ("break", "continue", "return")

        def branch():
            otherwise = self.pick(
                [], lambda: self.block(scope, depth, exits), lambda: self.control(scope, 0, exits)
            )
            if isinstance(otherwise, tuple) and otherwise[0] != "if":
                otherwise = [otherwise]
            return "if", self.test(scope, 2), self.block(scope, depth, exits), otherwise

        def counted():
            body = self.block(scope | {name: "int"}, depth, looping)
            return "count", self.pick("for", "while", "do"), name, self.pick(1, 2, 3), body

        def each():
            body = self.block(scope | {name: "node"}, depth, looping)
            return "each", "node", name, self.nodes(scope, 1), body

        def switch():
            labels = self.random.sample([*LETTERS, None, "default"], 3)
            cases = [(label, self.block(scope, depth, (*exits, "break"))) for label in labels]
            return "switch", self.string(scope), cases

        return self.pick(branch, branch, counted, each, switch)

    def leave(self, scope, exits):
        keyword = self.pick(*exits)
        gives_value = keyword == "return" and self.result == "float"
        return "leave", keyword, self.number(scope, 2) if gives_value else None

    def variables(self, scope, *kinds):
        return [("name", name) for name, kind in scope.items() if kind in kinds]

    def node(self, scope, depth):
        if not depth:
            return self.pick(HERE, *self.variables(scope, "node"))
        start, name = self.node(scope, depth - self.pick(1, 1, depth)), self.pick(*self.types)
        choice = self.pick(None, None, None, 1, 2, -1, -2, lambda: self.safe_test(scope, 0))
        relation = self.pick("next", "previous", "next_sibling", "previous_sibling")
        return self.pick(
            start,
            ("parent", start),
            ("step", start, name, choice),
            ("step", ("parent", start), name, choice),
            ("relation", relation, start, self.pick(None, name)),
            ("relation", self.pick(relation, "ancestor"), start, name),
            self.pick(("call", "word", start), ("call", "linked", start, LINK)),
            lambda: ("item", self.nodes(scope, depth - 1), self.pick(1, 2, -1)),
            lambda: ("??", ("step", start, name, None), self.node(scope, depth - 1)),
        )

    def nodes(self, scope, depth):
        if self.random.random() < 0.15:
            return "call", "referrers", self.node(scope, depth), LINK
        relation = self.pick("children", "children", "descendants", "ancestors")
        return "relation", relation, self.node(scope, depth), self.pick(None, *self.types)

    def stored(self, scope, depth=2, names="NM"):
        return "attribute", self.node(scope, self.random.randint(0, depth)), self.pick(*names)

    def constant(self):
        return "literal", self.pick(*self.numbers)

    def divisor(self):
        return "literal", self.rarely(0.0, self.pick(2.0, 4.0, 0.5))

    def string(self, scope):
        return self.pick(
            ("literal", self.pick(*LETTERS)),
            lambda: self.stored(scope, names="S"),
            lambda: ("??", self.stored(scope, names="S"), ("literal", "z")),
        )

    def number(self, scope, depth):
        def part():
            return self.number(scope, depth - 1)

        stored = self.stored(scope)
        leaves = [
            self.constant,
            ("name", "k"),
            ("name", "total"),
            *self.variables(scope, "int", "float"),
        ]
        leaves += [self.rarely(stored, ("??", stored, self.constant()))] * 4
        if not depth:
            return self.pick(*leaves)
        return self.pick(
            lambda: self.pick(*leaves),
            lambda: (self.pick(*"+-*"), part(), part()),
            lambda: (self.pick(*"+-*"), part(), part()),
            lambda: (self.pick(*"/%"), part(), self.divisor()),
            lambda: ("negative", part()),
            lambda: ("?", self.test(scope, depth - 1), part(), part()),
            lambda: ("call", self.pick("min", "max"), part(), part()),
            lambda: ("call", "count", self.nodes(scope, 1)),
            lambda: ("??", ("call", "position", self.node(scope, 1)), part()),
            lambda: ("table", self.string(scope)),
            lambda: ("call", "f", self.node(scope, 1), part()) if self.functions else part(),
        )

    def safe_test(self, scope, depth=1):
        equality, node = self.pick("==", "!="), self.node(scope, depth)
        return self.pick(
            (equality, self.stored(scope, depth), self.pick(self.constant, NIL)),
            (equality, self.stored(scope, depth, "S"), ("literal", self.pick(*LETTERS))),
            (equality, self.stored(scope, depth), self.stored(scope, depth)),
            (equality, node, self.pick(NIL, HERE)),
            (equality, ("call", "name", node), ("literal", self.pick(*TYPES))),
            (
                self.pick("<", ">="),
                ("??", self.stored(scope, depth), self.constant()),
                self.constant(),
            ),
            ("in", self.stored(scope, depth, "S"), ("literal", LETTERS[:2])),
            ("call", "is", node, ("literal", self.pick(*self.types))),
            ("!", self.pick(node, self.stored(scope, depth))),
        )

    def test(self, scope, depth):
        if not depth:
            return self.safe_test(scope)
        comparison = self.pick("<", "<=", ">", ">=", "==")
        return self.pick(
            lambda: self.safe_test(scope, 2),
            lambda: (comparison, self.number(scope, depth - 1), self.number(scope, depth - 1)),
            lambda: (
                self.pick("&&", "||"),
                self.test(scope, depth - 1),
                self.test(scope, depth - 1),
            ),
            lambda: ("!", self.test(scope, depth - 1)),
        )
