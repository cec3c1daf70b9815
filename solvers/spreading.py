"""Independent units of work, done here in order unless the caller has set up a way to share them out."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any

from solvers.reporting import Progress, nth


@dataclass(frozen=True)
class Units:
    """`work` returns plain JSON that depends on nothing but the unit's number.

    The code that leads up to it must be repeatable too: another process may run it again to get there.
    """

    # What they are, in the plural.
    name: str
    count: int
    work: Callable[[int, Progress], Any]
    # The result of a unit that kept killing its process. Without it, the whole job fails.
    abandoned: Callable[[int], Any] | None = None

    def run(self, number: int, progress: Progress) -> Any:
        """A unit is never split further."""
        with spreading(in_order):
            return self.work(number, progress)


Spreader = Callable[[Units, Progress], list[Any]]


def in_order(units: Units, progress: Progress) -> list[Any]:
    results = []
    for number in range(units.count):
        words = f"{number:,} of {units.count:,} {units.name}"
        step = nth(progress, number, units.count)
        step(0, words)
        results.append(units.run(number, lambda fraction, _, step=step, words=words: step(fraction, words)))  # type: ignore[misc]
    return results


_spreader: ContextVar[Spreader] = ContextVar("spreader", default=in_order)


@contextmanager
def spreading(spreader: Spreader) -> Iterator[None]:
    token = _spreader.set(spreader)
    try:
        yield
    finally:
        _spreader.reset(token)


def spread(units: Units, progress: Progress) -> list[Any]:
    """Every unit's result, in order."""
    return (_spreader.get() if units.count > 1 else in_order)(units, progress)
