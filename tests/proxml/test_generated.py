"""Random scripts on random trees. PROSYNTH_ROUNDS=50 makes the run 50 times as long."""

import os
from random import Random

import pytest
from lxml import etree
from proxml import generating, reference, spelling

from prosynth.proxml import ScriptError

ROUNDS = int(os.environ.get("PROSYNTH_ROUNDS", "1"))
LINKS = {"word": "S"}
NAMESPACES = ["", "", "", ' xmlns="urn:a"']
WORDS = {"nil": None, "true": True, "false": False}


def read(text):
    return WORDS.get(text, text) if text.isalpha() else pytest.approx(float(text), rel=1e-9)


def by_reference(evaluator, tree):
    evaluator.printed = []
    try:
        evaluator.apply(tree)
    except reference.Stop:
        return None
    return evaluator.printed, [
        (node.name, len(node.children), {k: x for k, x in node.attributes.items() if x is not None})
        for node in tree.all()
    ]


def by_compiler(session, printed, document):
    printed.clear()
    root = etree.fromstring(document)
    try:
        session.apply(root)
    except ScriptError:
        return None
    return [read(line.strip()) for line in printed], [
        (
            etree.QName(node).localname,
            len(node.findall("*")),
            {name: read(x) for name, x in node.items()},
        )
        for node in root.iter("*")
    ]


@pytest.mark.parametrize("first", range(0, 100 * ROUNDS, 50))
def test_the_compiler_agrees_with_the_reference_evaluator(load, first):
    finished = 0
    for seed in range(first, first + 50):
        random, printed = Random(seed), []
        script = generating.Script(random)
        text = spelling.script(script)
        evaluator, session = (
            reference.Evaluator(script),
            load(text, links=LINKS).session(printed.append),
        )
        for tree in [generating.tree(random) for _ in range(4)]:
            between, namespace = random.choice(["", " <!-- --> "]), random.choice(NAMESPACES)
            document = spelling.xml(tree, between, namespace)
            found, expected = by_compiler(session, printed, document), by_reference(evaluator, tree)
            assert found == expected, f"seed {seed}:\n{text}\n{document}"
            if expected is None:
                break
            finished += 1
    assert finished > 60, "too many runs end in an error to prove much"


def bytes_from(program, document):
    root = etree.fromstring(document)
    try:
        program.apply(root)
    except ScriptError:
        return None
    return etree.tostring(root)


@pytest.mark.parametrize("first", range(0, 25 * ROUNDS, 25))
def test_reordering_the_rules_changes_no_byte(load, first):
    """These numbers round at every step, and 15 decimals show the last bit of the result."""
    finished = 0
    for seed in range(first, first + 25):
        random = Random(seed)
        script = generating.Script(random, [0.1, 0.7, 1.3, 29.9, 101.01], orders=[False])
        documents = [spelling.xml(generating.tree(random)) for _ in range(4)]
        results = set()
        for _ in range(2):
            program = load("decimals N, M = 15;" + spelling.script(script), links=LINKS)
            results.add(tuple(bytes_from(program, each) for each in documents))
            for _, rules in script.passes:
                rules.append(rules.pop(0))
        assert len(results) == 1, f"seed {seed}"
        finished += sum(map(bool, results.pop()))
    assert finished > 30


def test_many_factors_and_terms_give_the_same_last_bit_in_any_order(run):
    random = Random(1)
    rules = [
        f"C {{ :X {random.choice('**/+-')}= {random.uniform(0.5, 3)}; :{name} = 1; }}"
        for name in "DEFGHIJKLMNOP"
    ]
    results = set()
    for _ in range(12):
        random.shuffle(rules)
        results.add(run("decimals X = 15;" + "".join(rules)).xml)
    assert len(results) == 1
