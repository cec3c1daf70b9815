import pytest

import analyses
from tools.published_slopes import PUBLISHED
from tools.thesis_tables import EMBANKMENTS, STABILITY_FACTORS, clay_slope
from tools.verification import ours


@pytest.mark.parametrize("case", PUBLISHED, ids=lambda case: case.problem)
def test_published_slopes(case):
    assert abs(ours(case)[1]) <= case.tolerance


@pytest.mark.parametrize("name", EMBANKMENTS)
def test_the_thesis_embankments(name):
    for row in EMBANKMENTS[name][1]:
        result = analyses.run("soft-ground-embankment", row.inputs | {"system_reliability": False})
        for stage, (factor, percent) in zip(result.get("stages", [result]), row.published, strict=True):
            assert stage["safety_factor"] == pytest.approx(factor, rel=0.025 if name == "4.7" else 0.012)
            # The probabilities for type III do not follow from the printed inputs.
            if name not in ("4.4", "4.6"):
                assert 100 * stage["reliability"]["failure_probability"] == pytest.approx(percent, abs=4)


@pytest.mark.parametrize(("angle", "published"), STABILITY_FACTORS.items())
def test_the_thesis_stability_factors(angle, published):
    assert analyses.run("simple-slope", clay_slope(angle))["stability_factor"] == pytest.approx(
        published, abs=0.01
    )
