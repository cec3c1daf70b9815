import signal
import socket
import subprocess

import psutil
import pytest

from tests.services import GEOREL, eventually, gone, serving
from tests.slopes import ACADS, ENDLESS


@pytest.mark.parametrize("stop", [pytest.param(signal.SIGINT, marks=pytest.mark.slow), signal.SIGKILL])
def test_nothing_outlives_the_launcher_and_no_job_is_lost(tmp_path, stop):
    data = tmp_path / "データ 100% ?"
    with serving(data) as (launcher, client):
        finished = client.submit(ACADS)
        result = client.result(finished)
        interrupted = client.submit(ENDLESS)
        client.when(interrupted, "running")
        family = psutil.Process(launcher.pid).children(recursive=True)
        listening = {
            c.laddr.ip for process in family for c in process.net_connections("tcp") if c.status == "LISTEN"
        }
        assert listening == {"127.0.0.1"}
        launcher.send_signal(stop)
        launcher.wait(60)
        eventually(lambda: all(map(gone, family)), 30)
    assert (data / "georel.sqlite").exists()
    with serving(data) as (launcher, client):
        assert client.result(finished) == result
        eventually(lambda: len(client.call(f"{interrupted}/provenance")[1]["attempts"]) == 2)
        launcher.terminate()
        assert launcher.wait(60) == 0


def test_a_busy_port_is_named(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        command = [GEOREL, "serve", "--port", str(taken.getsockname()[1]), "--data", tmp_path]
        run = subprocess.run(command, capture_output=True, text=True, timeout=60)
    assert run.returncode == 1
    assert "--port" in run.stderr
