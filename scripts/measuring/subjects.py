"""`esodiff check` on outside interpreters, warm against `--cold`.

ESODIFF_SUBJECTS names a folder with c/, py/ and js/, whose files are named after their language.
"""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any, NamedTuple

from measuring.bench import Bench, Command, NotMeasured, execute, figure, named_by, required

RATIO_TARGETS = {"py": 20, "js": 10}

# A copy of a subject in which one of these is misspelt no longer knows that command.
COMMANDS = {"turn": "/", "clockwise": "?", "plusorminus2": "|", "ccwpl": "1", "streetcode": "^"}


class Check(NamedTuple):
    """What `esodiff check --json` said."""

    summary: dict[str, Any]

    @property
    def cases_a_second(self) -> float:
        """Of generated cases. Getting to know a subject would count against the slower run."""
        rows = [row for row in self.summary["sources"] if row["source"] == "generator"]
        if not any(row["compared"] for row in rows):
            raise NotMeasured("no generated case was compared: give more --subject-seconds")
        return float(sum(row["compared"] for row in rows) / sum(row["seconds"] for row in rows))

    @property
    def verdict(self) -> str:
        broken = [rule["id"] for rule in self.summary.get("rules", []) if rule["verdict"] == "BAD"]
        return f"exit {self.summary['exit_status']}" + "".join(f", `{rule}`" for rule in broken)

    def note_with(self, words: str) -> str | None:
        return next((str(note) for note in self.summary["notes"] if words in note), None)


def tool(name: str) -> str:
    if not shutil.which(name):
        raise NotMeasured(f"{name} is not installed")
    return name


def check(bench: Bench, language: str, command: Command, seconds: int, *options: str) -> Check:
    result = subprocess.run(
        bench.esodiff("check", language, "--time", f"{seconds}s", "--jobs", "1", "--seed", "1",
                      "--out", tempfile.mkdtemp(dir=bench.scratch), "--json", *options,
                      "--", *command, "{program}"),
        stdin=subprocess.DEVNULL, capture_output=True, text=True, errors="replace")
    if result.returncode not in (0, 1):
        summary = json.loads(result.stdout or "{}")
        last_words = (" ".join(summary.get("problems", []) + summary.get("notes", []))
                      or result.stderr.strip().rpartition("\n")[2] or "it could test nothing")
        raise NotMeasured(f"esodiff exited with {result.returncode}: {last_words}")
    return Check(json.loads(result.stdout))


def subject_file(kind: str, language: str) -> Path:
    return required(named_by("ESODIFF_SUBJECTS") / kind / f"{language}.{kind}")


def built_with_afl(bench: Bench, source: Path, *options: str) -> Path:
    program = Path(tempfile.mkdtemp(dir=bench.scratch)) / source.stem
    execute([tool("afl-cc"), "-O2", *options, source, "-o", program])
    return program


def command_for(bench: Bench, source: Path) -> Command:
    if source.suffix == ".c":
        return [built_with_afl(bench, source)]
    if source.suffix == ".java":
        classes = tempfile.mkdtemp(dir=bench.scratch)
        execute([tool("javac"), "-d", classes, source])
        return [tool("java"), "-cp", classes, source.stem]
    if source.suffix == ".js":
        return [tool("node"), source]
    # A version manager's shim on the path would slow the cold runs, and flatter the ratio.
    return ["/usr/bin/python3" if os.path.exists("/usr/bin/python3") else sys.executable, source]


def warm_and_cold(bench: Bench, language: str, source: Path) -> tuple[Check, Check]:
    command = command_for(bench, source)
    return (check(bench, language, command, bench.subject_seconds),
            check(bench, language, command, bench.subject_seconds, "--cold"))


def same_verdict(bench: Bench, warm: Check, cold: Check) -> str:
    """A reading counts where both runs had the time to settle it."""
    ours, theirs = warm.summary["readings"], cold.summary["readings"]
    unlike = [f"`{name}` is {ours[name]}, cold {theirs[name]}" for name in ours
              if name in theirs and ours[name] != theirs[name]
              and "undetermined" not in (ours[name], theirs[name])]
    if warm.verdict != cold.verdict:
        unlike.append(f"cold: {cold.verdict}")
    return bench.judged("; ".join([warm.verdict, *unlike]), not unlike)


def side_by_side(bench: Bench, language: str, source: Path, target: int | None,
                 cells: list[str]) -> None:
    warm, cold = warm_and_cold(bench, language, source)
    cells += [same_verdict(bench, warm, cold), figure(warm.cases_a_second)]
    ratio = warm.cases_a_second / cold.cases_a_second
    cells += [figure(cold.cases_a_second),
              f"{bench.at_least(target, ratio)} ({target})" if target else figure(ratio),
              warm.note_with("Fell back") or ""]


def with_a_fault(bench: Bench, source: Path, language: str) -> Path:
    text, count = re.subn(rf"""(["']){re.escape(COMMANDS[language])}\1""", r"\1\\x01\1",
                          source.read_text())
    if count == 0:
        raise NotMeasured(f"it does not spell out `{COMMANDS[language]}`")
    return bench.file(f"faulty_{source.name}", text)


def languages_of(bench: Bench) -> list[str]:
    return [language for language in bench.languages if language in COMMANDS]


def warm_against_cold(bench: Bench) -> None:
    bench.table(f"subject, {bench.subject_seconds} s each way", "verdict, the same both ways",
                "compared cases a second", "with `--cold`", "ratio (target)", "note")
    for kind in ("py", "js", "c"):
        for language in languages_of(bench):
            with bench.row(f"{kind}/{language}") as cells:
                side_by_side(bench, language, subject_file(kind, language), RATIO_TARGETS.get(kind),
                             cells)
    if "turn" in bench.languages:
        with bench.row("Turn.java") as cells:
            side_by_side(bench, "turn", named_by("ESODIFF_ORACLE_TURN_JAVA"), 20, cells)


def verdicts_on_faults(bench: Bench) -> None:
    bench.table("subject with one command taken out", "verdict, the same both ways")
    for kind in ("py", "js", "c"):
        for language in languages_of(bench):
            with bench.row(f"{kind}/{language}") as cells:
                faulty = with_a_fault(bench, subject_file(kind, language), language)
                warm, cold = warm_and_cold(bench, language, faulty)
                if not warm.summary["findings"] and not cold.summary["findings"]:
                    raise NotMeasured("neither run found the fault")
                cells.append(same_verdict(bench, warm, cold))
