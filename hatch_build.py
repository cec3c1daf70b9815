"""Record the source revision in the wheel, where provenance can read it without git."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class RevisionHook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        revision = os.environ.get("GEOREL_REVISION") or self._describe()
        if version == "editable" or not revision:
            return
        self._folder = tempfile.TemporaryDirectory()
        path = Path(self._folder.name) / "REVISION"
        path.write_text(revision)
        build_data["force_include"][str(path)] = "jobs/REVISION"

    def _describe(self) -> str:
        git = shutil.which("git")
        if not git or not (Path(self.root) / ".git").exists():
            return ""
        command = [git, "describe", "--always", "--dirty", "--abbrev=40", "--exclude=*"]
        return subprocess.run(command, cwd=self.root, capture_output=True, text=True).stdout.strip()
