import math

import numpy as np
import pytest
from scipy import optimize, stats

from prosynth.corpus.fitting import estimation
from prosynth.corpus.fitting.results import Remark
from prosynth.support.errors import ProsynthError, ProsynthWarning

LINE = "param a = 1; param b = 1; NUC { :MS = a + b * :X; }"
MEANS = 'param table mean { "a": 50, "b": 50, "c": 70, default: 60 } NUC { :MS = mean[:K]; }'
XS = np.linspace(0.1, 2, 40)


def rows_of(xs, ys):
    return [{"X": x, "OBS_MS": y} for x, y in zip(xs, ys, strict=True)]


def keyed(**values):
    return [{"K": key, "OBS_MS": value} for key, group in values.items() for value in group]


def noise(size, deviation=1):
    return np.random.default_rng(1).normal(0, deviation, size)


def test_a_line_agrees_with_linear_regression(fit_script):
    ys = 80 + 25 * XS + noise(40, 5)
    peer = stats.linregress(XS, ys)
    result = fit_script(LINE, rows_of(XS, ys))
    a, b = result.estimates
    assert (a.value, b.value) == pytest.approx((peer.intercept, peer.slope), rel=1e-3)
    assert a.standard_error == pytest.approx(peer.intercept_stderr, rel=1e-4)
    assert b.standard_error == pytest.approx(peer.stderr, rel=1e-4)
    assert (a.cases, a.remarks) == (40, ())
    assert result.fitted.correlation == pytest.approx(peer.rvalue)


def test_a_curve_agrees_with_curve_fit(fit_script):
    def curve(x, floor, height, rate):
        return floor + height * np.exp(-rate * x)

    ys = curve(XS, 40, 120, 1.7) + noise(40, 2)
    values, covariance = optimize.curve_fit(curve, XS, ys, [10, 10, 1])
    script = "param f = 10; param h = 10; param r = 1; NUC { :MS = f + h * exp(-r * :X); }"
    estimates = fit_script(script, rows_of(XS, ys)).estimates
    assert [each.value for each in estimates] == pytest.approx(values, rel=1e-3)
    errors = [each.standard_error for each in estimates]
    assert errors == pytest.approx(np.sqrt(covariance.diagonal()), rel=1e-2)


@pytest.mark.parametrize(
    ("formula", "function"),
    [
        *[
            (f"{name}(k * :X / 2)", lambda k, x, name=name: getattr(math, name)(k * x / 2))
            for name in (
                *("sqrt", "cbrt", "exp", "exp2", "log", "log2", "log10", "erf"),
                *("sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh"),
            )
        ],
        ("pow(:X, k)", lambda k, x: x**k),
        ("pow(k, :X)", lambda k, x: k**x),
        ("pow(-k * :X, 3)", lambda k, x: (-k * x) ** 3),
        (":X / k - k / (k + :X)", lambda k, x: x / k - k / (k + x)),
        ("atan2(k, :X) + 2 * atan2(1, k)", lambda k, x: math.atan2(k, x) + 2 * math.atan2(1, k)),
        ("hypot(k, :X * k)", lambda k, x: math.hypot(k, x * k)),
        ("abs(:X - k)", lambda k, x: abs(x - k)),
        ("min(k, :X, 2 * k)", lambda k, x: min(k, x)),
        ("max([k * :X, 0.5])", lambda k, x: max(k * x, 0.5)),
        ("(k * :X) % 5 + fmod(1, k)", lambda k, x: k * x + 1 - k),
        (
            "fabs(:X - k) + fmin(k, :X) - fmax(k, 2 * :X)",
            lambda k, x: abs(x - k) + min(k, x) - max(k, 2 * x),
        ),
        ("clamp(k * :X, 0.3, 1.2)", lambda k, x: min(max(k * x, 0.3), 1.2)),
        ("mean([k, :X]) + stdev([k, -:X])", lambda k, x: (k + x) / 2 + (k + x) / math.sqrt(2)),
        ("sum([k, k * k, :X])", lambda k, x: k + k * k + x),
    ],
)
def test_any_smooth_formula_is_followed_with_its_true_slope(fit_script, formula, function):
    ys = [function(0.8, x) for x in XS] + noise(40, 0.001)
    peer, covariance = optimize.curve_fit(lambda xs, k: [function(k, x) for x in xs], XS, ys, [0.7])
    [k] = fit_script(f"param k = 0.6; NUC {{ :MS = {formula}; }}", rows_of(XS, ys)).estimates
    assert k.value == pytest.approx(peer[0], abs=1e-4)
    assert k.standard_error == pytest.approx(math.sqrt(covariance[0, 0]), rel=0.01)


