"""Finds the small mechanical changes that can be made to an interpreter's source.

The rules read text, not syntax. They rely on spaces round binary operators, and none round the
brackets of a template. The compiler weeds out the rest.
"""

import hashlib
import re
from collections import Counter
from collections.abc import Iterable, Iterator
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
TRUTHS = {"true": "false", "false": "true", "True": "False", "False": "True"}

# For the subjects, which are in C, Python and JavaScript.
SCRIPT_OPERATORS = {" === ": " !== ", " !== ": " === ", " and ": " or ", " or ": " and ",
                    " not ": " ", " // ": " * ", "min": "max", "max": "min", "break": ""}
TWINS = [("x", "y"), ("dx", "dy"), ("DX", "DY"), ("row", "col"), ("width", "height"),
         ("LEFT", "RIGHT")]
NAMES = dict(TWINS) | {second: first for first, second in TWINS}
QUOTED = r""""(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'"""
PYTHON_PROSE = re.compile(rf'""".*?"""|#[^\n]*|(?P<quoted>{QUOTED})', re.DOTALL)
C_PROSE = re.compile(rf"/\*.*?\*/|//[^\n]*|#include[^\n]*|`.*?`|(?P<quoted>{QUOTED})", re.DOTALL)
# A string with a word in it is a message or a name, and no table of commands.
WORD = re.compile(r"[A-Za-z]{3}")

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


def token_edits(code: str) -> Iterator[Edit]:
    yield from swaps("bound", BOUNDS, code)
    yield from swaps("operator", OPERATORS, code)
    yield from swaps("constant", TRUTHS, code)
    for found in NEGATION.finditer(code):
        yield "operator", found.start(), found.end(), ""
    for found in NUMBER.finditer(code):
        value = int(found[0].replace("'", ""), 0 if found[0][:2] in ("0x", "0b") else 10)
        is_listed = re.search(r"\{[^(){}]*,[^()]*\}", code) and "constexpr" in code
        kind = "table entry" if is_listed else "constant"
        yield kind, found.start(), found.end(), str(value + 1)


def engine_edits(source: str) -> Iterator[list[Edit]]:
    """Those of each line in turn."""
    starts_statement = True
    for line in source.split("\n"):
        code = blank(COMMENT, blank(LITERAL, line, "$"), " ").rstrip()
        edits = [*token_edits(code), *literal_edits(line, code)]
        if starts_statement and STATEMENT.fullmatch(code.strip()):
            edits.append(("statement", len(code) - len(code.lstrip()), len(code), ";"))
        yield [] if "static_assert" in code or MEMBER_DEFAULT.fullmatch(code) else edits
        if code:
            starts_statement = code[-1] in ";{}:"


def subject_edits(source: str, suffix: str) -> Iterator[list[Edit]]:
    """Those of each line in turn. Comments and messages are left alone."""
    def without_prose(found: re.Match[str]) -> str:
        is_table = found["quoted"] and not WORD.search(found[0])
        return found[0] if is_table else re.sub(".", "$", found[0])

    prose = PYTHON_PROSE if suffix == ".py" else C_PROSE
    for line in prose.sub(without_prose, source).split("\n"):
        code = blank(re.compile(QUOTED), line, "$")
        yield [*token_edits(code), *literal_edits(line, code),
               *swaps("operator", SCRIPT_OPERATORS, code), *swaps("name", NAMES, code)]


def mutants_of(language: str, root: Path, file: Path) -> Iterator[Mutant]:
    path = file.relative_to(root).as_posix()
    source = file.read_text(encoding="utf-8")
    is_engine = file.suffix in (".cpp", ".hpp")
    by_line = engine_edits(source) if is_engine else subject_edits(source, file.suffix)
    seen: Counter[str] = Counter()
    for number, (line, edits) in enumerate(zip(source.split("\n"), by_line), 1):
        seen[line.strip()] += 1
        for kind, start, end, new in edits:
            after = line[:start] + new + line[end:]
            name = digest(path, line.strip(), seen[line.strip()], after.strip())[:8]
            if after != line:
                yield Mutant(name, language, kind, path, number, line, after)


def shuffled_mutants(language: str, root: Path, files: Iterable[Path], seed: int) -> list[Mutant]:
    """Every mutant of the files, in an order that editing them mostly keeps."""
    found = {mutant.id: mutant for file in files for mutant in mutants_of(language, root, file)}
    return sorted(found.values(), key=lambda mutant: digest(seed, mutant.id))
