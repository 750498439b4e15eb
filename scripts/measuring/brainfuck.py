"""`esodiff run` on Brainfuck, against beef and against the same program translated to C."""

import os
import resource
import shutil
from pathlib import Path

from measuring import programs
from measuring.bench import Bench, Command, NotMeasured, duration, execute

PROGRAMS = Path(__file__).resolve().parents[2] / "benchmarks" / "brainfuck"

# How many letters of input each program gets: beside beef, and beside C.
LETTERS = {
    "divisors": (100, 2000),
    "binary-counter": (150, 800),
    "running-sums": (12, 4000),
    "hash": (80, 40_000),
    "tally": (50, 150),
}

C_START = """#include <stdio.h>
static unsigned char tape[1 << 24];
int main(void) {
  unsigned char* p = tape;
  int c;
"""
C_STATEMENTS = {"+": "++*p;", "-": "--*p;", ">": "++p;", "<": "--p;", "[": "while (*p) {", "]": "}",
                ".": "putchar(*p);", ",": "if ((c = getchar()) != EOF) *p = c;"}


def compiled(bench: Bench, program: Path) -> Command:
    """The translation counts no steps and checks no bounds."""
    lines = [C_STATEMENTS[command] for command in program.read_text() if command in C_STATEMENTS]
    source = bench.file(f"{program.stem}.c", C_START + "\n".join(lines) + "\nreturn 0;\n}\n")
    execute([os.environ.get("CC", "cc"), "-O2", source, "-o", source.with_suffix("")])
    return [source.with_suffix("")]


def processor_seconds(command: Command, stdin: Path, runs: int) -> tuple[float, bytes]:
    """The least that the whole process takes, and its output."""
    times = []
    for _ in range(runs):
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        output = execute(command, stdin)
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        times.append(after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime)
    return min(times), output


def side_by_side(bench: Bench, theirs: Command, runs: int, program: Path,
                 letters: int) -> tuple[float, float]:
    stdin = bench.file("input", programs.letters(letters))
    their_seconds, their_output = processor_seconds(theirs, stdin, runs)
    our_seconds, our_output = processor_seconds(bench.interpreter("brainfuck", program), stdin, 3)
    if our_output != their_output:
        raise NotMeasured("the outputs differ")
    return their_seconds, our_seconds


def against_beef_and_c(bench: Bench) -> None:
    if "brainfuck" not in bench.languages:
        return
    bench.table("Brainfuck, processor time", "beef", "esodiff", "ratio (target 50)")
    for name, (letters, _) in LETTERS.items():
        with bench.row(f"`{name}` on {letters:,} letters") as cells:
            if not shutil.which("beef"):
                raise NotMeasured("beef is not installed")
            program = PROGRAMS / f"{name}.b"
            theirs, ours = side_by_side(bench, ["beef", program], 1, program, letters)
            cells += [duration(theirs), duration(ours), bench.at_least(50, theirs / ours)]
    bench.table("Brainfuck, processor time", "C at -O2", "esodiff", "times as long (at most 3)")
    for name, (_, letters) in LETTERS.items():
        with bench.row(f"`{name}` on {letters:,} letters") as cells:
            program = PROGRAMS / f"{name}.b"
            theirs, ours = side_by_side(bench, compiled(bench, program), 3, program, letters)
            cells += [duration(theirs), duration(ours), bench.at_most(3, ours / theirs)]
