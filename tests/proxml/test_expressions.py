"""Paths, values and operators, at the first A of the sample tree in conftest.py."""

import pytest

PATHS = {
    ".": "<A>",
    "..": "<R>",
    "...": "<R>",
    "../..": "nil",
    "B:N": "2",
    "./B:N": "2",
    "B[1]:N, B[2]:N, B[3]:N": "2 3 nil",
    "B[-1]:N, B[-2]:N, B[-3]:N": "3 2 nil",
    "B[:N + 1]:N": "3",
    "B[:N > 2]:N, B[:N > 3]": "3 nil",
    "../A[2]/B:N": "5",
    "../A[C]:N, ../A[!C]:N, ../A[Z]": "1 4 nil",
    "../A[-1]:N": "4",
    "../R:ID": "r",
    "B/../C": "<C>",
    "B/../R:ID": "r",
    "B/.../..:ID": "r",
    "B[2]/../B:N": "2",
    "Z, Z/B, Z:N, Z/..:N, Z[2]/../B[-1]:N": "nil nil nil nil nil",
    "next(.)/B:N": "5",
    "children(.)[2]/..:S": "x",
    "(Z ?? B):N": "2",
    "(:N ? B : C)/..:N": "1",
}
SLASHES_AND_COLONS = {
    "B:N/4": "0.5",
    "6/B:N": "3",
    "6 / B[2]:N / B:N": "1",
    "B[2]:N/../A[2]:N": "0.75",
    "8/../A[2]:N/2": "1",
    "2 * next(.)/B:N / 4": "2.5",
    "-next(.)/B:N": "-5",
    "!next(.)/C": "true",
    "true ? :N : :S, false ? :N : :S": "1 x",
    "true ? B:N : 0, false ? 0 : B:N": "2 2",
    "true?B:N:0, false?0:B:N": "2 2",
    "true ? B : C, false ? B :C, false ? B:C": "<B> <C> <C>",
    "false ? 1 : true ? 2 : 3": "2",
    "true ? false ? 1 : B:N : 3": "2",
}
OPERATORS = {
    "1 + 2 * 3, (1 + 2) * 3, 8 - 2 - 1, 8 / 2 / 2, -2 * -3, 1 - -1": "7 9 5 2 6 2",
    "7 / 2, 7 % 2, -7 % 2, 7.5 % 2": "3.5 1 -1 1.5",
    ".5, 5., 1e3, 2.5E-1, 010": "0.5 5 1000 0.25 10",
    "1 < 2 == 3 < 4, 2 <= 2, 2 >= 3, 2 > 1, 2 != 2": "true true false true false",
    "true || false && false, !false && false, 2 && 3, 0 || nil": "true false true false",
    "false && 1 / 0, true || 1 / 0, 1 ?? 1 / 0, true ? 1 : 1 / 0": "false true 1 1",
    "true + true, (:N == 1) * 5": "2 5",
    ':N == 1, :N == 1.0, :N == "1", :N == "1.0", :S == 1': "true true true false false",
    ":Q == 0, :Q == nil, :Q != 0, :Q == :Z, :Q == false": "false true true true false",
    ':Q == "", nil == false, 0 == nil, "" == nil': "false false false false",
    ':Q ?? 5, :N ?? 5, 0 ?? 5, "" ?? "a", :Q ?? :Z ?? 6': "5 1 0  6",
    ":Q ?? 1 + 2, :N ?? 1 + 2, :N ?? 0 > 5": "3 1 false",
    '!0, !"", ![], !nil, !Z, !:Q': "true true true true true true",
    '!2, !"N", ![0], !C, !:S': "false false false false false",
    '"a" + "b", "n" + 1.50, :S + "y", 1 + 2 + "a", "a" + 1 + 2': "ab n1.5 xy 3a a12",
    ':N + B:N, string(:N) + B:N, "" + true': "3 12 true",
    '"a" < "b", "B" < "a", "10" < "9", :S >= "x"': "true true true true",
    r"""'a"b', "a\"b", "\\", "\u0259", "a\tb" """: 'a"b a"b \\ ə a\tb',
    "B == B[1], B == B[2], B/.. == .": "true false true",
    '[1, "a", nil, true, [2], C,]': '[1, "a", nil, true, [2], <C>]',
    "[1] + [2, 3], [1, [2]] == [1, [2]], [1] == [1, 2]": "[1, 2, 3] true false",
    "[4, 5][1], [4, 5][-1], [4, 5][3], [[1, 2]][1][2]": "4 5 nil 2",
    ':S in ["x", "y"], :N in [1, 2], :N in ["1"], :Q in ["x"]': "true true true false",
    "C in children(.), . in children(.), :Q in [nil, 1], 1 in []": "true false true false",
    "1 /* a */ + // b\n 2": "3",
}


@pytest.mark.parametrize(
    ("expression", "expected"), (PATHS | SLASHES_AND_COLONS | OPERATORS).items()
)
def test_value(value, expression, expected):
    assert value(expression) == expected


def test_a_name_after_the_parent_is_its_child_before_it_is_an_ancestor(value):
    document = '<X N="far"><X N="near"><Y><A/></Y></X></X>'
    assert value("../X:N, ../X[2]:N", on=document) == "near far"
    assert value("../X:N", on=document.replace("<A/>", '<A/><X N="beside"/>')) == "beside"


def test_a_variable_starts_a_path_and_hides_a_child_of_its_name(execute):
    statements = "node B = C; float n = 2; print(B, `B`, ./B, B/..:N, :N/n, true ? n:n);"
    assert execute(statements) == "<C> <B> <B> 1 0.5 2"


def test_attributes_are_written_through_paths_and_variables(run):
    result = run("R { node last = A[-1]; last:X = 1; last/B:X = 2; A/B[2]:X = 3; }")
    assert result.values("X") == ["3", "1", "2"]


@pytest.mark.parametrize(
    ("text", "number"),
    [("1", 1), ("1.0", 1), (" 2 ", 2), ("+3", 3), ("-.5", -0.5), ("1e2", 100), ("007", 7)],
)
def test_an_attribute_is_a_number_where_one_is_wanted(value, text, number):
    assert value(f':N == {number}, :N * 1, "<" + :N + ">"', on=f'<A N="{text}"/>') == (
        f"true {number} <{text}>"
    )


@pytest.mark.parametrize("text", ["", "1,5", "1_000", "inf", "NaN", "0x10", "٣", "1e999"])
def test_what_is_not_a_decimal_number_stays_a_string(error, text):
    assert "where a number is needed" in error("A { :X = :N + 1; }", on=f'<A N="{text}"/>')


@pytest.mark.parametrize(
    "expression", [":Q + 1", "2 * :Q", "-:Q", ":Q < 1", "sqrt(:Q)", ":Q % 2", ':Q + "a"', "B[:Q]:N"]
)
def test_a_missing_attribute_is_never_zero(error, expression):
    message = error(f"A {{ :X = {expression}; }}")
    assert "':Q' is nil" in message
    assert "?? supplies a default" in message
