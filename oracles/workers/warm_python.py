"""Runs a Python program afresh for each case without starting Python again.

Usage: python3 warm_python.py REQUESTS REPLIES file|name ENTRY [fork]
oracles/external/warm_oracle.hpp has the protocol. It imports little, since the program may have
modules of its own with the names of standard ones.
"""
from __future__ import annotations

import atexit
import builtins
import gc
import io
import os
import sys
import time
from importlib.machinery import EXTENSION_SUFFIXES, SourceFileLoader

TYPE_CHECKING = False
if TYPE_CHECKING:
    import signal
    from types import CodeType, FrameType
    from typing import Any, Callable
else:
    import _signal as signal

LIBRARY = os.path.dirname(os.__file__) + os.sep
# Standard modules that hold on to the streams of the case that first used them.
NEVER_KEPT = ("logging", "fileinput")
# A program that catches Stop gets it again this often, and this many times.
STOP_INTERVAL = 0.001
MOST_STOPS = 30
# A case that was kept from the processor may go on for this much longer.
MOST_EXTRA_SECONDS = 0.05


class Stop(BaseException):
    """Unwinds a program that has used up its time or output."""


def is_library(path: str) -> bool:
    return path.startswith("<frozen") or (path.startswith(LIBRARY) and "-packages" not in path)


def file_of(module: object) -> str:
    return getattr(module, "__dict__", {}).get("__file__") or ""


def is_standard(name: str) -> bool:
    top = name.partition(".")[0]
    return top not in NEVER_KEPT and (
        top in sys.builtin_module_names or is_library(file_of(sys.modules.get(top))))


def remember_compiled_modules() -> None:
    compile_module: Callable[..., CodeType | None] = SourceFileLoader.get_code
    compiled: dict[str, CodeType | None] = {}
    case_folder = os.environ["TMPDIR"]

    def get_code(loader: SourceFileLoader, name: str) -> CodeType | None:
        path = str(loader.path)
        if path not in compiled or path.startswith(case_folder):
            compiled[path] = compile_module(loader, name)
        return compiled[path]

    setattr(SourceFileLoader, "get_code", get_code)


class Program:
    """Does what `python3` does between its own start and its end."""

    def __init__(self, kind: str, entry: str) -> None:
        self.entry = entry
        self.file = os.path.join(os.getcwd(), entry)
        self.code: CodeType | None = None
        self.models: list[Any] = [sys.stdin, sys.stdout, sys.stderr]
        if kind == "file":
            with open(entry, "rb") as source:
                self.code = compile(source.read(), self.file, "exec", dont_inherit=True)
        else:
            import runpy
            self.run_module: Callable[[str], None] = getattr(runpy, "_run_module_as_main")
        if not sys.flags.isolated and not getattr(sys.flags, "safe_path", False):
            sys.path[0] = os.path.dirname(os.path.realpath(entry)) if self.code else os.getcwd()

    def open_streams(self) -> None:
        for number, name in enumerate(("stdin", "stdout", "stderr")):
            model = self.models[number]
            raw: Any = io.FileIO(number, "w" if number else "r", closefd=False)
            raw.name = model.name
            if number == 0:
                raw = io.BufferedReader(raw)
            elif not model.write_through:
                raw = io.BufferedWriter(raw, 4096)
            stream = io.TextIOWrapper(
                raw, model.encoding, model.errors, "\n", model.line_buffering, model.write_through)
            setattr(stream, "mode", model.mode)
            setattr(sys, name, stream)
            setattr(sys, f"__{name}__", stream)

    def run(self, arguments: list[str]) -> int:
        main = sys.modules["__main__"] = type(sys)("__main__")
        vars(main).update(__builtins__=builtins, __annotations__={})
        sys.argv = [self.entry if self.code else "-m", *arguments]
        status = 0
        try:
            if self.code:
                main.__file__ = self.file
                exec(self.code, vars(main))
            else:
                self.run_module(self.entry)
        except Stop:
            raise
        except SystemExit as leaving:
            if isinstance(leaving.code, int):
                status = leaving.code & 255
            elif leaving.code is not None:
                print(leaving.code, file=sys.stderr)
                status = 1
        except BaseException as error:
            error.__traceback__ = error.__traceback__ and error.__traceback__.tb_next
            sys.excepthook(type(error), error, error.__traceback__)
            status = 1
        while waited := [thread for thread in other_threads() if not thread.daemon]:
            waited[0].join()
        getattr(atexit, "_run_exitfuncs")()
        return status


