"""Compared cases a second in `esodiff fuzz`."""

import json
import tempfile

from measuring.bench import Bench, execute, figure


def cases_a_second(bench: Bench, language: str, without: str, jobs: int) -> float:
    summary = json.loads(execute(bench.esodiff(
        "fuzz", language, without, "--time", f"{bench.fuzz_seconds}s", "--jobs", str(jobs),
        "--seed", "1", "--out", tempfile.mkdtemp(dir=bench.scratch), "--json")))
    return float(summary["cases"] / summary["seconds"])


def rates(bench: Bench) -> None:
    bench.table("cases a second", "generator (target 200,000)", "with two jobs",
                "ratio (target 1.8)", "libFuzzer, sanitized (target 10,000)")
    for language in bench.languages:
        with bench.row(language) as cells:
            one, two = (cases_a_second(bench, language, "--no-libfuzzer", jobs) for jobs in (1, 2))
            cells += [bench.at_least(200_000, one), figure(two), bench.at_least(1.8, two / one)]
            cells.append(
                bench.at_least(10_000, cases_a_second(bench, language, "--no-generator", 1)))
