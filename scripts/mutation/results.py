"""What was measured, on disk, and what reading the mutants has added."""

import json
from collections.abc import Callable
from dataclasses import asdict, dataclass, field
from pathlib import Path

from mutation.mutants import Mutant
from mutation.trial import Ending, Trial
from mutation.workshop import BenchmarkError

EFFECTS = {
    "bug": "breaks the description",
    "allowed": "changes only a gap, a fork or a convention",
    "same": "changes no behaviour",
}


@dataclass(frozen=True)
class Label:
    effect: str  # A key of EFFECTS.
    reason: str = ""
    rules: list[str] | None = None  # Those that it breaks, of which a finding may name any.


def read_labels(file: Path) -> dict[str, Label]:
    try:
        entries = json.loads(file.read_text(encoding="utf-8"))["mutants"]
        labels = {name: Label(**entry) for name, entry in entries.items()}
    except (ValueError, KeyError, TypeError) as error:
        raise BenchmarkError(f"{file} holds no labels: {error}") from error
    for name, label in labels.items():
        if label.effect not in EFFECTS:
            raise BenchmarkError(f"{file}: the effect of {name} is none of {', '.join(EFFECTS)}")
    return labels


@dataclass
class Result:
    target: str
    mutant: Mutant
    unmutated: Trial
    first: Trial
    # For a mutant that the first run did not find: "longer", and for a subject "diff".
    further: dict[str, Trial] = field(default_factory=dict)

    @property
    def found(self) -> bool:
        return self.first.ending is Ending.FOUND

    @property
    def found_later(self) -> bool:
        return "longer" in self.further and self.further["longer"].ending is Ending.FOUND

    def changed_choices(self) -> list[str]:
        """The readings and conventions that `check` settled otherwise than for the original."""
        last = self.further.get("longer", self.first)
        changes = []
        for part in "readings", "conventions":
            before = self.unmutated.summary.get(part) or {}
            for name, value in (last.summary.get(part) or {}).items():
                old = before.get(name, value)
                if old != value and "undetermined" not in (old, value):
                    changes.append(f"{name}: {json.dumps(old)} to {json.dumps(value)}")
        return changes


class Journal:
    """Each run is made once, so that neither a stop nor a new label gives a second chance."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def trial(self, name: str, kind: str, run: Callable[[], Trial]) -> Trial:
        file = self.folder / name / f"{kind}.json"
        if not file.exists():
            trial = run()
            file.parent.mkdir(parents=True, exist_ok=True)
            partial = file.with_suffix(".part")
            partial.write_text(json.dumps(asdict(trial)), encoding="utf-8")
            partial.replace(file)
        return Trial(**json.loads(file.read_text(encoding="utf-8")))