def other_threads() -> list[Any]:
    threading = sys.modules.get("threading")
    return [one for one in threading.enumerate() if one is not threading.main_thread()] \
        if threading else []


def release_modules(names: list[str]) -> None:
    """Flushes what the end of a process would: the standard streams, and files in globals."""
    for stream in (sys.stdout, sys.stderr, sys.__stdout__, sys.__stderr__):
        try:
            stream.flush()
        except (AttributeError, OSError, ValueError):
            pass
    for name in names:
        module = sys.modules.pop(name, None)
        if getattr(module, "__dict__", {}).get("__name__") == name:
            vars(module).clear()


class Surroundings:
    """What a program may change outside its own modules, and how to change it back."""

    def __init__(self) -> None:
        self.kept = set(sys.modules) - {"__main__"}
        self.streams = [os.dup(number) for number in range(3)]
        self.folder = os.open(".", os.O_PATH)
        self.recursion_limit = sys.getrecursionlimit()
        tables: list[dict[Any, Any]] = [vars(sys), vars(builtins), getattr(os.environ, "_data")]
        self.tables = [(table, dict(table)) for table in tables]
        lists: list[list[Any]] = [sys.path, sys.meta_path]
        self.lists = [(items, items[:]) for items in lists]

    def own_modules(self) -> list[str]:
        if len(sys.modules) == len(self.kept) + 1:
            return ["__main__"]
        new = [name for name in sys.modules if name not in self.kept]
        # Native code cannot be loaded twice, so its whole package stays.
        native = {name.partition(".")[0] for name in new
                  if file_of(sys.modules[name]).endswith(tuple(EXTENSION_SUFFIXES))}
        self.kept.update(name for name in new if name != "__main__" and (
            is_standard(name) or name.partition(".")[0] in native))
        return [name for name in new if name not in self.kept]

    def restore(self) -> None:
        release_modules(self.own_modules())
        for table, content in self.tables:
            table.update(content)
            if len(table) != len(content):
                for key in table.keys() - content.keys():
                    del table[key]
        for items, before in self.lists:
            items[:] = before
        for number, stream in enumerate(self.streams):
            os.dup2(stream, number)
        os.fchdir(self.folder)
        sys.setrecursionlimit(self.recursion_limit)
        getattr(atexit, "_clear")()
        gc.enable()
        if "random" in sys.modules:
            sys.modules["random"].seed()


def is_importing_library(frame: FrameType | None) -> bool:
    while frame and is_library(frame.f_code.co_filename):
        if frame.f_code.co_filename.startswith("<frozen importlib"):
            return True
        frame = frame.f_back
    return False