def test_values_are_followed_through_passes_functions_and_other_nodes(fit_script):
    script = """
        param total = 100; param weight = 1; param table extra { "x": [1, 2] }
        const twice = 2 * total;
        float share(node n) { return n:W / n/..:W; }
        NUC { :W = 1; if (:X > 1) :W /= weight; }
        pass totals { NUC { ..:W += :W; } }
        pass durations { NUC { :MS = twice * share(.); :MS -= extra["x"][2] * :X; } }
    """
    xs = np.random.default_rng(2).uniform(0, 2, (12, 4))
    weights = np.where(xs > 1, 1 / 0.4, 1)
    ys = 500 * weights / weights.sum(axis=1, keepdims=True) - 7 * xs
    result = fit_script(script, rows_of(xs.ravel(), ys.ravel()), per_utterance=4)
    wanted = {"total": 250, "weight": 0.4, 'extra["x"][1]': 1, 'extra["x"][2]': 7}
    assert result.values == pytest.approx(wanted)


def test_a_long_running_total_needs_no_recursion(fit_script):
    script = """param step = 1; float clock = 0;
        pass p in order { NUC { clock = clock * 0.999 + step; :MS = clock; } }"""
    rows = [{"OBS_MS": 3000 * (1 - 0.999**n)} for n in range(1, 601)]
    assert fit_script(script, rows, per_utterance=300).values == pytest.approx({"step": 3})


def test_a_factor_that_starts_at_zero_can_leave_it(fit_script):
    script = "param a = 0; param r = 1; NUC { :MS = a * exp(r * :X); }"
    result = fit_script(script, rows_of(XS, 5 * np.exp(0.5 * XS)))
    assert result.values == pytest.approx({"a": 5, "r": 0.5})


@pytest.mark.parametrize("name", ["ceil", "floor", "round", "trunc"])
def test_rounding_is_seen_through_but_counts_in_the_errors(fit_script, name):
    ys = 5 * getattr(np, name)(130 * XS / 5)
    result = fit_script(f"param k = 90; NUC {{ :MS = 5 * {name}(k * :X / 5); }}", rows_of(XS, ys))
    k = result.values["k"]
    assert k == pytest.approx(130, abs=0.5)
    errors = 5 * getattr(np, name)(k * XS / 5) - ys
    assert result.fitted.rmse == pytest.approx(np.sqrt(np.mean(errors**2)))


def test_a_step_out_of_a_functions_range_is_not_taken(fit_script):
    result = fit_script("param k = 50; NUC { :MS = log(k); }", [{"OBS_MS": -3}] * 2)
    assert result.values["k"] == pytest.approx(math.exp(-3))


def test_cells_without_cases_are_left_and_named(fit_script):
    result = fit_script(MEANS, keyed(a=[10, 20], b=[30], z=[41, 42, 43]))
    assert list(result.values.values()) == pytest.approx([15, 30, 70, 42], abs=0.02)
    assert [each.cases for each in result.estimates] == [2, 1, 0, 3]
    assert result.estimates[2].remarks == (Remark.NO_CASES,)
    assert result.estimates[2].standard_error is None


