"""The benchmark's results as Markdown."""

import statistics
from collections import Counter
from collections.abc import Iterable
from typing import Any

from mutation.results import EFFECTS, Label, Result
from mutation.trial import Ending, Trial

TARGET_PERCENT = 95


def code(text: str) -> str:
    return "`` " + text.strip() + " ``"


def table(heads: list[str], rows: Iterable[Iterable[object]]) -> list[str]:
    def line(cells: Iterable[object]) -> str:
        texts = (" ".join(str(cell).split()).replace("|", "\\|") for cell in cells)
        return "| " + " | ".join(texts) + " |"
    return [line(heads), "|---" * len(heads) + "|", *map(line, rows), ""]


def share(part: int, whole: int) -> str:
    return f"{part} of {whole}" + (f" ({100 * part / whole:.0f}%)" if whole else "")


def counted(names: Iterable[str]) -> str:
    return ", ".join(f"{name} ({n})" for name, n in Counter(names).most_common()) or "none"


def named(finding: dict[str, Any]) -> str:
    departure = finding.get("departure")
    if not departure:
        return f"{finding['kind']}, no departure"
    command = f" at {code(departure['command'])}" if departure["command"] else ""
    return f"{finding['kind']}, rule {departure['rule']}{command}"


def outcome(trial: Trial) -> str:
    return "; ".join([trial.describe(), *map(named, trial.findings),
                      *trial.summary.get("problems", [])])


class Report:
    def __init__(self, results: list[Result], excluded: list[str],
                 labels: dict[str, Label]) -> None:
        self.results = results
        self.excluded = excluded
        self.labels = labels

    def effect(self, result: Result) -> str:
        """A mutant counts as a bug until a label says otherwise."""
        label = self.labels.get(result.mutant.id)
        return label.effect if label else "bug"

    def bugs(self, results: list[Result]) -> list[Result]:
        return [result for result in results if self.effect(result) == "bug"]

    def meets_target(self) -> bool:
        found = [result.found for result in self.bugs(self.results)]
        return bool(found) and 100 * sum(found) >= TARGET_PERCENT * len(found)

    def naming(self, result: Result) -> str:
        rules = {finding["departure"]["rule"] for finding in result.first.findings
                 if finding.get("departure")}
        label = self.labels.get(result.mutant.id)
        if not rules:
            return "no rule"
        if label is None or label.rules is None:
            return "not labelled"
        return "right" if rules <= set(label.rules) else "wrong"

    def row(self, name: str, results: list[Result]) -> list[object]:
        endings = Counter(result.first.ending for result in results)
        bugs = self.bugs(results)
        return [name, len(results), *(endings[ending] for ending in Ending),
                share(sum(result.found for result in bugs), len(bugs)),
                sum(result.found_later for result in bugs)]

    def totals(self) -> list[str]:
        by_language: dict[str, list[Result]] = {}
        for result in self.results:
            by_language.setdefault(result.mutant.language, []).append(result)
        return table(["language", "mutants", *(ending.value for ending in Ending), "bugs found",
                      "more in the longer run"],
                     [self.row(*group) for group in [*by_language.items(), ("all", self.results)]])

    def figures(self, with_rules: bool) -> list[str]:
        found = [result for result in self.results if result.found]
        others = [result for result in self.results if not result.found]
        loads = [result.first.load for result in self.results]
        lines = [
            f"Excluded: {counted(self.excluded)}.",
            "Not found: " + counted(EFFECTS[self.effect(result)] if result.mutant.id in self.labels
                                    else "no label, so a bug" for result in others) + ".",
            "False alarms: " + str(sum((result.found or result.found_later)
                                       and self.effect(result) != "bug"
                                       for result in self.results)) + ".",
            f"Load: {min(loads):.1f} to {max(loads):.1f}, median {statistics.median(loads):.1f}."]
        if with_rules:
            alone = sum(len(result.first.findings) == 1 for result in found)
            lines += [f"Exactly one finding: {share(alone, len(found))}.",
                      f"Rule named: {counted(map(self.naming, found))}."]
        return [f"- {line}" for line in lines] + [""]

    def details(self, result: Result) -> list[object]:
        mutant = result.mutant
        evidence = [f"{name}: {outcome(trial)}" for name, trial in result.further.items()]
        if not result.found:
            evidence += result.changed_choices()
        label = self.labels.get(mutant.id)
        return [mutant.id, f"{mutant.path}:{mutant.line}", code(mutant.before), code(mutant.after),
                outcome(result.first), ". ".join(evidence),
                f"{label.effect}. {label.reason}" if label else ""]

    def markdown(self, with_rules: bool) -> str:
        unmutated = {result.target: outcome(result.unmutated) for result in self.results}
        return "\n".join([
            *self.totals(), *self.figures(with_rules),
            *table(["mutant", "place", "line", "becomes", "first run", "further evidence",
                    "model-labelled"], map(self.details, self.results)),
            *table(["without a mutant", "run"], unmutated.items())])
