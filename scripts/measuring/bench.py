"""What every part shares: finding programs, timing processes, and printing rows with verdicts."""

import os
import subprocess
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[str | Path]

HALTED = 0
AT_LIMIT = 3


class NotMeasured(Exception):
    """Says why a row has no figure."""


def required(path: Path) -> Path:
    if not path.exists():
        raise NotMeasured(f"{path} is missing")
    return path


def named_by(variable: str) -> Path:
    if not os.environ.get(variable):
        raise NotMeasured(f"{variable} is not set")
    return required(Path(os.environ[variable]))


def execute(command: Command, stdin: Path | None = None, status: int = HALTED,
            stdout: int = subprocess.PIPE) -> bytes:
    """Returns the standard output. Any exit status but `status` spoils the measurement."""
    with open(stdin or os.devnull, "rb") as source:
        result = subprocess.run(command, stdin=source, stdout=stdout, stderr=subprocess.PIPE)
    if result.returncode != status:
        last_words = result.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        raise NotMeasured(
            f"{Path(command[0]).name} exited with {result.returncode}, not {status}: {last_words}")
    return result.stdout


def timed(command: Command, stdin: Path | None = None) -> tuple[float, bytes]:
    start = time.perf_counter()
    output = execute(command, stdin)
    return time.perf_counter() - start, output


def best_seconds(command: Command, stdin: Path | None = None, status: int = HALTED) -> float:
    """The least wall time of the whole process: at least 3 runs, and as many as fit in 0.5 s."""
    times: list[float] = []
    while len(times) < 3 or sum(times) < 0.5:
        start = time.perf_counter()
        execute(command, stdin, status, subprocess.DEVNULL)
        times.append(time.perf_counter() - start)
    return min(times)


def figure(value: float) -> str:
    """Three significant digits."""
    rounded = float(f"{value:.3g}")
    return f"{rounded:,.0f}" if rounded >= 100 else f"{rounded:g}"


def duration(seconds: float) -> str:
    for unit, size in (("s", 1), ("ms", 1e-3)):
        if seconds >= size:
            return f"{figure(seconds / size)} {unit}"
    return f"{figure(seconds * 1e6)} µs"


@dataclass
class Bench:
    build: Path
    scratch: Path
    languages: Sequence[str]
    fuzz_seconds: int
    memory_seconds: int
    subject_seconds: int
    fault_seconds: int
    met: int = 0
    missed: int = 0
    unmeasured: int = 0

    def file(self, name: str, content: str | bytes) -> Path:
        path = self.scratch / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def esodiff(self, *arguments: str | Path) -> list[str | Path]:
        return [required(self.build / "esodiff"), *arguments]

    def interpreter(self, language: str, program: Path, *options: str) -> list[str | Path]:
        return self.esodiff("run", program, "--lang", language, "--setting", "skip-cycles=0",
                            *options)

    def table(self, *titles: str) -> None:
        print(f"\n| {' | '.join(titles)} |\n{'|---' * len(titles)}|", flush=True)

    @contextmanager
    def row(self, *labels: str) -> Iterator[list[str]]:
        """Gives a list of cells to extend, and prints it, with the reason if that fails."""
        cells = list(labels)
        try:
            yield cells
        except (NotMeasured, OSError) as reason:
            self.unmeasured += 1
            cells.append(f"**not measured**: {reason}".replace("|", "\\|"))
        print(f"| {' | '.join(cells)} |", flush=True)

    def judged(self, text: str, is_met: bool) -> str:
        self.met += is_met
        self.missed += not is_met
        return text if is_met else f"{text} **missed**"

    def at_least(self, target: float, value: float) -> str:
        return self.judged(figure(value), value >= target)

    def at_most(self, target: float, value: float) -> str:
        return self.judged(figure(value), value <= target)