def test_confounded_parameters_are_grouped_and_the_rest_keep_their_errors(fit_script):
    script = """param a = 1; param b = 2; param c = 1; param d = 1; param e = 1;
        NUC { :MS = a * b * :X + c + d + e * :X * :X; }"""
    ys = 12 * XS + 5 + 3 * XS**2 + noise(40, 0.1)
    result = fit_script(script, rows_of(XS, ys))
    assert [[each.label for each in group] for group in result.confounded] == [
        ["a", "b"],
        ["c", "d"],
    ]
    peer, covariance = np.polyfit(XS, ys, 2, cov=True)
    errors = [each.standard_error for each in result.estimates]
    assert errors == [None] * 4 + [pytest.approx(math.sqrt(covariance[0, 0]))]
    assert result.values["a"] * result.values["b"] == pytest.approx(peer[1], rel=1e-3)


@pytest.mark.parametrize(
    ("script", "bounds"),
    [(LINE.replace("b = 1", "b = 1 in [0, 20]"), {}), (LINE, {"b": (5, 20)})],
)
def test_a_bound_holds_and_the_others_make_up_for_it(fit_script, script, bounds):
    a, b = fit_script(script, rows_of(XS, 80 + 25 * XS), bounds=bounds).estimates
    assert (b.value, b.remarks, b.standard_error) == (20, (Remark.AT_BOUND,), None)
    assert a.value == pytest.approx(80 + 5 * XS.mean(), abs=0.02)


def test_many_bounds_agree_with_bounded_linear_least_squares(fit_script):
    generator = np.random.default_rng(3)
    design = generator.normal(size=(60, 8)) + 2 * generator.normal(size=(60, 1))
    ys = design @ generator.normal(0, 1.5, 8)
    script = "".join(f"param p{n} = 0 in [-1, 1]; NUC {{ :MS += p{n} * :X{n}; }}" for n in range(8))
    rows = [
        {"OBS_MS": y} | {f"X{n}": x for n, x in enumerate(xs)}
        for xs, y in zip(design, ys, strict=True)
    ]
    peer = optimize.lsq_linear(design, ys, (-1, 1), method="bvls").x
    assert list(fit_script(script, rows).values.values()) == pytest.approx(peer, abs=2e-3)


def test_shrinkage_counts_as_so_many_cases_at_the_starting_value(fit_script):
    values = fit_script(MEANS, keyed(a=[10, 20], b=[30]), shrink=3).values
    assert values['mean["a"]'] == pytest.approx((10 + 20 + 3 * 50) / 5, abs=0.05)
    assert values['mean["b"]'] == pytest.approx((30 + 3 * 50) / 4, abs=0.05)


def test_shrinkage_towards_the_default_leaves_the_default(fit_script):
    values = fit_script(MEANS, keyed(a=[10, 20], z=[1]), shrink=3, towards_default=True).values
    assert values['mean["a"]'] == pytest.approx((10 + 20 + 3 * 60) / 5, abs=0.05)
    assert "mean[default]" not in values


def test_semitones_give_the_geometric_mean_and_leave_out_the_unvoiced(fit_script):
    rows = [{"OBS_F0": hertz} for hertz in (100, 400, 0, "--undefined--")]
    with pytest.warns(ProsynthWarning) as caught:
        result = fit_script(
            "param k = 90; NUC { :F0 = k; }", rows, predict=["F0"], scale="semitones"
        )
    assert result.values["k"] == pytest.approx(200, abs=0.2)
    assert result.fitted.rmse == pytest.approx(12, abs=0.01)
    assert len(caught) == 2


def test_several_attributes_are_fitted_together(fit_script):
    script = "param k = 1; NUC { :A = k; } pass later { NUC { :B = 2 * k; } }"
    result = fit_script(script, [{"OBS_A": 10, "OBS_B": 30}], predict=["A", "B"])
    assert result.values["k"] == pytest.approx((10 + 2 * 30) / 5, abs=0.05)


