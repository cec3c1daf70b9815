"""Give each request an id, and a line in the log."""

import logging
import re
import time
import uuid
from contextlib import ExitStack

from flask import Flask, Response, g, request

from jobs import logs

HEADER = "X-Request-ID"
OWN_ID = re.compile(r"[A-Za-z0-9_.:=-]{1,128}")
# Asked over and over, so they are logged at debug level unless they fail.
POLLED = ("jobs.status", "service.live", "service.ready", "metrics.metrics")
log = logging.getLogger("api")


def _begin() -> None:
    given = request.headers.get(HEADER, "")
    g.request_id = given if OWN_ID.fullmatch(given) else uuid.uuid4().hex
    g.began, g.logging = time.perf_counter(), ExitStack()
    g.logging.enter_context(logs.about(request_id=g.request_id))


def note_job(job_id: str) -> None:
    g.logging.enter_context(logs.about(job_id=job_id))


def _answer(response: Response) -> Response:
    response.headers[HEADER] = g.request_id
    level = logging.DEBUG if request.endpoint in POLLED and response.status_code < 400 else logging.INFO
    if log.isEnabledFor(level):
        facts = {
            "method": request.method,
            # Without the query, where a careless client might put its key.
            "path": request.path[:200],
            "status": response.status_code,
            "milliseconds": round(1000 * (time.perf_counter() - g.began), 1),
            "address": request.remote_addr,
            "client": g.caller.client if "caller" in g else None,
        }
        log.log(level, "A request was answered.", extra={"facts": facts})
    return response


def _end(_: BaseException | None) -> None:
    g.pop("logging", ExitStack()).close()


def trace_requests(app: Flask) -> None:
    app.before_request(_begin)
    app.after_request(_answer)
    app.teardown_request(_end)
