"""Look-ups in which a key is a list."""

import pytest

TABLES = """
    table pair { ("x", 1): 2, ("*", 1): 3, ("x", "*"): 5, ("y", 1): 7, default: 11 }
    table single { "x": 2, 1: 3 }
"""


@pytest.mark.parametrize(
    ("expression", "cells"),
    [
        ('pair[[:S, "*"], [:N, "*"]]', "[2, 5, 3]"),
        ('pair[["y", "x"], :N]', "[7, 2]"),
        ('pair["x", ["1"]]', "[2]"),
        ('pair[["x", "x", nil, :ABSENT], 1]', "[2]"),
        ('pair[["z"], 1]', "[]"),
        ("pair[[], 1]", "[]"),
        ('single[["1", "z", :S]]', "[3, 2]"),
    ],
)
def test_a_list_stands_for_any_of_its_items(execute, expression, cells):
    assert execute(f"print({expression});", top=TABLES) == cells


def test_each_cell_can_be_a_factor(run):
    script = TABLES + 'A { for (float factor in pair[[:S, "*"], [:N, "*"]]) :DUR *= factor; }'
    assert run(script).values("DUR") == ["30"]


def test_cells_that_were_added_are_found(execute):
    assert execute('single["z"] = 9; print(single[["z", "x"]]);', top=TABLES) == "[9, 2]"


@pytest.mark.parametrize(
    ("statement", "message"),
    [
        ('single[["x"]] = 1;', "cannot assign"),
        ("print(single[[.]]);", "a number, a string or a boolean"),
        ("list all = range(1, 90000); print(pair[all, all]);", "steps"),
    ],
)
def test_misuse_is_refused(error, statement, message):
    assert message in error(TABLES + f"pass p in order {{ A {{ {statement} }} }}")


def test_explain_names_the_cell_behind_each_factor(cli, tmp_path):
    script = tmp_path / "cells.prx"
    script.write_text("""
        param table wide { "i:": 1.5, "*": 0.5, "e": 3 }
        NUC { for (float factor in wide[[:SYMBOL, "*"]]) :DUR *= factor; }
    """)
    told = cli("explain", "-r", "klatt", "-r", script, "bee").stdout
    assert told.count('wide["i:"] = 1.5') == told.count('wide["*"] = 0.5') == 1
