"""Settings, from GEOREL_* environment variables."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from typing import Any


class SetupError(Exception):
    """The service cannot start as it is set up. The message says what to do."""


@dataclass(frozen=True)
class Settings:
    # URLs hold passwords, so they stay out of reprs.
    database_url: str = field(default="", repr=False)
    broker_url: str = field(default="", repr=False)
    # Installations that share one Redis need different names.
    queue: str = "georel"
    # How long a silent worker keeps its job.
    lease_seconds: float = 30.0
    # How often a job may lose its worker before it fails.
    max_attempts: int = 3
    max_body_bytes: int = 32 * 2**20

    @classmethod
    def from_environment(cls, environment: Mapping[str, str] = os.environ) -> "Settings":
        values: dict[str, Any] = {}
        for setting in fields(cls):
            name = f"GEOREL_{setting.name.upper()}"
            if text := environment.get(name):
                kind: Any = type(setting.default)
                try:
                    values[setting.name] = value = kind(text)
                    if isinstance(value, int | float) and not 0 < value < 1e15:
                        raise ValueError
                except ValueError:
                    raise SetupError(
                        f"{name} must be a {'whole ' * (kind is int)}number above 0, not {text!r}."
                    ) from None
        return cls(**values)

    def require(self, *names: str) -> None:
        examples = {
            "database_url": "postgresql://user:password@host/georel",
            "broker_url": "redis://host:6379/0",
        }
        for name in names:
            if not getattr(self, name):
                raise SetupError(
                    f"Set GEOREL_{name.upper()}, for example to {examples[name]}. `georel serve` needs no "
                    "settings."
                )

    @property
    def sweep_seconds(self) -> float:
        return min(self.lease_seconds / 3, 2.0)
