"""`esodiff run` against the original interpreters. Both sides must give the same output."""

import json
import sys
from pathlib import Path

from measuring import programs
from measuring.bench import (AT_LIMIT, Bench, Command, NotMeasured, best_seconds, duration,
                             execute, figure, named_by, required, timed)


def example(name: str) -> Path:
    return required(named_by("ESODIFF_EXAMPLES") / name)


def whole_processes(bench: Bench, theirs: Command, ours: Command, stdin: Path | None,
                    target: int) -> list[str]:
    their_seconds, their_output = timed(theirs, stdin)
    if execute(ours, stdin) != their_output:
        raise NotMeasured("the outputs differ")
    our_seconds = best_seconds(ours, stdin)
    return [duration(their_seconds), duration(our_seconds),
            bench.at_least(target, their_seconds / our_seconds)]


def against_java(bench: Bench) -> None:
    if "turn" not in bench.languages:
        return

    def measure(program: Path, data: bytes) -> list[str]:
        classes = bench.scratch / "classes"
        if not (classes / "Turn.class").exists():
            execute(["javac", "-d", classes, named_by("ESODIFF_ORACLE_TURN_JAVA")])
        return whole_processes(bench, ["java", "-cp", classes, "Turn", program],
                               bench.esodiff("run", program), bench.file("input", data), 100)

    bench.table("turn, whole process", "Java", "esodiff", "ratio (target 100)")
    with bench.row("`cat` on 1 MB of random bytes") as cells:
        cells += measure(example("turn/cat.turn"), programs.noise(1_000_000))
    with bench.row("`touppercase` on 105 KB of text") as cells:
        cells += measure(example("turn/touppercase.turn"), programs.prose(105_000))
    with bench.row("1,000 rows of `>` and 999 dots") as cells:
        cells += measure(bench.file("race.turn", programs.turn_race(1000)), b"")


def steps_a_second(bench: Bench, language: str, program: Path, data: bytes,
                   their_steps: int, our_steps: int) -> list[str]:
    """Python's figure leaves out its start-up; ours is for the whole process."""
    checkout = named_by(f"ESODIFF_ORACLE_{language.upper()}_PYTHON")
    # That Streetcode interpreter reads a line for each character.
    lines = "\n".join(data[:their_steps].decode()) if language == "streetcode" else data.decode()
    theirs = json.loads(execute(
        [sys.executable, "-B", Path(__file__).with_name("python_steps.py"), checkout, language,
         program, str(their_steps)], bench.file("lines", lines)))
    stdin = bench.file("input", data)
    ours = bench.interpreter(language, program, "--max-steps")
    if execute([*ours, str(their_steps)], stdin, AT_LIMIT).decode() != theirs["output"]:
        raise NotMeasured("the outputs differ")
    their_rate = their_steps / theirs["seconds"]
    our_rate = our_steps / best_seconds([*ours, str(our_steps)], stdin, AT_LIMIT)
    return [figure(their_rate), figure(our_rate), bench.at_least(200, our_rate / their_rate)]


def against_python(bench: Bench) -> None:
    if {"clockwise", "streetcode"} & set(bench.languages):
        bench.table("steps a second", "Python", "esodiff", "ratio (target 200)")
    if "clockwise" in bench.languages:
        with bench.row("Clockwise truth-machine on `1`") as cells:
            cells += steps_a_second(bench, "clockwise", example("clockwise/truth-machine.cw"),
                                    b"1", 2_000_000, 200_000_000)
        # Python copies its whole input queue at each read, so a long input would flatter us.
        with bench.row("Clockwise inverter on 11 letters") as cells:
            cells += steps_a_second(bench, "clockwise",
                                    bench.file("inverter.cw", programs.CLOCKWISE_INVERTER),
                                    programs.letters(11), 2_000_000, 200_000_000)
    if "streetcode" in bench.languages:
        with bench.row("Streetcode cat with a junction, on random letters") as cells:
            cells += steps_a_second(bench, "streetcode",
                                    example("streetcode/cat-with-junction.street"),
                                    programs.letters(10_000_000), 50_000, 40_000_000)
        with bench.row("Streetcode infinite loop") as cells:
            cells += steps_a_second(bench, "streetcode", example("streetcode/infinite-loop.street"),
                                    b"", 50_000, 200_000_000)
    if "plusorminus2" in bench.languages:
        bench.table("PlusOrMinus 2, whole process", "Python", "esodiff", "ratio (target 30)")
        with bench.row("2,000 x 2,000 serpentine of `+`") as cells:
            checkout = named_by("ESODIFF_ORACLE_PLUSORMINUS2_PYTHON")
            # The last `+` prints instead, to show that both got there. After a final line ending
            # the original would run nothing.
            text = programs.serpentine(2000)
            last = text.rindex("V+")
            program = bench.file("serpentine.pom2", f"{text[:last]}V-{text[last + 2:-1]}")
            theirs: Command = [sys.executable, "-B", "-X", "utf8",
                               required(checkout / "plus-or-minus-2" / "main.py"), program]
            cells += whole_processes(bench, theirs, bench.interpreter("plusorminus2", program),
                                     None, 30)
