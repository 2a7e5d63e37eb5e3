"""The text of a generated script, with no more brackets than the manual's precedence asks for."""

import json

RANKS = {"?": 0, "||": 1, "&&": 2, "==": 3, "!=": 3, "??": 5, "+": 6, "-": 6, "!": 8, "negative": 8}
RANKS |= dict.fromkeys(["<", "<=", ">", ">=", "in"], 4) | dict.fromkeys("*/%", 7)
PATH = 9


def expression(form, least=0):
    text = _bare(form)
    return f"({text})" if RANKS.get(form[0], PATH) < least else text


def _before(path, separator):
    return "" if path == ("name", ".") else expression(path, PATH) + separator


def _bare(form):  # noqa: C901 (one case for each form)
    match form:
        case ("literal", constant):
            return json.dumps(constant).replace("null", "nil")
        case ("name", name):
            return name
        case ("parent", path):
            return _before(path, "/") + ".."
        case ("attribute", path, name):
            return f"{_before(path, '')}:{name}"
        case ("step", path, name, choice):
            choice = expression(choice) if isinstance(choice, tuple) else choice
            return _before(path, "/") + name + (f"[{choice}]" if choice else "")
        case ("relation", relation, path, name):
            return _bare(("call", relation, path, *([("literal", name)] if name else [])))
        case ("call", function, *arguments):
            return f"{function}({', '.join(map(expression, arguments))})"
        case ("item", items, index):
            return f"{expression(items)}[{index}]"
        case ("table", key):
            return f"t[{expression(key)}]"
        case ("!" | "negative" as operator, operand):
            return ("!" if operator == "!" else "- ") + expression(operand, RANKS["!"])
        case ("?", condition, then, otherwise):
            return f"{expression(condition, 1)} ? {expression(then)} : {expression(otherwise)}"
        case (operator, left, right):
            rank = RANKS[operator]
            left = expression(left, rank + (rank in (RANKS["<"], RANKS["??"])))
            return f"{left} {operator} {expression(right, rank + 1)}"


def statement(form):  # noqa: C901 (one case for each form)
    match form:
        case list():
            return "{\n" + "\n".join(map(statement, form)) + "\n}"
        case ("declare", kind, name, value):
            return f"{kind} {name} = {expression(value)};"
        case ("set", _, name, value):
            return f"{name} = {expression(value)};"
        case ("write", path, name, operator, value):
            return f"{expression(('attribute', path, name))} {operator} {expression(value)};"
        case ("if", condition, then, otherwise):
            rest = f" else {statement(otherwise)}" if otherwise else ""
            return f"if ({expression(condition)}) {statement(then)}{rest}"
        case ("count", "for", name, turns, body):
            return f"for (int {name} = 0; {name} < {turns}; {name}++) {statement(body)}"
        case ("count", style, name, turns, body):
            test, body = f"while ({name} + 1 < {turns})", f"{{ {name}++; {statement(body)} }}"
            loop = f"{test} {body}" if style == "while" else f"do {body} {test};"
            return f"int {name} = -1; {loop}"
        case ("each", kind, name, items, body):
            return f"for ({kind} {name} in {expression(items)}) {statement(body)}"
        case ("switch", subject, cases):
            arms = (
                f"{label if label == 'default' else 'case ' + _bare(('literal', label))}: "
                + statement(body)
                for label, body in cases
            )
            return f"switch ({expression(subject)}) {{ {' '.join(arms)} }}"
        case ("leave", keyword, value):
            return f"{keyword} {expression(value) if value else ''};"
        case ("print", value):
            return f"print({expression(value)});"
        case ("remove", _):
            return "remove(.);"
        case ("add_child" | "add_after" as action, name):
            return f'{action}(., "{name}");'
        case _:
            return expression(form) + ";"


def selector(form):
    left, combinator, name, condition = form
    start = f"{selector(left)} {combinator} " if left else ""
    return start + name + (f"[{expression(condition)}]" if condition else "")


def script(generated):
    cells = (
        f"{key if key == 'default' else json.dumps(key)}: {x}" for key, x in generated.table.items()
    )
    lines = [
        f"float total; param k = {generated.parameter}; table t {{ {', '.join(cells)} }}",
        f"selector CHOSEN = {', '.join(map(selector, generated.chosen))};",
    ]
    for name, (kind, body) in generated.functions.items():
        lines.append(f"{kind} {name}(node n, float x) {statement(body)}")
    for number, (ordered, rules) in enumerate(generated.passes):
        lines.append(f"pass p{number} {'in order' if ordered else ''} {{")
        lines += [f"{', '.join(map(selector, where))} {statement(body)}" for where, body in rules]
        lines.append("}")
    return "\n".join(lines)


def xml(node, between="", declarations=""):
    attributes = "".join(
        f' {name}="{value:g}"' if isinstance(value, float) else f' {name}="{value}"'
        for name, value in node.attributes.items()
    )
    inside = between.join(xml(child, between) for child in node.children)
    return f"<{node.name}{declarations}{attributes}>{inside}</{node.name}>"
