"""The grammar, and the syntax tree that each production builds."""

from collections.abc import Callable
from typing import Any

from prosynth.proxml.parsing import syntax
from prosynth.proxml.parsing.advice import pseudo_class_advice
from prosynth.proxml.parsing.lexer import CONSTANTS
from prosynth.proxml.parsing.syntax import Expression, Statement, Syntax, Word
from prosynth.proxml.source import ScriptError

Action = Callable[..., object]

# Loosest first. THEN and PREFIX are no tokens: they name the ranks of productions.
PRECEDENCE = (
    ("nonassoc", "THEN"),
    ("nonassoc", "ELSE"),
    ("right", "?", ":"),
    ("left", "OR"),
    ("left", "AND"),
    ("left", "EQUALITY"),
    ("nonassoc", "ORDER", ">", "IN"),
    ("right", "OTHERWISE"),
    ("left", "+", "-"),
    ("left", "*", "/", "%"),
    ("right", "PREFIX"),
    ("left", "[", "ATTRIBUTE"),
)
PRODUCTIONS: list[tuple[str, Action]] = []


def rule(*productions: str) -> Callable[[Action], None]:
    """Give productions an action, which takes the values of their right side in order."""
    return lambda action: PRODUCTIONS.extend((each, action) for each in productions)


def _appended(items: list[object], *rest: object) -> list[object]:
    items.append(rest[-1])
    return items


def _extended(items: list[object], *rest: Any) -> list[object]:
    items.extend(rest[-1])
    return items


rule("script :", "rules :", "statements :", "cases :", "arguments :", "effects :")(list)
rule("parameters :", "entries :")(list)
rule("bounds :", "test :")(lambda: None)
rule(
    "script : script item",
    "rules : rules rule",
    "cases : cases case",
    "selectors : selectors ',' chain",
    "expressions : expressions ',' expression",
    "effect_list : effect_list ',' effect",
    "parameter_list : parameter_list ',' parameter",
    "entry_list : entry_list ',' entry",
    "declarators : declarators ',' declarator",
    "names : names ',' name",
)(_appended)
rule("script : script variables", "statements : statements statement")(_extended)
rule(
    "selectors : chain",
    "expressions : expression",
    "effect_list : effect",
    "parameter_list : parameter",
    "entry_list : entry",
    "declarators : declarator",
    "names : name",
    "statement : block",
    "statement : control",
    "statement : effect ';'",
)(lambda only, *_: [only])
rule(
    "script : script ';'",
    "rules : rules ';'",
    "item : rule",
    "chain : compound",
    "name : NAME",
    "name : QUOTED",
    "element : name",
    "element : '*'",
    "statement : variables",
    "arguments : expressions",
    "arguments : expressions ','",
    "effects : effect_list",
    "parameters : parameter_list",
    "entries : entry_list",
    "entries : entry_list ','",
    "test : expression",
    "start : variables",
    "start : effects ';'",
)(lambda first, *_: first)
rule("statement : ';'")(lambda _: [])


# Top-level items


@rule("item : INCLUDE STRING ';'")
def _include(_: Word, name: Word, __: Word) -> Syntax:
    return syntax.Include(name.span, name.text)


@rule("item : PARAM NAME '=' expression ';'")
def _param(_: Word, name: Word, __: Word, value: Expression, ___: Word) -> Syntax:
    if isinstance(value, syntax.Binary) and value.operator == "in":
        return syntax.Param(name.span, name.text, value.left, _bounds_from(value.right))
    return syntax.Param(name.span, name.text, value, None)


rule("bounds : IN '[' expression ',' expression ']'")(lambda *p: syntax.Bounds(p[2], p[4]))


def _bounds_from(pair: Expression) -> syntax.Bounds:
    if not isinstance(pair, syntax.ListOf) or len(pair.items) != 2:
        raise ScriptError("bounds are written [lowest, highest]", pair.span)
    return syntax.Bounds(*pair.items)


@rule("item : TABLE NAME '{' entries '}'")
def _table(_: Word, name: Word, __: Word, entries: list[syntax.Entry], ___: Word) -> Syntax:
    return syntax.Table(name.span, name.text, entries)


@rule("item : PARAM TABLE NAME bounds '{' entries '}'")
def _param_table(*parts: Any) -> Syntax:
    _, _, name, bounds, _, entries, _ = parts
    return syntax.Table(name.span, name.text, entries, True, bounds)


rule("entry : DEFAULT ':' expression")(lambda key, _, value: syntax.Entry(key.span, [], value))
rule("entry : expression ':' expression")(
    lambda key, _, value: syntax.Entry(key.span, [key], value)
)


@rule("entry : '(' expression ',' expressions ')' ':' expression")
def _entry_of_several_keys(*parts: Any) -> Syntax:
    opening, first, _, others, closing, _, value = parts
    return syntax.Entry(opening.span.to(closing.span), [first, *others], value)


