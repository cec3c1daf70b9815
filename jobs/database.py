"""Connections to SQLite or PostgreSQL, and the database's own clock."""

from datetime import UTC, datetime
from typing import Any

import sqlalchemy as sa
from sqlalchemy.ext.compiler import compiles
from sqlalchemy.sql.functions import FunctionElement

from jobs.settings import SetupError

# What a lost or busy database raises.
UNAVAILABLE = (sa.exc.OperationalError, sa.exc.InterfaceError, sa.exc.TimeoutError)


def connect(url: str) -> sa.Engine:
    """Opens nothing yet. Each process makes its own, after any fork."""
    try:
        address = sa.make_url(url)
    except (sa.exc.ArgumentError, ValueError):
        raise SetupError(
            "GEOREL_DATABASE_URL is not a URL like postgresql://user:password@host/georel."
        ) from None
    if address.get_backend_name() in ("postgresql", "postgres"):
        options = {} if "connect_timeout" in address.query else {"connect_timeout": 3}
        address = address.set(drivername="postgresql+psycopg")
        return sa.create_engine(
            address, pool_pre_ping=True, pool_timeout=5, connect_args=options, hide_parameters=True
        )
    if address.get_backend_name() != "sqlite" or address.database in (None, "", ":memory:"):
        raise SetupError("GEOREL_DATABASE_URL must name a PostgreSQL database or an SQLite file.")
    engine = sa.create_engine(address, connect_args={"timeout": 20}, hide_parameters=True)
    sa.event.listen(engine, "connect", _prepare_sqlite)
    return engine


def _prepare_sqlite(connection: Any, _: Any) -> None:
    connection.execute("PRAGMA foreign_keys = ON")


class now(FunctionElement[float]):
    """Seconds since 1970 by the database, so that leases do not depend on the workers' clocks."""

    type = sa.Double()
    inherit_cache = True


@compiles(now, "postgresql")
def _now_in_postgresql(*_: Any, **__: Any) -> str:
    return "CAST(EXTRACT(EPOCH FROM clock_timestamp()) AS DOUBLE PRECISION)"


@compiles(now, "sqlite")
def _now_in_sqlite(*_: Any, **__: Any) -> str:
    return "((julianday('now') - 2440587.5) * 86400.0)"


def timestamp(seconds: float) -> str:
    """RFC 3339, in UTC."""
    return (
        datetime.fromtimestamp(round(seconds, 3), UTC)
        .isoformat(timespec="milliseconds")
        .replace("+00:00", "Z")
    )
