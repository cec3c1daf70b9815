from dataclasses import replace

import pytest

from api.app import create_app
from jobs import store
from worker.running import Runner


@pytest.fixture
def app(request, backend, engine, changes):
    """A test changes its settings with the mark `settings`, or with a fixture `changes`."""
    marks = [mark.kwargs for mark in request.node.iter_markers("settings")]
    app = create_app(replace(backend, **changes | {k: v for mark in marks for k, v in mark.items()}))
    yield app
    app.extensions["georel"].engine.dispose()
    app.extensions["georel"].queue.close()


@pytest.fixture
def changes():
    return {}


@pytest.fixture
def client(app):
    return app.test_client()


@pytest.fixture
def submit(client):
    def submit(inputs, process="slope-stability", **members):
        reply = client.post(f"/processes/{process}/execution", json={"inputs": inputs, **members})
        assert reply.status_code == 201, reply.json
        return f"/jobs/{reply.json['jobID']}"

    return submit


@pytest.fixture
def finish(app):
    """Do a worker's part for one job. Tests of the queue itself start real workers."""
    service = app.extensions["georel"]

    def finish(job, messages=1000):
        runner, job_id = Runner(service.settings, service.engine, service.queue), job.removeprefix("/jobs/")
        for _ in range(messages):
            runner.run(job_id)
            if store.get(service.engine, job_id).status != "running":
                break
        return job

    return finish