class InProcess:
    def __init__(self, program: Program, replies: int) -> None:
        self.program = program
        self.replies = replies
        self.surroundings = Surroundings()
        self.nowhere = os.open(os.devnull, os.O_WRONLY)
        self.is_running = False
        self.stops = 0
        self.due_by_processor = self.due_by_clock = 0.0
        signal.signal(signal.SIGALRM, self.stop)
        signal.signal(signal.SIGUSR2, self.stop)

    def stop(self, number: int, frame: FrameType | None) -> None:
        # A standard module that is left half loaded would stay so.
        if not self.is_running or is_importing_library(frame):
            return
        if number == signal.SIGALRM and self.stops == 0 and (
                time.process_time() < self.due_by_processor
                and time.monotonic() < self.due_by_clock):
            return
        self.stops += 1
        if self.stops > MOST_STOPS:
            os.write(self.replies, b"stopped spent\n")
            os._exit(0)
        # A killed process has no last words.
        os.dup2(self.nowhere, 1)
        os.dup2(self.nowhere, 2)
        signal.setitimer(signal.ITIMER_REAL, STOP_INTERVAL, STOP_INTERVAL)
        raise Stop

    def run(self, arguments: list[str], seconds: float) -> str:
        self.stops = 0
        self.due_by_processor = time.process_time() + seconds / 2
        self.due_by_clock = time.monotonic() + seconds + MOST_EXTRA_SECONDS
        self.program.open_streams()
        status = 0
        try:
            try:
                self.is_running = True
                signal.setitimer(signal.ITIMER_REAL, seconds, STOP_INTERVAL)
                status = self.program.run(arguments)
            finally:
                self.is_running = False
        except Stop:
            self.is_running = False
        signal.setitimer(signal.ITIMER_REAL, 0)
        if signal.getsignal(signal.SIGALRM) != self.stop:
            return "unsuited it sets an alarm of its own"
        self.surroundings.restore()
        reply = "stopped" if self.stops else f"exit {status}"
        return reply + " spent" if other_threads() else reply


class Forking:
    def __init__(self, program: Program) -> None:
        import resource
        self.limit_cpu: Callable[[int], None] = \
            lambda seconds: resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds))
        self.program = program
        self.awaited = {signal.SIGCHLD, signal.SIGUSR2}
        signal.pthread_sigmask(signal.SIG_BLOCK, self.awaited)
        # A child names the standard modules that it loaded, so that the next need not.
        self.loaded_reader, self.loaded_writer = os.pipe2(os.O_NONBLOCK | os.O_CLOEXEC)

    def run_child(self, arguments: list[str], seconds: float) -> None:
        status = 1
        try:
            signal.pthread_sigmask(signal.SIG_UNBLOCK, self.awaited)
            # In case its parent is killed first.
            self.limit_cpu(int(seconds) + 2)
            known = set(sys.modules) - {"__main__"}
            self.program.open_streams()
            status = self.program.run(arguments)
            new = [name for name in sys.modules if name not in known]
            standard = [name for name in new if name != "__main__" and is_standard(name)]
            release_modules([name for name in new if name not in standard])
            os.write(self.loaded_writer, " ".join([*standard, ""]).encode())
        finally:
            os._exit(status)

    def run(self, arguments: list[str], seconds: float) -> str:
        while signal.sigtimedwait(self.awaited, 0):
            pass
        child = os.fork()
        if child == 0:
            self.run_child(arguments, seconds)
        event = signal.sigtimedwait(self.awaited, seconds)
        os.kill(child, signal.SIGKILL)
        status = os.waitpid(child, 0)[1]
        try:
            for name in os.read(self.loaded_reader, 1 << 16).decode().split():
                __import__(name)
        except (BlockingIOError, ImportError):
            pass
        if os.WIFEXITED(status):
            return f"exit {os.WEXITSTATUS(status)}"
        has_died = event and event.si_signo == signal.SIGCHLD
        return f"signal {os.WTERMSIG(status)}" if has_died else "stopped"


def serve(requests_path: str, replies_path: str, kind: str, entry: str, mode: str = "") -> None:
    requests = open(requests_path, "rb")
    replies = os.open(replies_path, os.O_WRONLY)
    program = Program(kind, entry)
    remember_compiled_modules()
    run = Forking(program).run if mode == "fork" else InProcess(program, replies).run
    os.write(replies, b"ready\n")
    while header := requests.readline():
        microseconds, _wanted, size = map(int, header.split())
        arguments = os.fsdecode(requests.read(size)).split("\0")[:-1]
        os.write(replies, f"{run(arguments, microseconds / 1e6)}\n".encode())


if __name__ == "__main__":
    # Keeps these globals alive once the program has taken the name.
    worker = sys.modules["__main__"]
    serve(*sys.argv[1:])
