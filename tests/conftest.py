import os

# As in the service, and before numpy is imported: tests run side by side.
os.environ["OPENBLAS_NUM_THREADS"] = "1"

import pytest
from hypothesis import HealthCheck, settings

from jobs.database import connect
from jobs.schema import migrate
from tests.services import BACKENDS, fresh_settings

settings.register_profile(
    "quick",
    derandomize=True,
    deadline=None,
    max_examples=40,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("quick")


def pytest_addoption(parser):
    parser.addoption("--no-skips", action="store_true", help="fail a test that would be skipped")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    report = yield
    if report.skipped and item.config.getoption("--no-skips"):
        report.outcome, report.longrepr = "failed", f"Skipped, which --no-skips forbids: {report.longrepr}"
    return report


@pytest.fixture(params=BACKENDS)
def backend(request, tmp_path):
    """Settings for an empty database and queue."""
    with fresh_settings(request.param, tmp_path) as fresh:
        yield fresh


@pytest.fixture
def engine(backend):
    engine = connect(backend.database_url)
    migrate(engine)
    yield engine
    engine.dispose()
