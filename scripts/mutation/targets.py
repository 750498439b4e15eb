"""What is mutated: outside subjects, or the optimized engines."""

import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from mutation.mutants import Mutant, shuffled_mutants
from mutation.trial import Trial, run_trial
from mutation.workshop import BenchmarkError, Reject, Workshop, run_tool

# A mutant may allocate without end.
MEMORY_BYTES = 2 << 30
START_SECONDS = 5


def command_for(source: Path) -> list[str]:
    """Builds the subject beside its source, or checks its syntax."""
    if source.suffix == ".c":
        run_tool(["cc", "-O2", "-w", source.name, "-o", source.stem], source.parent)
        return [str(source.with_suffix(""))]
    if source.suffix == ".js":
        run_tool(["node", "--check", source.name], source.parent)
        return ["node", str(source)]
    run_tool([sys.executable, "-m", "ast", source.name], source.parent)
    return [sys.executable, str(source)]


def starts(command: list[str]) -> bool:
    """Whether it gets as far as telling an empty program from a missing one."""
    def reaction() -> tuple[int, bytes, bytes]:
        done = subprocess.run(["prlimit", "--core=0", *command, "program"], cwd=folder,
                              stdin=subprocess.DEVNULL, capture_output=True, check=False,
                              timeout=START_SECONDS)
        return done.returncode, done.stdout, done.stderr

    with tempfile.TemporaryDirectory() as folder:
        try:
            to_missing = reaction()
            Path(folder, "program").touch()
            return reaction() != to_missing
        except subprocess.TimeoutExpired:
            return True


class Subject:
    """An outside interpreter: FOLDER/KIND/LANGUAGE.KIND. Only copies of it are changed."""

    def __init__(self, source: Path, esodiff: Path, scratch: Path) -> None:
        self.source = source
        self.esodiff = esodiff
        self.language = source.stem
        self.name = f"{source.parent.name}/{source.stem}"
        self.unmutated = command_for(Path(shutil.copy(source, scratch)))

    def mutants(self, seed: int) -> list[Mutant]:
        return shuffled_mutants(self.language, self.source.parent.parent, [self.source], seed)

    def make(self, mutant: Mutant, folder: Path) -> list[str] | Reject:
        copy = folder / self.source.name
        copy.write_text(mutant.apply(self.source.read_text(encoding="utf-8")), encoding="utf-8")
        try:
            command = command_for(copy)
        except BenchmarkError:
            return Reject.DOES_NOT_COMPILE
        if Path(command[-1]).read_bytes() == Path(self.unmutated[-1]).read_bytes():
            return Reject.SAME_CODE
        return command if starts(command) else Reject.DOES_NOT_START

    def run(self, command: list[str], seconds: int) -> Trial:
        return run_trial([str(self.esodiff), "check", self.language], seconds, command)

    def diff(self, command: list[str], seconds: int) -> Trial:
        return run_trial([str(self.esodiff), "diff", self.language], seconds, self.unmutated,
                         command)


class Engine:
    """A language's optimized engine, which `fuzz` holds to the reference."""

    def __init__(self, language: str, workshop: Workshop, unmutated: Path) -> None:
        self.name = language
        self.workshop = workshop
        self.unmutated = [str(unmutated)]

    def mutants(self, seed: int) -> list[Mutant]:
        root = self.workshop.root
        files = (root / "interpreters" / self.name / "optimized").glob("*.[ch]pp")
        return shuffled_mutants(self.name, root, files, seed)

    def make(self, mutant: Mutant, folder: Path) -> list[str] | Reject:
        program = self.workshop.make(mutant, folder)
        return program if isinstance(program, Reject) else [str(program)]

    def run(self, command: list[str], seconds: int) -> Trial:
        return run_trial(["prlimit", f"--as={MEMORY_BYTES}", "--core=0", *command, "fuzz",
                          self.name, "--no-libfuzzer", "--no-corpus", "--stop-at-first",
                          "--no-reduce"], seconds)


def subjects_in(folder: Path, languages: list[str], esodiff: Path,
                scratch: Path) -> Iterator[Subject]:
    for language in languages:
        for kind in "c", "py", "js":
            source = folder / kind / f"{language}.{kind}"
            if source.exists():
                yield Subject(source, esodiff, scratch)
