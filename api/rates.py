"""A token bucket for each client. It lives in the process, so it holds while the broker is down."""

import threading
import time


class Rates:
    def __init__(self, per_minute: int) -> None:
        self._per_minute = per_minute
        self._buckets: dict[str, tuple[float, float]] = {}
        self._lock = threading.Lock()

    def wait(self, client: str) -> float:
        """Take a token and return 0, or return the seconds until there is one."""
        with self._lock:
            moment = time.monotonic()
            tokens, before = self._buckets.get(client, (self._per_minute, moment))
            tokens = min(tokens + (moment - before) * self._per_minute / 60, self._per_minute)
            self._buckets[client] = tokens - (tokens >= 1), moment
        return max(1 - tokens, 0) * 60 / self._per_minute
