#!/usr/bin/env python3
"""Measures how many small faults a short run finds, in the engines or in outside subjects.

ESODIFF_SUBJECTS names a folder with c/, py/ and js/, whose files are named after their language.
Prints a Markdown report. Exits with 0 when 95% of the mutants that are bugs are found, 1 when
fewer are, and 2 when it cannot run. docs/testing.md has the method.
"""

import argparse
import hashlib
import os
import shutil
import sys
import tempfile
from pathlib import Path

from mutation.mutants import Mutant, digest
from mutation.report import Report, outcome
from mutation.results import Journal, Result, read_labels
from mutation.targets import Engine, Subject, subjects_in
from mutation.trial import Ending, Trial
from mutation.workshop import BenchmarkError, Reject, Workshop

ROOT = Path(__file__).resolve().parent.parent
LABELS = ROOT / "scripts" / "mutation" / "labels.json"


def positive(text: str) -> int:
    if int(text) < 1:
        raise ValueError(text)
    return int(text)


def parse_options() -> argparse.Namespace:
    languages = sorted(folder.parent.name for folder in ROOT.glob("interpreters/*/optimized"))
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("targets", choices=["subjects", "engines"], help="what to mutate")
    add("--seed", type=positive, required=True, help="of the sample; a new one gives a fresh set")
    add("--languages", nargs="+", choices=languages, default=languages)
    add("--mutants", type=positive, default=3, help="for each subject or engine (%(default)s)")
    add("--time", type=positive, default=30, help="seconds of a run (%(default)s)")
    add("--longer", type=int, default=60,
        help="seconds of a second run for a mutant that is not found; 0 puts off that run and "
             "`diff` (%(default)s)")
    add("--only", nargs="+", metavar="ID", help="these mutants in place of the sample")
    add("--esodiff", type=Path, default=ROOT / "build" / "release" / "esodiff",
        help="the program that checks the subjects")
    add("--build", type=Path, default=ROOT / "build" / "by-file",
        help="a clang and Ninja build, for the engines")
    add("--out", type=Path, default=ROOT / "build" / "mutation",
        help="keeps each run, the subjects' mutants and report.md; a stopped run goes on from it")
    return parser.parse_args()


class Benchmark:
    def __init__(self, options: argparse.Namespace, scratch: Path) -> None:
        self.options = options
        self.scratch = scratch
        self.results: list[Result] = []
        self.excluded: list[str] = []
        languages = list(dict.fromkeys(options.languages))
        self.targets: list[Subject | Engine]
        if options.targets == "engines":
            workshop = Workshop(ROOT, options.build.resolve(), scratch)
            program = workshop.link([], scratch)
            self.targets = [Engine(language, workshop, program) for language in languages]
        else:
            folder = os.environ.get("ESODIFF_SUBJECTS")
            if not folder:
                raise BenchmarkError("ESODIFF_SUBJECTS is not set")
            program = options.esodiff.resolve()
            self.targets = [*subjects_in(Path(folder), languages, program, scratch)]
            if not self.targets:
                raise BenchmarkError(f"{folder} has no subject such as py/{languages[0]}.py")
        # The runs of another program, or of another length, are not taken for these.
        key = digest(hashlib.sha256(program.read_bytes()).hexdigest(), options.time)[:8]
        self.journal = Journal(options.out / f"{options.targets}-{options.seed}-{key}")

    def run_unmutated(self, target: Subject | Engine) -> Trial:
        """A finding here would pass for the discovery of every mutant."""
        seconds = self.options.time if isinstance(target, Subject) else 2
        return self.journal.trial("unmutated", target.name.replace("/", "-"),
                                  lambda: target.run(target.unmutated, seconds))

    def measure(self, target: Subject | Engine, mutant: Mutant, command: list[str],
                unmutated: Trial) -> Result:
        seconds, longer = self.options.time, self.options.longer
        first = self.journal.trial(mutant.id, "first", lambda: target.run(command, seconds))
        result = Result(target.name, mutant, unmutated, first)
        if not result.found and longer > 0:
            result.further["longer"] = self.journal.trial(
                mutant.id, f"longer-{longer}", lambda: target.run(command, longer))
        if isinstance(target, Subject):
            subject = target
            shutil.copy(Path(command[-1]).with_name(subject.source.name),
                        self.journal.folder / mutant.id)
            if "longer" in result.further and not result.found_later:
                result.further["diff"] = self.journal.trial(
                    mutant.id, "diff", lambda: subject.diff(command, seconds))
        return result

    def sample(self, target: Subject | Engine) -> None:
        """Measures the first mutants that build and start."""
        waiting = target.mutants(self.options.seed)
        wanted = self.options.mutants
        if self.options.only:
            waiting = [mutant for mutant in waiting if mutant.id in self.options.only]
            wanted = len(waiting)
        if not waiting:
            return
        unmutated = self.run_unmutated(target)
        if unmutated.findings or unmutated.ending in (Ending.GAVE_UP, Ending.CRASHED):
            self.excluded.append(f"all of {target.name}, which unmutated is {outcome(unmutated)}")
            print(f"Excluded: {self.excluded[-1]}", file=sys.stderr)
            return
        for mutant in waiting:
            if wanted == 0:
                return
            with tempfile.TemporaryDirectory(dir=self.scratch) as folder:
                command = target.make(mutant, Path(folder))
                if isinstance(command, Reject):
                    self.excluded.append(command.value)
                    continue
                self.results.append(self.measure(target, mutant, command, unmutated))
            wanted -= 1
            print(f"{mutant.id} {mutant.describe()}\n  {outcome(self.results[-1].first)}",
                  file=sys.stderr)


def main() -> int:
    options = parse_options()
    try:
        labels = read_labels(LABELS)
        with tempfile.TemporaryDirectory(prefix="esodiff-mutation-") as scratch:
            benchmark = Benchmark(options, Path(scratch))
            for target in benchmark.targets:
                benchmark.sample(target)
        missing = set(options.only or []) - {result.mutant.id for result in benchmark.results}
        if missing:
            raise BenchmarkError(f"no mutant that could be measured has the id {min(missing)}")
        if not benchmark.results:
            raise BenchmarkError("no mutant could be measured")
    except (BenchmarkError, OSError) as error:
        print(f"mutation_benchmark: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("mutation_benchmark: stopped; the same command goes on from here", file=sys.stderr)
        return 2
    report = Report(benchmark.results, benchmark.excluded, labels)
    markdown = report.markdown(with_rules=options.targets == "subjects")
    (benchmark.journal.folder / "report.md").write_text(markdown, encoding="utf-8")
    print(f"{markdown}\nThe runs are in {benchmark.journal.folder}.")
    return 0 if report.meets_target() else 1


if __name__ == "__main__":
    sys.exit(main())
