"""Real georel processes on PostgreSQL and Redis."""

import contextlib
import http.client
import json
import subprocess
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import sqlalchemy as sa

from jobs.database import connect
from jobs.schema import migrate
from jobs.settings import Settings
from tests.services import GEOREL, Client, environment, eventually, free_port, fresh_settings, started

NEEDS = ("GEOREL_TEST_DATABASE_URL", "GEOREL_TEST_BROKER_URL")
QUIET: dict[str, Any] = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}


@contextlib.contextmanager
def fresh_database(**changes: Any) -> Iterator[tuple[Settings, sa.Engine]]:
    with fresh_settings("postgresql", Path()) as settings:
        engine = connect(settings.database_url)
        migrate(engine)
        try:
            yield replace(settings, **changes), engine
        finally:
            engine.dispose()


def worker(settings: Settings, children: int) -> contextlib.AbstractContextManager[subprocess.Popen[bytes]]:
    return started([GEOREL, "worker", "--concurrency", str(children)], env=environment(settings), **QUIET)


@contextlib.contextmanager
def api(settings: Settings) -> Iterator[int]:
    """Its port."""
    port = free_port()
    with started([GEOREL, "api", "--port", str(port)], env=environment(settings), **QUIET):
        eventually(Client(port).ready)
        yield port


class Caller(http.client.HTTPConnection):
    """It keeps its connection open, as a company's system would."""

    def __init__(self, port: int, key: str) -> None:
        super().__init__("127.0.0.1", port)
        self._headers = {"Content-Type": "application/json", "Authorization": f"Bearer {key}"}

    def call(self, path: str, body: Any = None) -> tuple[int, Any]:
        self.request(
            "GET" if body is None else "POST", path, body and json.dumps(body).encode(), self._headers
        )
        reply = self.getresponse()
        return reply.status, json.loads(reply.read())
