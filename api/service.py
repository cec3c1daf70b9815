"""The connections that requests share."""

from dataclasses import dataclass

import sqlalchemy as sa
from flask import current_app

from jobs.queue import Queue
from jobs.settings import Settings


@dataclass(frozen=True)
class Service:
    settings: Settings
    engine: sa.Engine
    queue: Queue


def service() -> Service:
    return current_app.extensions["georel"]
