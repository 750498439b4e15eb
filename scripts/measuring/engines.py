"""Each optimized engine against its reference, from the processor times of esodiff_benchmarks."""

import functools
import json
import statistics
from pathlib import Path
from typing import NamedTuple

from measuring.bench import Bench, NotMeasured, duration, execute, figure, required

SMALL_CASES = "small-cases"


class Timing(NamedTuple):
    seconds: float
    steps: float
    depends_on_input: bool


# By workload, then by the last part of the benchmark's name.
Timings = dict[str, dict[str, Timing]]


@functools.cache
def timings_of(build: Path, language: str) -> Timings:
    report = execute([required(build / "esodiff_benchmarks"), f"--benchmark_filter=^{language}/",
                      "--benchmark_min_time=0.1", "--benchmark_format=json"])
    timings: Timings = {}
    for entry in json.loads(report)["benchmarks"]:
        _, workload, worker = entry["name"].split("/")
        timings.setdefault(workload, {})[worker] = Timing(
            entry["cpu_time"] / 1e6, entry.get("steps", 0), bool(entry.get("depends_on_input")))
    return timings


def workloads_of(bench: Bench, language: str) -> Timings:
    timings = timings_of(bench.build, language)
    return {name: timings[name] for name in timings if name != SMALL_CASES}


def geometric_mean(bench: Bench, ratios: list[float]) -> str:
    if len(ratios) < 4:
        raise NotMeasured("fewer than four workloads")
    return bench.at_least(10, statistics.geometric_mean(ratios))


def against_references(bench: Bench) -> None:
    bench.table("language", "workload", "depends on input", "steps", "reference", "optimized",
                "ratio (target 10 for the mean)")
    for language in bench.languages:
        with bench.row(language, "**geometric mean**") as summary:
            ratios = []
            for name, timings in workloads_of(bench, language).items():
                reference, optimized = timings["reference"], timings["optimized"]
                ratios.append(reference.seconds / optimized.seconds)
                with bench.row(language, name) as cells:
                    cells += ["yes" if reference.depends_on_input else "no",
                              figure(reference.steps), duration(reference.seconds),
                              duration(optimized.seconds), figure(ratios[-1])]
            summary += ["", "", "", "", geometric_mean(bench, ratios)]

    bench.table("one small case", "generate", "reference", "optimized")
    for language in bench.languages:
        with bench.row(language) as cells:
            timings = timings_of(bench.build, language)[SMALL_CASES]
            cells += [duration(timings[part].seconds)
                      for part in ("generate", "reference", "optimized")]
