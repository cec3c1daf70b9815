"""The peer of the service: Celery with its defaults, and a task that does nothing."""

import os

from celery import Celery

URL = os.environ["GEOREL_TEST_BROKER_URL"]
app = Celery("bare", broker=URL, backend=URL)
app.conf.update(task_default_queue="georel_benchmark_bare", result_expires=600)


@app.task(name="nothing")
def nothing() -> None:
    pass
