"""Runs `pitchcone open` as a user does, and talks to it as its page does."""

import http.client
import json
import os
import signal
import subprocess
import sys
import time
from contextlib import contextmanager
from urllib.parse import parse_qs, urlsplit

import psutil

from pitchcone.workbench.workers import KERNEL

PATIENCE = 300  # s; a busy machine is slow


def command():
    """PITCHCONE names another install's command."""
    installed = os.environ.get("PITCHCONE")
    return [installed] if installed else [sys.executable, "-m", "pitchcone.cli"]


def until(condition):
    end = time.monotonic() + PATIENCE
    while not (result := condition()):
        assert time.monotonic() < end, "it did not happen in time"
        time.sleep(0.05)
    return result


class Workbench:
    def __init__(self, process, folder):
        self.process = process
        self.folder = folder
        self.address = process.stdout.readline().strip()
        assert self.address.startswith("http://127.0.0.1:"), process.stderr.read()
        self.port = urlsplit(self.address).port
        (self.token,) = parse_qs(urlsplit(self.address).query)["token"]

    def send(self, method, path, body=None, headers=None):
        """The response, with its bytes under `data`."""
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE)
        connection.request(method, path, body, headers or {})
        response = connection.getresponse()
        response.data = response.read()
        connection.close()
        return response

    def ask(self, method, path, content=None, status=200, page="test"):
        body = content if content is None or isinstance(content, bytes) else json.dumps(content)
        response = self.send(method, f"/{self.token}/{path}", body, {"X-Page": page})
        assert response.status == status, response.data[:2000]
        return json.loads(response.data)

    def workers(self):
        """In the order of their start, so the one that gives the numbers is the first."""
        children = psutil.Process(self.process.pid).children()
        spawned = [child for child in children if child.status() != "zombie" and "spawn_main" in str(child.cmdline())]
        return sorted(spawned, key=lambda child: (child.create_time(), child.pid))

    def kernel(self):
        """It is told from the others by how far it yields the processor."""
        usual = psutil.Process(self.process.pid).nice()
        return next(worker for worker in self.workers() if worker.nice() == min(usual + KERNEL.niceness, 19))


@contextmanager
def running(folder, *arguments, browser=None):
    """Fails if the server prints a traceback, or leaves a process behind."""
    process = subprocess.Popen(
        [*command(), "open", *arguments, *([] if browser else ["--no-browser"])],
        cwd=folder,
        env=os.environ | {"BROWSER": browser or ""},
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
    )
    try:
        yield Workbench(process, folder)
    finally:
        process.send_signal(signal.SIGTERM)
        # The workers share its pipes, so these close only when all have ended.
        errors = process.communicate(timeout=PATIENCE)[1]
    assert "Traceback" not in errors, errors
