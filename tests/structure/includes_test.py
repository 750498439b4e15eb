"""Holds the includes to the layout, and keeps a language's two engines apart."""

from __future__ import annotations

import posixpath
import re
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

# A folder includes only from its own row and those above it.
ROWS = [
    ["interpreters"],
    ["oracles"],
    ["fuzz"],
    ["harness/store"],
    ["harness/catalogue"],
    ["harness/subject"],
    ["harness/diagnosis"],
    ["harness/campaign"],
    ["harness/exhaust", "harness/survey"],
    ["harness/parsers", "harness/targets"],
    ["cli"],
    ["properties", "tests", "benchmarks"],
]
REFERENCE = re.compile(r"interpreters/(.*/reference[^/]*(/.*)?|core/grid_reading\..*)")
OPTIMIZED = re.compile(r"interpreters/(.*/optimized/.*|core/staged_engine\..*)")

# A macro that names a file counts too, since the .def tables are included through one.
INCLUDE = re.compile(r'^\s*#\s*(?:include\s*|define\s+\w+\s+)["<]([^">\n]+)[">]', re.MULTILINE)

Sources = dict[str, str]


def read_sources() -> Sources:
    tops = {folder.split("/")[0] for row in ROWS for folder in row}
    return {path.relative_to(ROOT).as_posix(): path.read_text(encoding="utf-8")
            for top in tops for path in (ROOT / top).rglob("*")
            if path.suffix in (".cpp", ".hpp", ".h", ".def", ".inc")}


def includes_of(file: str, sources: Sources) -> list[str]:
    found = []
    for name in INCLUDE.findall(sources[file]):
        places = (posixpath.join(posixpath.dirname(file), name), name)
        found += [place for place in map(posixpath.normpath, places) if place in sources][:1]
    return found


def row_of(file: str) -> int | None:
    return next((number for number, row in enumerate(ROWS)
                 if any(file.startswith(f"{folder}/") for folder in row)), None)


def layout_faults(sources: Sources) -> list[str]:
    faults = []
    for file in sorted(sources):
        row = row_of(file)
        if row is None:
            faults.append(f"{file} is in no row")
        else:
            faults += [f"{file} -> {other}" for other in includes_of(file, sources)
                       if (row_of(other) or 0) > row]
    return faults


def engine_faults(sources: Sources) -> list[str]:
    """The shortest chain of includes from each file of one engine to each of the other's."""
    faults = []
    for own, foreign in ((OPTIMIZED, REFERENCE), (REFERENCE, OPTIMIZED)):
        for start in filter(own.fullmatch, sorted(sources)):
            chains, seen = [[start]], {start}
            for chain in chains:
                for other in includes_of(chain[-1], sources):
                    if other in seen:
                        continue
                    seen.add(other)
                    if foreign.fullmatch(other):
                        faults.append(" -> ".join([*chain, other]))
                    else:
                        chains.append([*chain, other])
    return faults


SOURCES = read_sources()


class Tree(unittest.TestCase):
    def test_no_folder_includes_from_one_below_it(self) -> None:
        self.assertFalse("\n".join(layout_faults(SOURCES)))

    def test_the_engines_include_nothing_of_each_other(self) -> None:
        self.assertFalse("\n".join(engine_faults(SOURCES)))

    def test_both_engines_of_each_language_are_seen(self) -> None:
        languages = re.findall(r"^ESODIFF_LANGUAGE\((\w+)", SOURCES["interpreters/languages.def"],
                               re.MULTILINE)
        self.assertTrue(languages)
        for language in languages:
            files = [file for file in SOURCES if file.startswith(f"interpreters/{language}/")]
            self.assertTrue(any(map(REFERENCE.fullmatch, files)), language)
            self.assertTrue(any(map(OPTIMIZED.fullmatch, files)), language)


class PlantedFaults(unittest.TestCase):
    reference = "interpreters/a/reference_parts.hpp"
    optimized = "interpreters/a/optimized/board.hpp"
    shared = "interpreters/a/language.hpp"

    def test_each_way_to_include_the_reference(self) -> None:
        for line in (f'#include "{self.reference}"', f" # include <{self.reference}>",
                     '#include "../reference_parts.hpp"', f'#define TABLE "{self.reference}"'):
            self.assertEqual(engine_faults({self.optimized: line, self.reference: ""}),
                             [f"{self.optimized} -> {self.reference}"], line)

    def test_an_indirect_include_in_either_direction(self) -> None:
        for start, end in ((self.optimized, self.reference), (self.reference, self.optimized)):
            sources = {start: f'#include "{self.shared}"', end: "",
                       self.shared: f'#include "{start}"\n#include "{end}"'}
            self.assertEqual(engine_faults(sources), [f"{start} -> {self.shared} -> {end}"])

    def test_each_row_may_include_only_upward(self) -> None:
        for upper_row, lower_row in zip(ROWS, ROWS[1:]):
            upper, lower = f"{upper_row[-1]}/a.hpp", f"{lower_row[0]}/b.hpp"
            sources = {upper: f'#include "{lower}"', lower: f'#include "{upper}"'}
            self.assertEqual(layout_faults(sources), [f"{upper} -> {lower}"])

    def test_a_folder_without_a_row(self) -> None:
        self.assertEqual(layout_faults({"harness/new/a.cpp": ""}),
                         ["harness/new/a.cpp is in no row"])


if __name__ == "__main__":
    unittest.main()
