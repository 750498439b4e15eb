#!/usr/bin/env python3
"""Measures esodiff against its speed and memory targets, and prints Markdown tables.

The originals are named by ESODIFF_ORACLE_TURN_JAVA, ESODIFF_ORACLE_CLOCKWISE_PYTHON,
ESODIFF_ORACLE_STREETCODE_PYTHON and ESODIFF_ORACLE_PLUSORMINUS2_PYTHON, the published
examples by ESODIFF_EXAMPLES, and a folder of interpreters (c/LANG.c, py/LANG.py, js/LANG.js) by
ESODIFF_SUBJECTS.

Exit status: 0 if every target was met, 1 if one was missed, and 2 if none was missed but
something could not be measured.
"""

import argparse
import os
import platform
import re
import sys
import tempfile
from pathlib import Path

from measuring import brainfuck, campaigns, engines, guidance, memory, originals, scaling, subjects
from measuring.bench import Bench
from measuring.programs import LANGUAGES

PARTS = {
    "java": originals.against_java,
    "python": originals.against_python,
    "brainfuck": brainfuck.against_beef_and_c,
    "engines": engines.against_references,
    "campaigns": campaigns.rates,
    "scaling": scaling.tenfold,
    "streams": memory.over_streams,
    "campaign-memory": memory.over_a_campaign,
}
SUBJECT_PARTS = {
    "warm": subjects.warm_against_cold,
    "warm-faults": subjects.verdicts_on_faults,
    "afl-fuzz": guidance.against_afl_fuzz,
    "rare-faults": guidance.rare_faults,
}
USUAL_PARTS = [part for part in PARTS if part != "campaign-memory"]
PARTS |= SUBJECT_PARTS


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("parts", nargs="*", metavar="PART",
                        help=f"{', '.join(PARTS)} (default: those before campaign-memory); "
                        "`subjects` stands for those after it")
    parser.add_argument("--build", type=Path, metavar="DIR",
                        default=Path(__file__).resolve().parents[1] / "build" / "release",
                        help="where esodiff and esodiff_benchmarks are (default: build/release)")
    parser.add_argument("--language", action="append", choices=LANGUAGES,
                        help="measure only this language; repeatable")
    parser.add_argument("--fuzz-seconds", type=int, default=3, metavar="N",
                        help="length of each campaign in `campaigns` (default: 3)")
    parser.add_argument("--memory-seconds", type=int, default=600, metavar="N",
                        help="length of `campaign-memory`, on the first language (default: 600)")
    parser.add_argument("--subject-seconds", type=int, default=30, metavar="N",
                        help="length of each run in `warm`, `warm-faults` and `afl-fuzz` "
                        "(default: 30)")
    parser.add_argument("--fault-seconds", type=int, default=60, metavar="N",
                        help="longest search for each fault in `rare-faults` (default: 60)")
    arguments = parser.parse_args()
    arguments.parts = [part for word in arguments.parts
                       for part in (SUBJECT_PARTS if word == "subjects" else [word])]
    for part in arguments.parts:
        if part not in PARTS:
            parser.error(f"unknown part '{part}' (known: {', '.join(PARTS)})")
    if min(arguments.fuzz_seconds, arguments.memory_seconds, arguments.subject_seconds,
           arguments.fault_seconds) < 1:
        parser.error("a campaign must last at least 1 second")
    return arguments


def describe_machine() -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    return (f"{model[1] if model else platform.machine()}, {len(os.sched_getaffinity(0))} cores, "
            f"load {os.getloadavg()[0]:.1f} at the start; Python {platform.python_version()}.")


def main() -> int:
    arguments = parse_arguments()
    print(describe_machine())
    with tempfile.TemporaryDirectory(prefix="esodiff-benchmark-") as scratch:
        bench = Bench(arguments.build, Path(scratch), arguments.language or LANGUAGES,
                      arguments.fuzz_seconds, arguments.memory_seconds, arguments.subject_seconds,
                      arguments.fault_seconds)
        for part in arguments.parts or USUAL_PARTS:
            print(f"\n### {part}")
            PARTS[part](bench)
    print(f"\nTargets met: {bench.met}. Missed: {bench.missed}. Not measured: {bench.unmeasured}.")
    if bench.missed:
        return 1
    return 2 if bench.unmeasured or not bench.met else 0


if __name__ == "__main__":
    sys.exit(main())