def test_a_condition_is_reported_with_its_line(fit_script):
    script = "param edge = 1; param k = 1;\nNUC {\n:MS = :X > edge ? k : 0; }"
    with pytest.warns(ProsynthWarning, match=r"script.prx:3:\d+: edge is used in a condition"):
        edge, k = fit_script(script, rows_of(XS, 9 * (XS > 1))).estimates
    assert (edge.value, edge.remarks) == (1, (Remark.NO_CASES, Remark.IN_CONDITION))
    assert (k.value, k.remarks) == (9, ())


def test_the_rules_are_run_again_when_the_estimates_turn_a_condition(fit_script):
    script = "param k = 30; NUC { float ms = k * :X; if (ms < 50) ms = 50; :MS = ms; }"
    with pytest.warns(ProsynthWarning, match="k is used in a condition"):
        result = fit_script(script, rows_of(XS, np.maximum(50, 100 * XS)))
    assert result.values["k"] == pytest.approx(100)
    assert result.fitted.rmse < 1e-6
    assert result.converged


def test_held_out_cases_are_scored_and_not_fitted_to(fit_script):
    rows = [{"OBS_MS": 10}] * 10 + [{"OBS_MS": 14}] * 10
    result = fit_script("param k = 2; NUC { :MS = k; }", rows, hold_out=["C1"])
    assert (result.values["k"], result.estimates[0].cases) == (10, 10)
    assert (result.held_out.rmse_before, result.held_out.mean_error) == (12, -4)


@pytest.mark.parametrize(("unit", "chapters"), [("chapter", [2]), ("utterance", range(3, 11))])
def test_a_share_is_held_out_in_whole_units(fit_script, unit, chapters):
    rows = [{"OBS_MS": n} for n in range(200)]
    result = fit_script(LINE.replace(":X", "0"), rows, 2, hold_out=0.2, hold_out_by=unit)
    held = result.held_out.utterances
    assert (len(held), result.held_out.cases) == (20, 40)
    assert len({identifier.split("-")[0] for identifier in held}) in chapters
    assert set(held).isdisjoint(result.fitted.utterances)


def test_only_the_chosen_parameters_move(fit_script):
    rows = keyed(a=[10], b=[30], c=[5])
    result = fit_script(MEANS, rows, free=["me*"], fix=['mean["b"]', "mean[default]"])
    assert result.values == {'mean["a"]': 10, 'mean["c"]': 5}


@pytest.mark.parametrize(
    ("script", "options", "message"),
    [
        ("NUC { :MS = 1; }", {}, "no param to fit"),
        (LINE, {"fix": ["*"]}, "every param is fixed"),
        (MEANS, {"free": ["maen"]}, "did you mean mean"),
        (LINE, {"observed": ["SEEN"]}, "no node of the chosen utterances has SEEN"),
        ("param k = 1; NUC { :DUR *= k; }", {}, "the rules give no MS at 40 nodes"),
        (LINE, {"scale": "cents"}, "scale is one of linear, log, semitones"),
        (LINE, {"hold_out": 1.5}, "less than 1"),
        (LINE, {"shrink": -1}, "a count of cases"),
        (LINE, {"bounds": {"a": (math.nan, 1)}}, "no value of a"),
        (LINE, {"hold_out": "X"}, "no utterance to hold out matches X"),
        (LINE, {"hold_out": ["C*"]}, "every utterance is held out"),
        ("param k = 1 in [0, 2]; NUC { :MS = k; }", {"bounds": {"k": (3, 4)}}, "no value of k"),
        ("param k = 0; NUC { :MS = 1 / k; }", {}, "division by zero"),
        ("param k = 1e200; NUC { :MS = k * k; }", {}, "MS is too large"),
    ],
)
def test_what_cannot_be_fitted_is_explained(fit_script, script, options, message):
    with pytest.raises(ProsynthError, match=message):
        fit_script(script, rows_of(XS, XS), **options)


def test_too_many_parameters_are_refused(fit_script, monkeypatch):
    monkeypatch.setattr(estimation, "MOST_PARAMETERS", 1)
    with pytest.raises(ProsynthError, match="at most 1: fit some at a time"):
        fit_script(LINE, rows_of(XS, XS))
