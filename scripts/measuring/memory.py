"""Whether memory grows over a stream or a campaign. Reads /proc, so it needs Linux."""

import re
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from measuring import programs
from measuring.bench import Bench, Command, NotMeasured, figure

MOST_GROWTH = 1.1
ENDLESS_NOISE = ["cat", "/dev/urandom"]
ENDLESS_DIGITS = ["yes", "0110100010111"]

# The language, a name, the program, its options, what feeds it, and the shorter output in bytes.
STREAMS: list[tuple[str, str, str, list[str], list[str], int]] = [
    ("turn", "copier", programs.turn_delay_line(0), [], ENDLESS_NOISE, 5_000_000),
    ("turn", "more states than the cache holds", programs.turn_delay_line(32), [], ENDLESS_NOISE,
     100_000),
    ("clockwise", "inverter", programs.CLOCKWISE_INVERTER, [], ["echo", "some text"], 5_000_000),
    ("plusorminus2", "alphabet", programs.PLUSORMINUS2_ALPHABET, [], ["true"], 5_000_000),
    ("ccwpl", "copier", programs.CCWPL_ECHO_ONE, ["--reading", "end-of-program=wrap"],
     ENDLESS_DIGITS, 5_000_000),
    ("streetcode", "copier", programs.street("IO"), [], ENDLESS_DIGITS, 5_000_000),
]


@contextmanager
def running(command: Command, stdin: IO[bytes] | None = None) -> Iterator[subprocess.Popen[bytes]]:
    with subprocess.Popen(command, stdin=stdin or subprocess.DEVNULL, stdout=subprocess.PIPE,
                          stderr=subprocess.DEVNULL) as process:
        try:
            yield process
        finally:
            process.terminate()


def megabytes(pid: int, field: str) -> float:
    """0 for a process that has ended."""
    with suppress(FileNotFoundError, ProcessLookupError):
        if found := re.search(rf"{field}:\s*(\d+) kB", Path(f"/proc/{pid}/status").read_text()):
            return int(found[1]) * 1024 / 1e6
    return 0


def descendants(pid: int) -> Iterator[int]:
    with suppress(FileNotFoundError, ProcessLookupError):
        for listing in Path(f"/proc/{pid}/task").glob("*/children"):
            for child in map(int, listing.read_text().split()):
                yield child
                yield from descendants(child)


def growth(bench: Bench, early: float, late: float) -> list[str]:
    if early == 0 or late == 0:
        raise NotMeasured("it was not running")
    return [f"{figure(early)} MB", f"{figure(late)} MB", bench.at_most(MOST_GROWTH, late / early)]


def peak_after(process: subprocess.Popen[bytes], more_output: int) -> float:
    assert process.stdout is not None
    if len(process.stdout.read(more_output)) < more_output:
        raise NotMeasured("the output ended early")
    return megabytes(process.pid, "VmHWM")


def over_streams(bench: Bench) -> None:
    bench.table("language", "endless program", "output", "peak memory then",
                "after ten times as much", f"ratio (at most {MOST_GROWTH})")
    for language, name, program, options, source, size in STREAMS:
        if language in bench.languages:
            with bench.row(language, name, f"{figure(size / 1e6)} MB") as cells:
                command = bench.interpreter(language, bench.file("program", program), *options)
                with running(source) as feeder, running(command, feeder.stdout) as process:
                    cells += growth(bench, peak_after(process, size), peak_after(process, 9 * size))


def sample_campaign(bench: Bench) -> list[tuple[float, float]]:
    """The resident memory of esodiff, and that of all its fuzz targets, five times a second."""
    command = bench.esodiff("fuzz", bench.languages[0], "--time", f"{bench.memory_seconds}s",
                            "--seed", "1", "--out", bench.scratch / "long-campaign")
    samples = []
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        while process.poll() is None:
            samples.append((megabytes(process.pid, "VmRSS"),
                            sum(megabytes(pid, "VmRSS") for pid in descendants(process.pid))))
            time.sleep(0.2)
    if process.returncode != 0:
        raise NotMeasured(f"esodiff fuzz exited with {process.returncode}")
    return samples


def peaks_of_halves(series: list[float]) -> tuple[float, float]:
    middle = len(series) // 2
    return max(series[:middle], default=0), max(series[middle:], default=0)


def over_a_campaign(bench: Bench) -> None:
    bench.table(f"memory in {bench.memory_seconds} s of fuzzing {bench.languages[0]}",
                "peak in the first half", "in the second", f"ratio (at most {MOST_GROWTH})")
    samples = []
    with bench.row("esodiff") as cells:
        samples = sample_campaign(bench)
        cells += growth(bench, *peaks_of_halves([own for own, _ in samples]))
    with bench.row("its libFuzzer targets") as cells:
        cells += growth(bench, *peaks_of_halves([targets for _, targets in samples]))
