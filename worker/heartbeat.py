"""Keep a lease alive beside a running solver, and carry progress and cancellation between it and SQL."""

import logging
import threading
from collections.abc import Callable
from types import TracebackType

from jobs.database import UNAVAILABLE

LONGEST_BEAT = 0.5
log = logging.getLogger(__name__)


class Superseded(BaseException):
    """The job was dismissed, or now belongs to another attempt."""


class Stopping(BaseException):
    """The worker is shutting down."""


class Heartbeat:
    """A thread, because a solver may not call back for longer than a lease lasts."""

    def __init__(
        self, renew: Callable[[int, str], bool], seconds: float, stopping: Callable[[], bool]
    ) -> None:
        """`renew` takes the progress and its message, and says whether the lease still holds."""
        self._renew, self._seconds, self._stopping = renew, seconds, stopping
        self._latest = 0, "Starting"
        self._superseded = False
        self._done = threading.Event()
        self._thread = threading.Thread(target=self._beat, name="heartbeat", daemon=True)

    def __enter__(self) -> "Heartbeat":
        self._thread.start()
        return self

    def __exit__(self, kind: type | None, error: BaseException | None, trace: TracebackType | None) -> None:
        self._done.set()
        self._thread.join()

    def progress(self, fraction: float, message: str) -> None:
        if self._superseded:
            raise Superseded
        if self._stopping():
            raise Stopping
        self._latest = max(self._latest[0], min(int(100 * fraction), 99)), message

    def _beat(self) -> None:
        while not self._superseded and not self._done.wait(min(self._seconds / 3, LONGEST_BEAT)):
            try:
                self._superseded = not self._renew(*self._latest)
            except UNAVAILABLE:
                log.warning("A lease could not be renewed; the work goes on.")
