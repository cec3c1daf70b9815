"""A PostgreSQL server of our own, on a Unix socket."""

import os
import shutil
import subprocess
from pathlib import Path

INITDB = shutil.which("initdb") or max(Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None)
# For subprocess. PostgreSQL refuses to run as root.
AS_OWNER = {"cwd": "/", **({"user": "postgres"} if os.geteuid() == 0 else {})}


def new_database(folder):
    """The command that serves it, and its URL."""
    home = folder / "pg"
    home.mkdir()
    if "user" in AS_OWNER:
        folder.chmod(0o755)
        shutil.chown(home, "postgres")
    initdb = [INITDB, "-D", home, "-U", "georel", "-A", "trust", "-E", "UTF8", "--no-sync"]
    subprocess.run(initdb, check=True, capture_output=True, **AS_OWNER)
    command = [Path(INITDB).with_name("postgres"), "-D", home, "-k", home, "-h", ""]
    return command, f"postgresql://georel@/postgres?host={home}"
