"""One run of esodiff, and how it ended."""

import json
import os
import subprocess
import tempfile
import time
from dataclasses import dataclass
from enum import Enum
from typing import Any

# A run that takes this many times its --time has overrun.
OVERRUN = 1.5
# A run that is this late is stopped.
GRACE_SECONDS = 30


class Ending(Enum):
    FOUND = "found"
    SURVIVED = "survived"
    HUNG = "hung or overran"
    GAVE_UP = "exit 2"
    CRASHED = "crashed"


@dataclass(frozen=True)
class Trial:
    allowed: int
    seconds: float  # Of the whole process, so with starting and reporting.
    load: float  # The machine's, over the last minute.
    status: int
    summary: dict[str, Any]  # What --json printed.

    @property
    def ending(self) -> Ending:
        if self.seconds > OVERRUN * self.allowed:
            return Ending.HUNG
        if self.status == 1 and self.findings:
            return Ending.FOUND
        return {0: Ending.SURVIVED, 2: Ending.GAVE_UP}.get(self.status, Ending.CRASHED)

    @property
    def findings(self) -> list[dict[str, Any]]:
        return list(self.summary.get("findings", []))

    @property
    def cases(self) -> int:
        return int(self.summary.get("cases", 0))

    def describe(self) -> str:
        return (f"{self.ending.value} ({self.seconds:.1f} of {self.allowed} s, "
                f"{self.cases} cases, load {self.load:.1f})")


def run_trial(esodiff: list[str], seconds: int, *commands: list[str]) -> Trial:
    """`esodiff` goes as far as the language. Each of the commands follows a `--`."""
    words = ["timeout", "--kill-after=5", str(seconds + GRACE_SECONDS),
             *esodiff, "--time", f"{seconds}s", "-j1", "--json"]
    for command in commands:
        words += ["--", *command, "{program}"]
    # In an empty folder, no finding of an earlier run is met again.
    with tempfile.TemporaryDirectory(prefix="esodiff-trial-") as folder:
        start = time.monotonic()
        done = subprocess.run(words, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True,
                              check=False)
        elapsed = time.monotonic() - start
    try:
        summary = json.loads(done.stdout)
    except ValueError:
        summary = {"problems": [done.stderr.decode(errors="replace").strip()[-500:]]}
    return Trial(seconds, elapsed, os.getloadavg()[0], done.returncode, summary)
