"""What ten times the input, steps, cells or PCs costs."""

from collections.abc import Callable
from typing import NamedTuple

from measuring import programs
from measuring.bench import AT_LIMIT, HALTED, Bench, best_seconds, duration
from measuring.engines import workloads_of

MOST_RATIO = 12


class Work(NamedTuple):
    program: str
    data: bytes = b""
    steps: int | None = None  # None for a program that halts.


def filter_work(program: str, data: bytes, steps_a_byte: int) -> Work:
    return Work(program, data, len(data) * steps_a_byte)


# The language, what grows, and the work at a scale of 1 or 10.
SERIES: list[tuple[str, str, Callable[[int], Work]]] = [
    ("turn", "input, from 4 MB",
     lambda n: filter_work(programs.turn_delay_line(0), programs.noise(n * 4_000_000), 32)),
    ("turn", "steps with more states than the cache holds, from 400,000",
     lambda n: filter_work(programs.turn_delay_line(32), programs.noise(n * 12_500), 32)),
    ("turn", "sparse PCs and cells, from 1,000 rows of 1,000",
     lambda n: Work(programs.turn_race(n * 1000))),
    ("turn", "dense PCs and cells, from 100 rows of 100",
     lambda n: Work(programs.turn_crowd(n * 100), programs.noise(1000), 4000)),
    ("clockwise", "input, from 1 MB",
     lambda n: filter_work(programs.CLOCKWISE_INVERTER, programs.letters(n * 1_000_000), 50)),
    ("clockwise", "cells, from 1,000,000", lambda n: Work(programs.clockwise_lap(n * 1_000_000))),
    ("plusorminus2", "cells, from 1,600 x 1,600",
     lambda n: Work(programs.serpentine(round(1600 * n ** 0.5)))),
    ("ccwpl", "characters and input, from 2,200,000 and 100 KB",
     lambda n: Work(programs.CCWPL_ECHO_ONE * n * 100_000, b"01" * n * 50_000)),
    ("streetcode", "input, from 2 MB",
     lambda n: Work(programs.street("IO"), programs.letters(n * 2_000_000))),
    ("streetcode", "cells, from 400,000",
     lambda n: Work(programs.street("^ ~ " * n * 25_000 + ";"))),
]


def seconds_for(bench: Bench, language: str, work: Work) -> float:
    budget = [] if work.steps is None else ["--max-steps", str(work.steps)]
    return best_seconds(bench.interpreter(language, bench.file("program", work.program), *budget),
                        bench.file("input", work.data), AT_LIMIT if budget else HALTED)


def comparison(bench: Bench, small: float, large: float) -> list[str]:
    return [duration(small), duration(large), bench.at_most(MOST_RATIO, large / small)]


def tenfold(bench: Bench) -> None:
    titles = ("once", "ten times", f"ratio (at most {MOST_RATIO})")
    bench.table("language", "what grows; whole process less start-up", *titles)
    for language, what, work_at in SERIES:
        if language in bench.languages:
            with bench.row(language, what) as cells:
                start_up = seconds_for(bench, "turn", Work(""))
                small, large = (seconds_for(bench, language, work_at(n)) for n in (1, 10))
                cells += comparison(bench, small - start_up, large - start_up)

    bench.table("language", "workload whose steps scale worst; in process", *titles)
    for language in bench.languages:
        with bench.row(language) as cells:
            pairs = {name: (timings["optimized-tenth"].seconds, timings["optimized"].seconds)
                     for name, timings in workloads_of(bench, language).items()}
            worst = max(pairs, key=lambda name: pairs[name][1] / pairs[name][0])
            cells += [worst, *comparison(bench, *pairs[worst])]
