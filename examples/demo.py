"""Start the service, submit a published slope over HTTP, print the answer, save its report, and stop.

It uses the standard library alone, so `call` and `run_job` can be copied into a client of your own.
"""

import json
import os
import socket
import subprocess
import sys
import tempfile
import time
import urllib.request
from pathlib import Path
from typing import Any

REPORT = Path("demo-report.html")
# A proxy from the environment has no way to this machine's loopback.
opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def call(url: str, body: Any = None) -> Any:
    data = None if body is None else json.dumps(body).encode()
    with opener.open(
        urllib.request.Request(url, data, {"Content-Type": "application/json"}), timeout=60
    ) as reply:
        return json.load(reply)


def run_job(url: str, process: str, inputs: Any) -> str:
    """Submit, poll until the job ends, and return its URL."""
    status = call(f"{url}/processes/{process}/execution", {"inputs": inputs})
    job = f"{url}/jobs/{status['jobID']}"
    while status["status"] in ("accepted", "running"):
        time.sleep(0.2)
        status = call(job)
    if status["status"] != "successful":
        sys.exit(f"The job is {status['status']}: {status['message']}")
    return job


def demonstrate(url: str) -> None:
    inputs = call(f"{url}/processes/slope-stability")["examples"][0]["inputs"]
    print("Submitting the slope of Li & Lumb (1987); its published safety factor is 1.334.", flush=True)
    job = run_job(url, "slope-stability", inputs)
    result, provenance = call(f"{job}/results"), call(f"{job}/provenance")
    print(f"Safety factor: {result['safety_factor']:.3f}")
    for key, surface in (("reliability", "the critical circle"), ("system_reliability", "any circle")):
        low, high = result[key]["confidence_interval"]
        print(
            f"Probability of failure, {surface}: {result[key]['failure_probability']:.4f} ({low:.4f} to "
            f"{high:.4f})"
        )
    print(f"Seed {provenance['seed']}, result hash {provenance['result']['sha256'][:16]}")
    with opener.open(f"{job}/report", timeout=60) as reply:
        REPORT.write_bytes(reply.read())


def main() -> None:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    georel = Path(sys.executable).with_name("georel")
    with (
        tempfile.TemporaryDirectory() as data,
        subprocess.Popen(
            [georel, "serve", "--port", str(port), "--data", data, "--concurrency", "1"],
            stdout=subprocess.PIPE,
            env=os.environ | {"GEOREL_LOG_LEVEL": "warning"},
        ) as service,
    ):
        try:
            # The service prints one line when it is ready.
            if not (service.stdout and service.stdout.readline()):
                sys.exit("The service did not start.")
            demonstrate(f"http://127.0.0.1:{port}")
        finally:
            service.terminate()
    print(f"The report is in {REPORT.resolve()}")


if __name__ == "__main__":
    main()
