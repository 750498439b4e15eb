"""One campaign against one build of esodiff."""

import json
import shutil
import signal
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

from mutation.workshop import BenchmarkError

# Beyond its time, a campaign may have to wait for a hung engine.
GRACE_SECONDS = 60
# A mutant may allocate without end.
MEMORY_BYTES = 2 << 30


@dataclass(frozen=True)
class Trial:
    finding: str | None  # The kind of the first finding.
    seconds: float  # Of the whole process, so with starting and reporting.
    cases: int


def run_trial(program: Path, language: str, seconds: int, seed: int, uniform: bool) -> Trial:
    out = program.parent / "findings"
    shutil.rmtree(out, ignore_errors=True)
    command = ["prlimit", f"--as={MEMORY_BYTES}", "--core=0", str(program), "fuzz", language,
               "--no-libfuzzer", "--time", f"{seconds}s", "--seed", str(seed), "--jobs", "1",
               "--no-corpus", "--stop-at-first", "--no-reduce", "--json", "--out", str(out),
               *["--uniform"] * uniform]
    start = time.monotonic()
    try:
        done = subprocess.run(command, cwd=program.parent, capture_output=True, check=False,
                              timeout=seconds + GRACE_SECONDS)
    except subprocess.TimeoutExpired:
        return Trial("campaign hung", time.monotonic() - start, 0)
    elapsed = time.monotonic() - start
    if done.returncode in (-signal.SIGSEGV, -signal.SIGABRT, -signal.SIGBUS):
        # The engine is in process, and may wreck the heap that the report needs.
        return Trial("campaign crashed", elapsed, 0)
    if done.returncode not in (0, 1):
        raise BenchmarkError(f"esodiff fuzz {language} ended with status {done.returncode}: "
                             + done.stderr.decode(errors="replace").strip())
    if done.returncode == 0 and elapsed < seconds:
        raise BenchmarkError(f"esodiff fuzz {language} was stopped before its time")
    summary = json.loads(done.stdout)
    finding = summary["findings"][0]["kind"] if done.returncode == 1 else None
    return Trial(finding, elapsed, summary["cases"])
