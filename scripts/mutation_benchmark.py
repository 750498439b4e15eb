#!/usr/bin/env python3
"""Measures how many small faults in the optimized engines a short campaign finds.

Prints a Markdown report. Exits with 0 when 95% of the mutants that change behaviour are killed,
1 when fewer are, and 2 when it cannot run. docs/testing.md has the method.
"""

import argparse
import hashlib
import json
import sys
import tempfile
import threading
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict
from pathlib import Path

from mutation.mutants import Mutant, digest, shuffled_mutants
from mutation.report import Label, Report, Result, kills, read_labels
from mutation.trial import run_trial
from mutation.workshop import BenchmarkError, Reject, Workshop

ROOT = Path(__file__).resolve().parent.parent
LABELS = ROOT / "scripts" / "mutation" / "survivors.json"


def positive(text: str) -> int:
    if int(text) < 1:
        raise ValueError(text)
    return int(text)


def parse_options() -> argparse.Namespace:
    languages = sorted(folder.parent.name for folder in ROOT.glob("interpreters/*/optimized"))
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--languages", nargs="+", choices=languages, default=languages)
    add("--mutants", type=positive, default=30, help="for each language (%(default)s)")
    add("--seed", type=positive, default=1, help="of the sample and the campaigns (%(default)s)")
    add("--time", type=positive, default=10, help="seconds of a campaign (%(default)s)")
    add("--longer", type=int, default=30,
        help="seconds more for a survivor that has no label; 0 for none (%(default)s)")
    add("--recheck", action="store_true", help="give labelled survivors the longer run too")
    add("--no-baseline", action="store_true", help="leave out the uniformly random grids")
    add("--only", nargs="+", metavar="ID", help="these mutants in place of the sample")
    add("--jobs", type=positive, default=1, help="mutants at a time (%(default)s)")
    add("--build", type=Path, default=ROOT / "build" / "by-file", help="a clang and Ninja build")
    add("--out", type=Path, default=ROOT / "build" / "mutation",
        help="keeps results.jsonl, from which a stopped run goes on, and report.md")
    return parser.parse_args()


class Journal:
    """Results on disk. Those of another program or of other options are not used."""

    def __init__(self, file: Path, key: str) -> None:
        self.file = file
        self.key = key
        self.lock = threading.Lock()
        self.results: dict[str, Result] = {}
        for line in file.read_text(encoding="utf-8").splitlines() if file.exists() else []:
            try:
                fields = json.loads(line)
            except json.JSONDecodeError:
                continue  # Cut short when the run was stopped.
            if fields["key"] == key:
                self.results[fields["mutant"]["id"]] = Result.from_json(fields)

    def add(self, result: Result) -> None:
        with self.lock, self.file.open("a", encoding="utf-8") as stream:
            stream.write("\n" + json.dumps({"key": self.key, **asdict(result)}))


class Benchmark:
    def __init__(self, options: argparse.Namespace, labels: dict[str, Label],
                 workshop: Workshop) -> None:
        self.options = options
        self.labels = labels
        self.workshop = workshop
        self.unmutated = workshop.link([], workshop.scratch)
        options.out.mkdir(parents=True, exist_ok=True)
        key = digest(hashlib.sha256(self.unmutated.read_bytes()).hexdigest(), options.seed,
                     options.time, options.longer)
        self.journal = Journal(options.out / "results.jsonl", key)

    def check_unmutated(self, language: str) -> None:
        """A finding here would count as the kill of every mutant."""
        for uniform in (False,) if self.options.no_baseline else (False, True):
            trial = run_trial(self.unmutated, language, 1, self.options.seed, uniform)
            if trial.finding is not None:
                raise BenchmarkError(f"{language} has a finding without a mutant: {trial.finding}")

    def next_trial(self, result: Result) -> str | None:
        options = self.options
        label = self.labels.get(result.mutant.id)
        if result.reject:
            return None
        if not result.generated:
            return "generated"
        if not (kills(result.generated) or result.longer):
            if options.longer > 0 and (label is None or options.recheck):
                return "longer"
        if not (result.uniform or options.no_baseline) and result.changes_behaviour(label):
            return "uniform"
        return None

    def measure(self, mutant: Mutant) -> Result:
        result = self.journal.results.get(mutant.id, Result(mutant))
        if self.next_trial(result) is None:
            return result
        options = self.options
        with tempfile.TemporaryDirectory(dir=self.workshop.scratch) as folder:
            program = self.workshop.make(mutant, Path(folder))
            if isinstance(program, Reject):
                result.reject = program.value
            while isinstance(program, Path) and (name := self.next_trial(result)):
                seconds, seed = ((options.longer, options.seed + 1) if name == "longer"
                                 else (options.time, options.seed))
                trial = run_trial(program, mutant.language, seconds, seed, name == "uniform")
                setattr(result, name, trial)
        self.journal.add(result)
        fate = result.reject or ("killed" if kills(result.generated) else "survived")
        print(f"{mutant.id} {fate}: {mutant.describe()}", file=sys.stderr)
        return result

    def sample(self, language: str, pool: ThreadPoolExecutor) -> list[Result]:
        """The first mutants that build, whatever the number of jobs."""
        waiting = shuffled_mutants(ROOT, language, self.options.seed)
        wanted = self.options.mutants
        if self.options.only:
            waiting = [mutant for mutant in waiting if mutant.id in self.options.only]
            wanted = len(waiting)
        if waiting:
            pool.submit(self.check_unmutated, language).result()
        results: list[Result] = []
        while waiting and (missing := wanted - sum(not result.reject for result in results)):
            results += pool.map(self.measure, waiting[:missing])
            waiting = waiting[missing:]
        return results

    def run(self) -> list[Result]:
        # The languages share the jobs, so that none waits for the last mutant of another.
        with ThreadPoolExecutor(len(self.options.languages)) as languages:
            pool = ThreadPoolExecutor(self.options.jobs)
            try:
                samples = languages.map(lambda language: self.sample(language, pool),
                                        dict.fromkeys(self.options.languages))
                return [result for sample in samples for result in sample]
            finally:
                pool.shutdown(cancel_futures=True)


def main() -> int:
    options = parse_options()
    labels = read_labels(LABELS)
    try:
        with tempfile.TemporaryDirectory(prefix="esodiff-mutation-") as scratch:
            workshop = Workshop(ROOT, options.build.resolve(), Path(scratch))
            results = Benchmark(options, labels, workshop).run()
        unknown = set(options.only or []) - {result.mutant.id for result in results}
        if unknown:
            raise BenchmarkError(f"no mutant has the id {min(unknown)}")
    except (BenchmarkError, OSError) as error:
        print(f"mutation_benchmark: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("mutation_benchmark: stopped; the same command goes on from here", file=sys.stderr)
        return 2
    report = Report(results, labels)
    (options.out / "report.md").write_text(report.markdown(), encoding="utf-8")
    print(report.markdown(), end="")
    return 0 if report.meets_target() else 1


if __name__ == "__main__":
    sys.exit(main())
