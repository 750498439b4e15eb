"""Subjects built with AFL++: our speed beside afl-fuzz's, and what their coverage is worth."""

import json
import re
import tempfile
from pathlib import Path

from measuring.bench import Bench, NotMeasured, duration, execute, figure
from measuring.subjects import Check, built_with_afl, check, languages_of, subject_file, tool

CHECKOUT = Path(__file__).resolve().parents[2]
OPTIMIZING_SUBJECT = CHECKOUT / "benchmarks" / "subjects" / "clockwise.c"
FAULTS = range(1, 11)

# Cases that are counted are never steered, so this keeps the fork server and drops its guidance.
WAYS: dict[str, list[str]] = {
    "with coverage": [],
    "without, by fork server": ["--cases", "1000000000"],
    "without, `--cold`": ["--cold"],
}

# It runs on the machine as it is, like the other side.
AFL_SETTINGS = ["AFL_NO_UI=1", "AFL_NO_AFFINITY=1", "AFL_SKIP_CPUFREQ=1",
                "AFL_I_DONT_CARE_ABOUT_MISSING_CRASHES=1"]


def by_fork_server(run: Check) -> Check:
    if not run.note_with("Cases ran with the AFL++ fork server"):
        raise NotMeasured(run.note_with("Fell back") or "the fork server was not used")
    return run


def afl_executions_a_second(bench: Bench, language: str, program: Path) -> float:
    """It starts from the programs of our corpus that halt, and skips any that time out."""
    seeds, findings = (Path(tempfile.mkdtemp(dir=bench.scratch)) for _ in range(2))
    for path in (CHECKOUT / "corpus" / language).glob("*.json"):
        case = json.loads(path.read_text())
        if case.get("program") and case.get("expect", {}).get("status") == "halted":
            (seeds / path.stem).write_text("".join(case["program"]))
    execute(["env", *AFL_SETTINGS, tool("afl-fuzz"), "-i", seeds, "-o", findings, "-s", "1",
             "-t", "1000+", "-V", str(bench.subject_seconds), "--", program, "@@"])
    found = re.search(r"execs_per_sec *: ([\d.]+)",
                      (findings / "default" / "fuzzer_stats").read_text())
    if not found or float(found[1]) == 0:
        raise NotMeasured("afl-fuzz gave no rate")
    return float(found[1])


def beside_afl_fuzz(bench: Bench, language: str, source: Path) -> list[str]:
    program = built_with_afl(bench, source)
    theirs = afl_executions_a_second(bench, language, program)
    ours = by_fork_server(check(bench, language, [program], bench.subject_seconds))
    return [figure(theirs), figure(ours.cases_a_second),
            bench.at_least(80, 100 * ours.cases_a_second / theirs), str(ours.summary["edges"])]


def against_afl_fuzz(bench: Bench) -> None:
    bench.table(f"subject, {bench.subject_seconds} s each", "afl-fuzz, executions a second",
                "esodiff, compared cases a second", "per cent (target 80)", "edges")
    for language in languages_of(bench):
        with bench.row(f"c/{language}") as cells:
            cells += beside_afl_fuzz(bench, language, subject_file("c", language))
    if "clockwise" in bench.languages:
        with bench.row("the optimizing subject") as cells:
            cells += beside_afl_fuzz(bench, "clockwise", OPTIMIZING_SUBJECT)


def seconds_to_find(bench: Bench, program: Path, options: list[str]) -> float | None:
    run = check(bench, "clockwise", [program], bench.fault_seconds, "--stop-at-first",
                "--no-reduce", *options)
    if "--cold" not in options:
        by_fork_server(run)
    return float(run.summary["seconds"]) if run.summary["findings"] else None


def rare_faults(bench: Bench) -> None:
    if "clockwise" not in bench.languages:
        return
    bench.table(f"fault in a fast path; time to find it, up to {bench.fault_seconds} s", *WAYS)
    with bench.row("none: nothing must be found") as cells:
        program = built_with_afl(bench, OPTIMIZING_SUBJECT)
        for options in WAYS.values():
            is_clean = seconds_to_find(bench, program, options) is None
            cells.append(bench.judged("nothing" if is_clean else "a finding", is_clean))
    rows = []
    for fault in FAULTS:
        with bench.row(str(fault)) as cells:
            program = built_with_afl(bench, OPTIMIZING_SUBJECT, f"-DFAULT={fault}")
            rows.append([seconds_to_find(bench, program, options) for options in WAYS.values()])
            cells += ["not found" if seconds is None else duration(seconds) for seconds in rows[-1]]
    with bench.row(f"**found, of {len(rows)}**") as cells:
        cells += [str(sum(seconds is not None for seconds in way)) for way in zip(*rows)]
