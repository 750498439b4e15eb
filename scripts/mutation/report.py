"""The benchmark's results, and their summary as Markdown."""

import json
import statistics
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from mutation.mutants import Mutant
from mutation.trial import Trial

TARGET_PERCENT = 95


@dataclass(frozen=True)
class Label:
    """What reading a survivor has shown."""

    changes_behaviour: bool
    reason: str


def read_labels(file: Path) -> dict[str, Label]:
    entries = json.loads(file.read_text(encoding="utf-8"))["survivors"]
    return {name: Label(**entry) for name, entry in entries.items()}


@dataclass
class Result:
    mutant: Mutant
    reject: str | None = None
    generated: Trial | None = None
    longer: Trial | None = None
    uniform: Trial | None = None

    @staticmethod
    def from_json(fields: dict[str, Any]) -> "Result":
        trials = (fields[name] and Trial(**fields[name])
                  for name in ("generated", "longer", "uniform"))
        return Result(Mutant(**fields["mutant"]), fields["reject"], *trials)

    def changes_behaviour(self, label: Label | None) -> bool:
        """A finding outweighs a label, and a survivor without a label counts as a miss."""
        trials = (self.generated, self.longer, self.uniform)
        return bool(kills(*trials)) or label is None or label.changes_behaviour


def kills(*trials: Trial | None) -> list[Trial]:
    return [trial for trial in trials if trial is not None and trial.finding is not None]


def score(trials: list[Trial | None]) -> str:
    killed = kills(*trials)
    if not trials or None in trials:
        return "- | -"
    median = f"{statistics.median(trial.seconds for trial in killed):.2f} s" if killed else "-"
    return f"{len(killed)} ({100 * len(killed) / len(trials):.1f}%) | {median}"


def verdict(result: Result, label: Label | None) -> str:
    reason = "not studied" if label is None else label.reason
    found = kills(result.longer, result.uniform)
    if found:
        by = "the longer run" if found[0] is result.longer else "uniform grids"
        return f"missed, and killed by {by} in {found[0].seconds:.1f} s | {reason}"
    return f"{'missed' if result.changes_behaviour(label) else 'same behaviour'} | {reason}"


def code(text: str) -> str:
    return "`" + text.strip().replace("|", "\\|") + "`"


class Report:
    def __init__(self, results: list[Result], labels: dict[str, Label]) -> None:
        self.labels = labels
        self.rejects = Counter(result.reject for result in results if result.reject)
        self.results = [result for result in results if not result.reject]

    def changing(self, results: list[Result]) -> list[Result]:
        return [result for result in results
                if result.changes_behaviour(self.labels.get(result.mutant.id))]

    def meets_target(self) -> bool:
        trials = [result.generated for result in self.changing(self.results)]
        return bool(trials) and 100 * len(kills(*trials)) >= TARGET_PERCENT * len(trials)

    def row(self, name: str, results: list[Result]) -> str:
        changing = self.changing(results)
        return (f"| {name} | {len(results)} | {len(changing)} "
                f"| {score([result.generated for result in changing])} "
                f"| {score([result.uniform for result in changing])} |")

    def markdown(self) -> str:
        lines = ["| language | mutants | change behaviour | killed | median time "
                 "| killed by uniform grids | median time |", "|---" * 7 + "|"]
        for language in dict.fromkeys(result.mutant.language for result in self.results):
            lines.append(self.row(language, [result for result in self.results
                                             if result.mutant.language == language]))
        lines.append(self.row("all", self.results))
        killed = kills(*(result.generated for result in self.results))
        kinds = Counter(str(trial.finding) for trial in killed)
        for title, counts in ("Kills", kinds), ("Changes passed over", self.rejects):
            listed = ", ".join(f"{name} ({count})" for name, count in counts.most_common())
            lines += ["", f"{title}: {listed or 'none'}."]
        lines += ["", "| survivor | place | line | becomes | verdict | reason (model-labelled) |",
                  "|---" * 6 + "|"]
        for result in self.results:
            mutant = result.mutant
            if not kills(result.generated):
                place = f"{mutant.language} {Path(mutant.path).name}:{mutant.line}"
                lines.append(f"| {mutant.id} | {place} | {code(mutant.before)} "
                             f"| {code(mutant.after)} "
                             f"| {verdict(result, self.labels.get(mutant.id))} |")
        return "\n".join(lines) + "\n"
