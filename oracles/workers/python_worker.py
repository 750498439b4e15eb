"""Serves esodiff's worker protocol with an interpreter written in Python, imported unmodified.

Usage: python_worker.py FILE SETTINGS, where SETTINGS is a manifest's [settings] table as JSON.
docs/oracles.md describes the protocol and the settings.
"""

import builtins
import importlib
import io
import json
import os
import signal
import sys
import traceback
from pathlib import Path
from typing import Any, BinaryIO, Callable, Dict, Iterator, TextIO, Tuple, cast

PROGRAM_FORMS: Dict[str, Callable[[str], object]] = {
    "text": lambda text: text,
    "lines": lambda text: io.StringIO(text).readlines(),
    "rows": lambda text: [line.rstrip("\n") for line in io.StringIO(text)],
}
INPUT_FORMS: Dict[str, Callable[[str], Iterator[str]]] = {
    "lines": lambda text: (line.rstrip("\n") for line in io.StringIO(text)),
    "one-line": lambda text: iter([text]),
    "line-per-character": iter,
}
STATUSES = ("halted", "error", "invalid", "skipped", "crash")


class Stop(BaseException):
    """Ends a case. It is no Exception, so that the interpreter does not catch it."""

    def __init__(self, status: str, detail: str = "") -> None:
        self.status = status
        self.detail = detail


class Capture:
    """Stands in for sys.stdout."""

    def __init__(self, limit: int) -> None:
        self.data = bytearray()
        self.limit = limit

    def write(self, text: str) -> int:
        self.data += text.encode()
        if len(self.data) >= self.limit:
            raise Stop("limit")
        return len(text)

    def flush(self) -> None:
        pass


class Interpreter:
    """The user's module, called as the settings say."""

    def __init__(self, file: Path, settings: Dict[str, Any]) -> None:
        name = settings.pop("module", file.stem)
        sys.path.insert(0, str(file.parents[name.count(".")]))
        module = importlib.import_module(name)
        self.is_machine = "machine" in settings
        self.entry = getattr(module, settings.pop("machine" if self.is_machine else "function"))
        self.makers = [getattr(module, maker) for maker in settings.pop("arguments", [])]
        self.shape_program = PROGRAM_FORMS[settings.pop("program", "text")]
        self.split_input = INPUT_FORMS[settings.pop("input", "lines")]
        self.exceptions: Dict[str, str] = settings.pop("exceptions", {})
        unknown = [*settings, *(s for s in self.exceptions.values() if s not in STATUSES)]
        if unknown:
            raise KeyError(unknown[0])
        self.lines: Iterator[str] = iter([])
        self.is_running = False
        setattr(builtins, "input", self.read_line)
        signal.signal(signal.SIGALRM, self.on_alarm)

    def read_line(self, _prompt: object = "") -> str:
        line = next(self.lines, None)
        if line is None:
            raise EOFError
        try:
            line.encode()
        except UnicodeEncodeError:
            raise Stop("skipped", "it reads text, and this input is not UTF-8") from None
        return line

    def on_alarm(self, _signal: int, _frame: object) -> None:
        if self.is_running:
            raise Stop("limit")

    def run(self, program: bytes, data: bytes, steps: int, seconds: float) -> Tuple[str, str]:
        """Returns the status and the detail."""
        try:
            # As open() would read it.
            text = program.decode().replace("\r\n", "\n").replace("\r", "\n")
        except UnicodeDecodeError:
            return "skipped", "it reads text, and this program is not UTF-8"
        self.lines = self.split_input(data.decode(errors="surrogateescape"))
        try:
            try:
                self.is_running = True
                signal.setitimer(signal.ITIMER_REAL, seconds)
                return self.execute(text, steps), ""
            finally:
                self.is_running = False
                signal.setitimer(signal.ITIMER_REAL, 0)
        except Stop as stop:
            return stop.status, stop.detail
        except SystemExit as leaving:
            return "error" if leaving.code else "halted", ""
        except Exception as error:
            return self.classify(error)

    def execute(self, text: str, steps: int) -> str:
        machine = self.entry(self.shape_program(text), *[make() for make in self.makers])
        if not self.is_machine:
            return "halted"
        step = machine.step
        for _ in range(steps):
            if machine.halted:
                break
            step()
        return "halted" if machine.halted else "limit"

    def classify(self, error: Exception) -> Tuple[str, str]:
        for kind in type(error).__mro__:
            if kind.__name__ in self.exceptions:
                return self.exceptions[kind.__name__], repr(error)
        place = traceback.extract_tb(error.__traceback__)[-1]
        return "crash", f"{error!r} at {Path(place.filename).name}:{place.lineno}"


def serve(interpreter: Interpreter, requests: BinaryIO, replies: BinaryIO) -> None:
    replies.write(b"esodiff-worker 1\n")
    replies.flush()
    for header in requests:
        number, steps, milliseconds, limit, program_size, input_size = map(int, header.split()[1:])
        program, data = requests.read(program_size), requests.read(input_size)
        output = Capture(limit)
        sys.stdout = cast(TextIO, output)
        sys.stderr = errors = io.StringIO()
        status, reason = interpreter.run(program, data, steps, milliseconds / 1000)
        sys.stderr = sys.__stderr__
        detail = (errors.getvalue() + reason).encode(errors="replace")[-2048:]
        del output.data[limit:]
        replies.write(b"%b %d %d 0 %d\n%b%b" % (
            status.encode(), number, len(output.data), len(detail), output.data, detail))
        replies.flush()


def main() -> None:
    sys.dont_write_bytecode = True
    # The protocol moves to descriptors of its own, out of the interpreter's reach.
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    try:
        interpreter = Interpreter(Path(sys.argv[1]).resolve(), json.loads(sys.argv[2]))
    except KeyError as key:
        sys.exit(f"missing or unknown in [settings]: {key}")
    serve(interpreter, requests, replies)


if __name__ == "__main__":
    main()
