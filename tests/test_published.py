import pytest

from tools.published_slopes import PUBLISHED
from tools.verification import ours


@pytest.mark.parametrize("case", PUBLISHED, ids=lambda case: case.problem)
def test_published_slopes(case):
    assert abs(ours(case)[1]) <= case.tolerance
