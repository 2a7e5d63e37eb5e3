"""The traps in PLY, and scripts that nobody meant to write."""

import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from random import Random
from unittest.mock import Mock

import pytest
from lxml import etree
from proxml import generating, spelling

from prosynth.proxml import Limits, ScriptError, Source
from prosynth.proxml.checking.signatures import FUNCTIONS
from prosynth.proxml.parsing import parser

ROUNDS = int(os.environ.get("PROSYNTH_ROUNDS", "1"))


def parse(text):
    return parser.parse(Source("a.prx", Path("a.prx"), text))


def test_the_grammar_has_no_conflicts_and_nothing_unused():
    log = Mock()
    parser.build_parser(log)
    assert log.warning.call_args_list == log.error.call_args_list == []


def test_it_works_without_docstrings_and_writes_no_tables(tmp_path):
    (tmp_path / "a.prx").write_text("A { :X = 1 + 1; }")
    result = subprocess.run(
        [sys.executable, "-OO", "-m", "prosynth", "run", "-r", "a.prx"],
        input=b"<A/>",
        capture_output=True,
        cwd=tmp_path,
        check=True,
    )
    assert (result.stdout.strip().endswith(b'<A X="2"/>'), result.stderr) == (True, b"")
    folders = [tmp_path, Path(parser.__file__).parents[2]]
    assert [each for folder in folders for each in folder.rglob("pars*.out")] == []
    assert [each for folder in folders for each in folder.rglob("parsetab*")] == []


def test_threads_parse_at_once_and_each_gets_its_own_lines():
    def line_of_error(number):
        with pytest.raises(ScriptError) as caught:
            parse("A { :X = 1; }\n" * number + "?")
        return caught.value.place.line

    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(4) as pool:
            assert list(pool.map(line_of_error, range(40))) == list(range(1, 41))
    finally:
        sys.setswitchinterval(interval)


def test_threads_share_one_program(load):
    program = load("B { ..:SUM += :N; }")

    def total(number):
        root = etree.fromstring("<A>" + f'<B N="{number}"/>' * 300 + "</A>")
        program.apply(root)
        return int(root.get("SUM"))

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(total, range(40))) == [300 * each for each in range(40)]


def test_nothing_is_skipped_to_recover_from_an_error():
    with pytest.raises(ScriptError, match="1:12: expected ';'"):
        parse("A { :X = 1 2 3; }")


@pytest.mark.parametrize("script", ["", " \n", "// only\n", "/**/", ";", "pass p { }"])
def test_a_script_may_say_nothing(run, script):
    assert run(script, on="<A/>").xml == "<A/>"


TOKEN = re.compile(r'"[^"]*"|:?\w[\w.]*|[-+*/=!<>?&|.]+|\S')
WORDS = """{ } ( ) [ ] , ; : ? ?? = == < > + - * / % ! . .. ... *= += ++ && || ` ' " \\ /* */ // # é
    ‸ if else switch case default while do for in break continue return nil true include const param
    table selector decimals pass order begin end int float string bool node list void A B CHOSEN
    `A` :N :S :`a:b` 0 1 -1 .5 1e308 "" "x" "*" "1" [] [1] t k total f g n x \x00 \x0c \ud7ff"""
VALUES = """0 1 -1 2.5 1e308 -1e308 1e308*10 1e308*10*0 nil true "" "x" "1" "%d%s" "*" "B" "p:q" "["
    :N :S :Q . .. B Z [] [1,2] ["a",nil] [[1],[B]] [1,"a"][2] [B,1][1] [[1],1][1] children(.)
    xpath("B") xpath("1") t t[1] t[:S] k"""


def mutated(random, script):
    tokens = TOKEN.findall(script)
    for _ in range(random.choice([1, 1, 2, 5])):
        place, word = random.randrange(len(tokens)), random.choice(WORDS.split(" "))
        stretch = tokens[(start := random.randrange(len(tokens))) : start + random.randint(1, 6)]
        tokens[place : place + random.randint(0, 2)] = random.choice([[], [word], [word], stretch])
    return random.choice(" \n").join(tokens)


def mistyped(random):
    """A script that parses, with no thought for types."""

    def value(depth):
        if not depth or random.random() < 0.3:
            return random.choice(VALUES.split())
        name = random.choice(sorted(FUNCTIONS))
        count = len(FUNCTIONS[name].needs) - random.choice([0, 0, 0, 1])
        call = f"{name}({', '.join(value(depth - 1) for _ in range(count))})"
        operator = random.choice(["+", "-", "*", "/", "%", "==", "!=", "<", "in", "??", "&&", "||"])
        a, b = value(depth - 1), value(depth - 1)
        others = [
            f"({a} {operator} {b})",
            f"({a})[{b}]",
            f"({a}):N",
            f"(:N ? {a} : {b})",
            f"[{a}, -{b}]",
        ]
        return random.choice([call, f"({a} {operator} {b})", random.choice(others)])

    form = random.choice(
        [
            *["print(%s);"] * 3,
            *(f"{kind} v = %s; print(v);" for kind in ("int", "string", "node", "list", "const")),
            *(f":X {operator} %s;" for operator in ("=", "*=", "/=", "-=")),
            "t[%s] = 1;",
            "list v = [1]; v[1] = %s;",
            "for (float v in %s) print(v);",
            "switch (%s) { case 1, nil: break; }",
        ]
    )
    body = form % value(random.choice([1, 1, 2]))
    return f'param k = 2; table t {{ 1: 1, "x": [2] }} pass p in order {{ A {{ {body} }} }}'


def runs_or_is_refused_with_a_place(run, script):
    try:
        run(script, limits=Limits(steps=5000), links={"word": "S"})
    except ScriptError as error:
        assert 1 <= error.place.line <= script.count("\n") + 1, script  # noqa: PT017
        assert str(error).split("\n")[2].endswith("^"), script  # noqa: PT017
        return False
    except Exception as error:
        error.add_note(script)
        raise
    return True


@pytest.mark.parametrize("seed", range(ROUNDS))
def test_fuzz_with_damaged_scripts(run, seed):
    random = Random(seed)
    for _ in range(10):
        whole = spelling.script(generating.Script(random))
        for _ in range(10):
            runs_or_is_refused_with_a_place(run, mutated(random, whole).replace("\0", "\1"))


@pytest.mark.parametrize("seed", range(ROUNDS))
def test_fuzz_with_values_of_any_type(run, seed):
    random = Random(seed)
    assert sum(runs_or_is_refused_with_a_place(run, mistyped(random)) for _ in range(200)) > 20


@pytest.mark.parametrize("seed", range(ROUNDS))
def test_fuzz_with_tokens_in_any_order(seed):
    random, refused = Random(seed), 0
    for _ in range(300):
        start = random.choice(["", "A {", "A { :X =", "table t {", "pass p {", "A { switch (1) {"])
        try:
            parse(start + random.choice(["", " "]).join(random.choices(WORDS.split(" "), k=6)))
        except ScriptError as error:
            refused += "^" in str(error)
    assert refused > 250
