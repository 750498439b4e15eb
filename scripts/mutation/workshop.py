"""Builds esodiff with one mutant in it, in a scratch folder. The checkout is only read.

Only the objects that include the changed file are compiled again, against precompiled library
headers. They are linked ahead of the build's own archives, and so replace their namesakes.
"""

import json
import re
import shlex
import shutil
import subprocess
from enum import Enum
from pathlib import Path

from mutation.mutants import Mutant

INCLUDE = re.compile(r'^#include "(.+)"', re.MULTILINE)
LIBRARY_INCLUDE = re.compile(r"^#include <\w+>", re.MULTILINE)


class BenchmarkError(Exception):
    """The benchmark cannot do its job."""


class Reject(Enum):
    """Why a change is no mutant."""

    DOES_NOT_COMPILE = "does not compile"
    DOES_NOT_START = "does not start"
    SAME_CODE = "compiles to the same code"


def run_tool(command: list[str], folder: Path) -> str:
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        raise BenchmarkError(f"{shlex.join(command)} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


def without_option(words: list[str], option: str) -> list[str]:
    at = words.index(option)
    return words[:at] + words[at + 2:]


class Workshop:
    def __init__(self, root: Path, build: Path, scratch: Path) -> None:
        database = build / "compile_commands.json"
        if not database.exists():
            raise BenchmarkError(f"{database} is missing; run `cmake --preset by-file` first")
        self.root = root
        self.build = build
        self.scratch = scratch
        entries = [entry for entry in json.loads(database.read_text())
                   if Path(entry["file"]).is_relative_to(root / "interpreters")]
        if not entries:
            raise BenchmarkError(f"{build} is not a build of {root}")
        self.units = [Path(entry["file"]).relative_to(root).as_posix() for entry in entries]
        # All of interpreters/ is one target, with one set of flags.
        words = shlex.split(entries[0]["command"])
        self.compiler = without_option(without_option(words, "-o"), "-c") + ["-w"]
        run_tool(["ninja", "esodiff"], build)
        words = shlex.split(run_tool(["ninja", "-t", "commands", "-s", "esodiff"], build))[2:]
        self.linker = without_option(words[:words.index("&&")], "-o") + ["-fuse-ld=lld"]
        self.headers = self.precompile()
        self.unchanged: dict[str, bytes] = {}

    def precompile(self) -> Path:
        includes = {line for file in (self.root / "interpreters").glob("**/*.hpp")
                    for line in LIBRARY_INCLUDE.findall(file.read_text(encoding="utf-8"))}
        header = self.scratch / "library.hpp"
        header.write_text("\n".join(sorted(includes)) + "\n")
        compiled = header.with_suffix(".pch")
        run_tool([*self.compiler, "-fpch-instantiate-templates", "-x", "c++-header", str(header),
                  "-o", str(compiled)], self.build)
        return compiled

    def includes(self, path: str, wanted: str) -> bool:
        return path == wanted or any(
            self.includes(name, wanted)
            for name in INCLUDE.findall((self.root / path).read_text(encoding="utf-8")))

    def compile(self, tree: Path, unit: str, output: Path) -> bytes:
        run_tool([self.compiler[0], f"-I{tree}", *self.compiler[1:], "-include-pch",
                  str(self.headers), "-c", str(tree / unit), "-o", str(output)], self.build)
        return output.read_bytes()

    def link(self, objects: list[Path], folder: Path) -> Path:
        program = folder / "esodiff"
        run_tool([self.linker[0], *map(str, objects), *self.linker[1:], "-o", str(program)],
                 self.build)
        return program

    def make(self, mutant: Mutant, folder: Path) -> Path | Reject:
        """The program with the mutant in it."""
        engine = Path(mutant.path).parent
        shutil.copytree(self.root / engine, folder / engine)
        source = (self.root / mutant.path).read_text(encoding="utf-8")
        (folder / mutant.path).write_text(mutant.apply(source), encoding="utf-8")
        objects = []
        differs = False
        for unit in self.units:
            if Path(unit).parent != engine or not self.includes(unit, mutant.path):
                continue
            objects.append(folder / f"{Path(unit).stem}.o")
            if unit not in self.unchanged:
                self.unchanged[unit] = self.compile(self.root, unit, objects[-1])
            try:
                differs |= self.compile(folder, unit, objects[-1]) != self.unchanged[unit]
            except BenchmarkError:
                return Reject.DOES_NOT_COMPILE
        return self.link(objects, folder) if differs else Reject.SAME_CODE
