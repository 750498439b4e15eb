"""Finds the small mechanical changes that can be made to an optimized engine's source.

The rules read text, not syntax. They rely on clang-format, which puts spaces round binary
operators and never round the brackets of a template. The compiler weeds out the rest.
"""

import hashlib
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

BOUNDS = {" < ": " <= ", " <= ": " < ", " > ": " >= ", " >= ": " > "}
OPERATORS = {
    " == ": " != ", " != ": " == ", " && ": " || ", " || ": " && ",
    " + ": " - ", " - ": " + ", " * ": " + ", " / ": " * ", " % ": " / ",
    " << ": " >> ", " >> ": " << ", " & ": " | ", " | ": " & ", " ^ ": " | ",
    " += ": " -= ", " -= ": " += ", " |= ": " = ", " &= ": " = ", " ^= ": " |= ",
    "++": "--", "--": "++", "std::min": "std::max", "std::max": "std::min",
}
TRUTHS = {"true": "false", "false": "true"}

LITERAL = re.compile(r"""\"(?:\\.|[^"\\])*"|(?<![0-9A-Fa-f])'(?:\\.|[^'\\])+'""")
COMMENT = re.compile(r"//.*|/\*.*?\*/|^\s*#.*")
NUMBER = re.compile(r"(?<![\w.'])(0x[0-9A-Fa-f']+|0b[01']+|[0-9][0-9']*)(?![.0-9])")
NEGATION = re.compile(r"(?<=[ (])!(?=[\w(])")
# An assignment or a call that fills its line.
STATEMENT = re.compile(r"(?!return|break|continue)(\+\+|--)?[\w.:>*\[\]-]+( [-+|&^]?= .*|\(.*\))?;")
# A private member's default value, which load() overwrites: a mutant of it tests nothing.
MEMBER_DEFAULT = re.compile(r"  [\w:]+ \w+_ = \w+;")

Edit = tuple[str, int, int, str]  # The kind, the columns that go, and what takes their place.


@dataclass(frozen=True)
class Mutant:
    """One changed line. Its id outlives edits to the other lines."""

    id: str
    language: str
    kind: str
    path: str
    line: int
    before: str
    after: str

    def apply(self, source: str) -> str:
        lines = source.split("\n")
        lines[self.line - 1] = self.after
        return "\n".join(lines)

    def describe(self) -> str:
        return f"{self.path}:{self.line}: `{self.before.strip()}` -> `{self.after.strip()}`"


def digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()


def blank(pattern: re.Pattern[str], line: str, filler: str) -> str:
    return pattern.sub(lambda found: filler * len(found[0]), line)


def swaps(kind: str, table: dict[str, str], code: str) -> Iterator[Edit]:
    for old, new in table.items():
        pattern = rf"\b{old}\b" if old[0].isalpha() else re.escape(old)
        # The space after an operator may be the end of the line.
        for found in re.finditer(pattern, code + " "):
            yield kind, found.start(), found.end(), new


def literal_edits(line: str, code: str) -> Iterator[Edit]:
    """Changes a character, or one entry of a string that serves as a table."""
    for found in LITERAL.finditer(line[:len(code)]):
        if "\\" not in found[0]:
            for at in range(found.start() + 1, found.end() - 1):
                yield "table entry", at, at + 1, "~"


def edits(line: str, starts_statement: bool) -> Iterator[Edit]:
    code = blank(COMMENT, blank(LITERAL, line, "$"), " ").rstrip()
    if "static_assert" in code or MEMBER_DEFAULT.fullmatch(code):
        return
    yield from swaps("bound", BOUNDS, code)
    yield from swaps("operator", OPERATORS, code)
    yield from swaps("constant", TRUTHS, code)
    yield from literal_edits(line, code)
    for found in NEGATION.finditer(code):
        yield "operator", found.start(), found.end(), ""
    for found in NUMBER.finditer(code):
        value = int(found[0].replace("'", ""), 0 if found[0][:2] in ("0x", "0b") else 10)
        is_listed = re.search(r"\{[^(){}]*,[^()]*\}", code) and "constexpr" in code
        kind = "table entry" if is_listed else "constant"
        yield kind, found.start(), found.end(), str(value + 1)
    if starts_statement and STATEMENT.fullmatch(code.strip()):
        yield "statement", len(code) - len(code.lstrip()), len(code), ";"


def mutants_of(language: str, path: str, source: str) -> Iterator[Mutant]:
    seen: Counter[str] = Counter()
    starts_statement = True
    for number, line in enumerate(source.split("\n"), 1):
        seen[line.strip()] += 1
        for kind, start, end, new in edits(line, starts_statement):
            after = line[:start] + new + line[end:]
            name = digest(path, line.strip(), seen[line.strip()], after.strip())[:8]
            yield Mutant(name, language, kind, path, number, line, after)
        code = blank(COMMENT, line, " ").strip()
        if code:
            starts_statement = code[-1] in ";{}:"


def shuffled_mutants(root: Path, language: str, seed: int) -> list[Mutant]:
    """Every mutant of the engine, in an order that editing the engine mostly keeps."""
    found: list[Mutant] = []
    for file in sorted((root / "interpreters" / language / "optimized").glob("*.[ch]pp")):
        path = file.relative_to(root).as_posix()
        found += mutants_of(language, path, file.read_text(encoding="utf-8"))
    return sorted(found, key=lambda mutant: digest(seed, mutant.id))
