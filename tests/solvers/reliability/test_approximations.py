import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize, special

from solvers.reliability import JointDistribution, LimitState, Settings, analyse
from solvers.reliability import distributions as d
from tests.solvers.reliability.problems import DECOY, PARABOLA, over_first, standard

APPROXIMATIONS = ("fosm", "pem", "form", "sorm")


def codes(estimate):
    return [notice.code for notice in estimate.notices]


@given(
    st.sampled_from(APPROXIMATIONS), st.floats(-0.9, 0.9), st.floats(1, 9), st.sampled_from([1e-9, 1, 1e9])
)
def test_all_are_exact_for_correlated_normals_in_any_unit(method, correlation, load, unit):
    joint = JointDistribution.of(
        {"r": d.normal(6 * unit, unit), "s": d.normal(load * unit, 2 * unit)}, {("r", "s"): correlation}
    )
    estimate = analyse(LimitState(joint, lambda x: x[0] - x[1]), Settings(method, check=False))
    assert estimate.reliability_index == pytest.approx((6 - load) / math.sqrt(5 - 4 * correlation), abs=1e-6)


def test_forms_design_point_and_partial_factors():
    joint = JointDistribution.of({"r": d.normal(100, 8), "s": d.normal(70, 6)})
    estimate = analyse(LimitState(joint, lambda x: x[0] / x[1] - 1), Settings("form"))
    assert estimate.design_point == pytest.approx({"r": 80.8, "s": 80.8}, rel=1e-4)
    assert estimate.partial_factors == pytest.approx({"r": 100 / 80.8, "s": 80.8 / 70}, rel=1e-4)
    assert [s.alpha for s in estimate.sensitivities.values()] == pytest.approx([0.8, -0.6], abs=1e-4)
    assert codes(estimate) == []


def test_form_converges_where_the_plain_iteration_oscillates():
    def margin(x):
        return (10 + 5 * x[0]) ** 4 + 2 * (10 + 5 * x[1]) ** 4 - 20

    nearest = optimize.minimize(
        lambda u: u @ u, [-1.5, -1.5], constraints={"type": "eq", "fun": margin}, tol=1e-12
    )
    estimate = analyse(standard(2, margin), Settings("form", check=False))
    assert (estimate.method, estimate.reliability_index) == (
        "form",
        pytest.approx(math.sqrt(nearest.fun), abs=1e-5),
    )


def test_form_with_no_gradient_at_the_mean():
    state = standard(2, lambda x: 3 - x[0] * x[1])
    assert analyse(state, Settings("form", check=False)).reliability_index == pytest.approx(
        math.sqrt(6), abs=1e-5
    )
    fallen_back = analyse(state, Settings("fosm"))
    assert codes(fallen_back) == ["method_not_applicable"]
    assert fallen_back.failure_probability == pytest.approx(
        over_first(lambda x: special.ndtr(-3 / max(abs(x), 1e-9))), rel=0.07
    )


def test_form_is_caught_following_a_decoy():
    state, exact = DECOY
    assert analyse(state, Settings("form", check=False)).failure_probability < 1e-8
    checked = analyse(state, Settings("form"))
    assert checked.reliability_index == pytest.approx(math.sqrt(7.75), abs=1e-4)
    assert codes(checked) == ["methods_disagree"]
    assert checked.check.failure_probability == pytest.approx(exact, rel=0.15)


def test_form_steps_back_from_where_the_margin_is_undefined():
    estimate = analyse(standard(1, lambda x: np.log(x[0] + 6) + 0.5), Settings("form", check=False))
    assert (estimate.method, estimate.reliability_index) == ("form", pytest.approx(6 - math.exp(-0.5)))


@pytest.mark.parametrize("sign", [1, -1])
def test_sorm_on_a_parabola_from_either_side(sign):
    state, exact = PARABOLA
    estimate = analyse(standard(2, lambda x: sign * state.margin(x)), Settings("sorm"))
    assert estimate.curvatures == pytest.approx([sign * 0.4], abs=1e-5)
    assert special.ndtr(-sign * estimate.reliability_index) == pytest.approx(exact, rel=0.015)


def test_sorm_finds_mixed_curvatures():
    estimate = analyse(standard(3, lambda x: 3 - x[2] + 0.1 * x[0] * x[1]), Settings("sorm", check=False))
    assert estimate.curvatures == pytest.approx([-0.1, 0.1], abs=1e-6)


def test_sorm_gives_way_at_its_curvature_limit():
    estimate = analyse(standard(2, lambda x: 9 - x[0] ** 2 - x[1] ** 2), Settings("sorm"))
    assert "curves" in estimate.notices[0].message
    assert estimate.failure_probability == pytest.approx(math.exp(-4.5), rel=0.07)


def test_point_estimates_of_a_product():
    joint = JointDistribution.of({"a": d.normal(4, 1), "b": d.normal(5, 2)})
    estimate = analyse(LimitState(joint, lambda x: x[0] * x[1]), Settings("pem", check=False))
    assert (estimate.margin_mean, estimate.margin_std) == pytest.approx((20, math.sqrt(17 * 29 - 400)))


@pytest.mark.parametrize("method", [*APPROXIMATIONS, "auto", "subset"])
@pytest.mark.parametrize("system", ["series", "parallel"])
def test_systems_of_equally_correlated_components(method, system):
    state = standard(4, lambda x: 3.5 - 0.8 * x[0] - 0.6 * x[1:], system=system)

    def conditional(shared):
        each = special.ndtr((0.8 * shared - 3.5) / 0.6)
        return each**3 if system == "parallel" else each * (3 - 3 * each + each**2)

    estimate = analyse(state, Settings(method))
    assert estimate.failure_probability == pytest.approx(
        over_first(conditional), rel=0.005 if method in APPROXIMATIONS else 0.07
    )
    assert codes(estimate) == []


@pytest.mark.parametrize(
    ("margin", "system"), [(lambda x: x, None), (lambda x: x[0], "series"), (lambda x: x, "Series")]
)
def test_a_margin_that_does_not_fit_its_system_is_refused(margin, system):
    variables = JointDistribution.of({"a": d.normal(3, 1), "b": d.normal(3, 1)})
    with pytest.raises(ValueError, match="system"):
        analyse(LimitState(variables, margin, system), Settings("monte_carlo", 100))


@pytest.mark.parametrize("pairs", [{("a", "a"): 0.5}, {("a", "c"): 0.5}, {("a", "b"): 0.5, ("b", "a"): 0.1}])
def test_a_correlation_joins_two_known_variables_once(pairs):
    with pytest.raises(ValueError, match="paired once"):
        JointDistribution.of({"a": d.normal(3, 1), "b": d.normal(3, 1)}, pairs)