rule("item : SELECTOR NAME '=' selectors ';'")(
    lambda *p: syntax.Selector(p[1].span, p[1].text, p[3])
)
rule("item : DECIMALS names '=' NUMBER ';'")(lambda *p: syntax.Decimals(p[0].span, p[1], p[3]))


@rule("item : TYPE NAME '(' parameters ')' block")
def _function(*parts: Any) -> Syntax:
    declared, name, _, parameters, _, body = parts
    return syntax.Function(name.span, name.text, declared.text, parameters, body)


@rule("parameter : TYPE NAME")
def _parameter(declared: Word, name: Word) -> Syntax:
    return syntax.Declaration(name.span, name.text, declared.text, None)


@rule("item : PASS NAME '{' rules '}'", "item : PASS NAME IN NAME '{' rules '}'")
def _pass(_: Word, name: Word, *rest: Any) -> Syntax:
    ordered = rest[0].text == "in"
    if ordered and rest[1].text != "order":
        raise ScriptError("expected 'in order'", rest[1].span)
    return syntax.Pass(name.span, name.text, ordered, rest[-2])


@rule("rule : selectors block", "rule : STRING selectors block")
def _rule(*parts: Any) -> Syntax:
    *label, selectors, body = parts
    first = selectors[0]
    while first.left:
        first = first.left
    span = first.span.to(selectors[-1].span)
    return syntax.Rule(span, label[0].text if label else None, selectors, body)


@rule("chain : chain compound", "chain : chain '>' compound", "chain : chain '+' compound")
def _chain(left: syntax.Compound, *rest: Any) -> object:
    *combinator, compound = rest
    compound.left = left
    compound.combinator = combinator[0].text if combinator else " "
    return compound


@rule("compound : element")
def _compound(name: Word) -> Syntax:
    if hint := pseudo_class_advice(name.span.text):
        raise ScriptError(hint, name.span)
    return syntax.Compound(name.span, name.text, [])


@rule("element : element '-' NAME", "element : element '-' NUMBER", "element : element '-' IN")
def _hyphenated(left: Word, _: Word, right: Word) -> Word:
    return _one_name(left, right, f"{left.text}-{right.text}")


@rule("element : element ATTRIBUTE")
def _prefixed(prefix: Word, name: Word) -> Word:
    return _one_name(prefix, name, f"{prefix.text}:{name.text}")


def _one_name(first: Word, last: Word, text: str) -> Word:
    span = first.span.to(last.span)
    if span.text != text:
        raise ScriptError("expected '{' and the body of a rule", last.span)
    return Word(text, span)


@rule("compound : compound '[' expression ']'")
def _condition(compound: syntax.Compound, _: Word, condition: Expression, closing: Word) -> Syntax:
    compound.conditions.append(condition)
    compound.span = compound.span.to(closing.span)
    return compound


# Statements. One `statement` is a list, because `int a, b;` declares two variables.


rule("block : '{' statements '}'")(
    lambda left, body, right: syntax.Block(left.span.to(right.span), body)
)
rule("declarator : NAME")(lambda name: syntax.Declaration(name.span, name.text, None, None))


@rule("declarator : NAME '=' expression")
def _declarator(name: Word, _: Word, value: Expression) -> Syntax:
    return syntax.Declaration(name.span, name.text, None, value)


@rule(
    "variables : TYPE declarators ';'",
    "variables : CONST declarators ';'",
    "variables : CONST TYPE declarators ';'",
)
def _variables(*parts: Any) -> object:
    *words, declarations, _ = parts
    for declaration in declarations:
        declaration.constant = words[0].text == "const"
        declaration.declared = None if words[-1].text == "const" else words[-1].text
    return declarations


rule("effect : expression")(lambda value: syntax.Evaluation(value.span, value))


@rule("effect : expression '=' expression", "effect : expression UPDATE expression")
def _assignment(target: Expression, operator: Word, value: Expression) -> Syntax:
    return syntax.Assignment(target.span.to(value.span), target, operator.text, value)


@rule("effect : expression INCREMENT", "effect : INCREMENT expression")
def _increment(first: Any, second: Any) -> Syntax:
    operator, target = (first, second) if isinstance(first, Word) else (second, first)
    one = syntax.Literal(operator.span, 1.0)
    return syntax.Assignment(first.span.to(second.span), target, operator.text[0] + "=", one)


def _single(statements: list[Statement], before: Word) -> Statement:
    return statements[0] if len(statements) == 1 else syntax.Block(before.span, statements)


@rule(
    "control : IF '(' expression ')' statement %prec THEN",
    "control : IF '(' expression ')' statement ELSE statement",
)
def _if(*parts: Any) -> Syntax:
    keyword, _, condition, closing, then, *rest = parts
    otherwise = _single(rest[1], rest[0]) if rest else None
    return syntax.If(keyword.span.to(closing.span), condition, _single(then, closing), otherwise)


