"""One JSON object a line on standard error, with the ids of the request and the job at hand."""

import json
import logging
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import UTC, datetime
from types import MappingProxyType

# Ours never log these, but a library's message or a client's path may hold one.
SECRETS = re.compile(
    r"(?<=://)[^/\s@]*:\S*(?=@)|(?<=georel_[0-9a-f]{12}_)\w+|(?<=whsec_)[\w+/=]+|(?<=password=)[^\s&]+"
)
_ids: ContextVar[Mapping[str, str]] = ContextVar("ids", default=MappingProxyType({}))


@contextmanager
def about(**ids: str | None) -> Iterator[None]:
    token = _ids.set({**_ids.get(), **{name: value for name, value in ids.items() if value}})
    try:
        yield
    finally:
        _ids.reset(token)


class JsonLines(logging.Formatter):
    """A record's `facts`, given through `extra`, become members of their own."""

    def format(self, record: logging.LogRecord) -> str:
        line = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "logger": record.name,
            "message": record.getMessage(),
            **_ids.get(),
            **getattr(record, "facts", {}),
        }
        if record.exc_info:
            line["exception"] = self.formatException(record.exc_info)
        return json.dumps({k: SECRETS.sub("***", v) if isinstance(v, str) else v for k, v in line.items()})


def configure(level: str) -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(JsonLines())
    logging.basicConfig(level=level.upper(), handlers=[handler], force=True)
    logging.captureWarnings(True)
    for name in ("alembic", "celery", "kombu", "matplotlib", "numba", "pint", "psycopg"):
        logging.getLogger(name).setLevel(max(logging.WARNING, logging.getLogger().level))
