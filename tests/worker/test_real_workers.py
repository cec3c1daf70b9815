"""Celery workers as separate processes, on a real broker."""

import signal
import time
from dataclasses import replace

import psutil
import pytest

from analyses.catalogue import find
from analyses.running import resolve
from jobs import store
from jobs.queue import Queue
from tests.services import GEOREL, environment, eventually, started
from tests.slopes import ACADS, sampled

ENDLESS = sampled(10**10)


class Site:
    def __init__(self, settings, engine):
        self.engine, self.settings = engine, replace(settings, lease_seconds=1.5)
        self.queue = Queue(settings)

    def worker(self):
        return started([GEOREL, "worker", "--concurrency", "1"], env=environment(self.settings))

    def submit(self, inputs, messages=1):
        job = store.submit(
            self.engine, "slope-stability", inputs, resolve(find("slope-stability"), inputs)
        ).id
        for _ in range(messages):
            assert self.queue.announce(job)
        return job

    def until(self, job, status):
        eventually(lambda: store.get(self.engine, job).status == status)

    def outcomes(self, job):
        return [attempt.outcome for attempt in store.attempts_of(self.engine, job)]


@pytest.fixture
def site(backend, engine):
    site = Site(backend, engine)
    yield site
    site.queue.close()


def test_lost_and_doubled_messages_each_give_one_run(site):
    lost, doubled = site.submit(ACADS, messages=0), site.submit(ACADS, messages=3)
    with site.worker():
        site.until(lost, "successful")
        site.until(doubled, "successful")
    assert site.outcomes(lost) == site.outcomes(doubled) == ["successful"]


def test_a_long_job_keeps_its_lease_until_it_is_dismissed(site):
    with site.worker():
        endless, following = site.submit(ENDLESS), site.submit(ACADS)
        eventually(lambda: "samples" in store.get(site.engine, endless).message)
        time.sleep(2 * site.settings.lease_seconds)
        assert site.outcomes(endless) == [None]
        store.dismiss(site.engine, endless)
        site.until(following, "successful")
    assert site.outcomes(endless) == ["dismissed"]


def test_a_killed_childs_job_starts_again_and_a_stopped_worker_hands_it_back(site):
    with site.worker() as worker:
        job = site.submit(ENDLESS)
        site.until(job, "running")
        (child,) = psutil.Process(worker.pid).children()
        child.kill()
        eventually(lambda: site.outcomes(job) == ["lost", None])
        worker.send_signal(signal.SIGTERM)
        assert worker.wait(60) == 0
    assert site.outcomes(job) == ["lost", "released"]
    assert store.get(site.engine, job).status == "accepted"