@rule("control : WHILE '(' expression ')' statement")
def _while(*parts: Any) -> Syntax:
    keyword, _, condition, closing, body = parts
    return syntax.Loop(keyword.span.to(closing.span), condition, _single(body, closing), [])


@rule("control : DO statement WHILE '(' expression ')' ';'")
def _do(keyword: Word, body: list[Statement], *rest: Any) -> Syntax:
    return syntax.Loop(keyword.span, rest[2], _single(body, keyword), [], tests_first=False)


@rule("control : FOR '(' start test ';' effects ')' statement")
def _for(*parts: Any) -> Syntax:
    keyword, _, start, condition, _, step, closing, body = parts
    span = keyword.span.to(closing.span)
    return syntax.Block(span, [*start, syntax.Loop(span, condition, _single(body, closing), step)])


@rule("control : FOR '(' TYPE NAME IN expression ')' statement")
def _for_each(*parts: Any) -> Syntax:
    keyword, _, declared, name, _, items, closing, body = parts
    variable = syntax.Declaration(name.span, name.text, declared.text, None)
    return syntax.ForEach(keyword.span.to(closing.span), variable, items, _single(body, closing))


rule("control : SWITCH '(' expression ')' '{' cases '}'")(
    lambda *p: syntax.Switch(p[0].span.to(p[3].span), p[2], p[5])
)
rule("case : CASE expressions ':' statements")(
    lambda *p: syntax.Case(p[0].span.to(p[2].span), p[1], p[3])
)
rule("case : DEFAULT ':' statements")(lambda *p: syntax.Case(p[0].span.to(p[1].span), [], p[2]))
rule("control : BREAK ';'", "control : CONTINUE ';'")(
    lambda word, _: syntax.Jump(word.span, word.text)
)
rule("control : RETURN test ';'")(lambda word, value, _: syntax.Return(word.span, value))


# Expressions


def _here(word: Word) -> Expression:
    """The `.` that is understood before `..` and `:NAME`."""
    return syntax.Here(word.span._replace(end=word.span.start))


rule("expression : NUMBER")(lambda word: syntax.Literal(word.span, float(word.text)))
rule("expression : STRING")(lambda word: syntax.Literal(word.span, word.text))
rule("expression : CONSTANT")(lambda word: syntax.Literal(word.span, CONSTANTS[word.text]))
rule("expression : NAME")(lambda word: syntax.Name(word.span, word.text))
rule("expression : QUOTED")(lambda word: syntax.Name(word.span, word.text, quoted=True))
rule("expression : '.'")(lambda word: syntax.Here(word.span))
rule("expression : UP")(lambda word: syntax.Parent(word.span, _here(word)))
rule("expression : ATTRIBUTE")(lambda word: syntax.Attribute(word.span, _here(word), word.text))
rule("expression : '(' expression ')'")(lambda *p: syntax.Group(p[0].span.to(p[2].span), p[1]))
rule("expression : '[' arguments ']'")(lambda *p: syntax.ListOf(p[0].span.to(p[2].span), p[1]))


@rule("expression : expression ATTRIBUTE")
def _attribute(owner: Expression, name: Word) -> Syntax:
    return syntax.Attribute(owner.span.to(name.span), owner, name.text)


@rule("expression : expression '[' expressions ']'")
def _index(whole: Expression, _: Word, keys: list[Expression], closing: Word) -> Syntax:
    return syntax.Index(whole.span.to(closing.span), whole, keys)


@rule("expression : NAME '(' arguments ')'")
def _call(name: Word, _: Word, arguments: list[Expression], closing: Word) -> Syntax:
    return syntax.Call(name.span.to(closing.span), name.text, arguments)


@rule(*(f"expression : '{sign}' expression %prec PREFIX" for sign in "!-+"))
def _unary(operator: Word, operand: Expression) -> Syntax:
    span = operator.span.to(operand.span)
    if (
        operator.text != "!"
        and isinstance(operand, syntax.Literal)
        and type(operand.value) is float
    ):
        return syntax.Literal(span, -operand.value if operator.text == "-" else operand.value)
    return syntax.Unary(span, operator.text, operand)


_INFIX = "OR AND EQUALITY ORDER '>' IN OTHERWISE '+' '-' '*' '/' '%'"


@rule(*(f"expression : expression {operator} expression" for operator in _INFIX.split()))
def _binary(left: Expression, operator: Word, right: Expression) -> Syntax:
    return syntax.Binary(left.span.to(right.span), operator.text, left, right)


@rule("expression : expression '?' expression ':' expression")
def _conditional(*parts: Any) -> Syntax:
    condition, _, then, _, otherwise = parts
    return syntax.Conditional(condition.span.to(otherwise.span), condition, then, otherwise)
