"""Drives Chromium through the pipes of its DevTools protocol."""

import json
import os
import select
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager

import pytest

from tests.programs import chromium_command

# Chromium reads commands from descriptor 3 and answers on 4.
_WITH_PIPES = "import os, sys; os.dup2(0, 3); os.dup2(1, 4); os.dup2(2, 1); os.execv(sys.argv[1], sys.argv[1:])"
_PATIENCE = 90


class Tab:
    def __init__(self, process):
        self._process, self._read, self._count, self._session = process, b"", 0, {}
        target = self.send("Target.createTarget", url="about:blank")
        self._session = self.send("Target.attachToTarget", flatten=True, **target)

    def send(self, method, **parameters):
        self._count += 1
        message = {"id": self._count, "method": method, "params": parameters, **self._session}
        self._process.stdin.write(json.dumps(message).encode() + b"\0")
        while (answer := self._next()).get("id") != self._count:
            pass
        return answer.get("result", {})

    def _next(self):
        while b"\0" not in self._read:
            assert select.select([self._process.stdout], [], [], _PATIENCE)[0], "Chromium does not answer"
            more = self._process.stdout.read(1 << 20)
            assert more, "Chromium has ended"
            self._read += more
        message, _, self._read = self._read.partition(b"\0")
        return json.loads(message)

    def value(self, script):
        return self.send("Runtime.evaluate", expression=script, returnByValue=True).get("result", {}).get("value")

    def wait_for(self, script):
        deadline = time.monotonic() + _PATIENCE
        while not self.value(script):
            assert time.monotonic() < deadline, f"never true: {script}"
            time.sleep(0.05)


@contextmanager
def opened(address):
    """A tab that has loaded the address."""
    if os.name != "posix":
        pytest.skip("Chromium's pipes need POSIX")
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL, "bufsize": 0}
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        command = [sys.executable, "-c", _WITH_PIPES, *chromium_command(profile), "--remote-debugging-pipe"]
        with subprocess.Popen(command, **pipes) as process:
            try:
                (tab := Tab(process)).send("Page.navigate", url=address)
                tab.wait_for(f"location.href == {address!r} && document.readyState == 'complete'")
                yield tab
            finally:
                process.terminate()
