"""Runs the commands of docs/guides/, and holds the manual to `--help`.

Usage: guides_test.py ESODIFF [CLASS...]. The test subjects must lie beside ESODIFF.

Every code block of a guide is a `console` block. In it, `$ ` starts a command, and a final
backslash continues it. The lines below are all of its standard output, where `...` stands for any
text, or alone for any lines. A last line `[exit N]` gives an exit status other than 0.
"""

from __future__ import annotations

import os
import re
import subprocess
import sys
import tempfile
import unittest
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
DOCS = ROOT / "docs"
ESODIFF = Path(sys.argv[1]).absolute()


@dataclass
class Step:
    command: str
    shown: list[str] = field(default_factory=list)
    status: int = 0


def steps_of_block(block: str) -> list[Step]:
    before, *parts = re.split(r"^\$ ", block, flags=re.MULTILINE)
    if before or not parts:
        raise AssertionError(f"a block must start with a command:\n{block}")
    steps = []
    for part in parts:
        command, *shown = part.replace("\\\n", "").splitlines()
        status = re.fullmatch(r"\[exit (\d+)\]", shown[-1]) if shown else None
        steps.append(Step(command, shown[:-1], int(status[1])) if status else Step(command, shown))
    return steps


def steps_of_guide(text: str) -> list[Step]:
    fence = re.compile(r"^```console\n(.*?)^```$", re.MULTILINE | re.DOTALL)
    if unchecked := re.search(r"^( *```|    ).*", fence.sub("", text), re.MULTILINE):
        raise AssertionError(f"code outside a console block would not be run: {unchecked[0]}")
    steps = [step for block in fence.findall(text) for step in steps_of_block(block)]
    if not steps:
        raise AssertionError("the guide has no commands")
    return steps


def shows(shown: list[str], output: str) -> bool:
    pattern = "".join(
        r"(?:.*\n)*" if line == "..." else ".*".join(map(re.escape, line.split("..."))) + r"\n"
        for line in shown)
    lines = "".join(line.rstrip() + "\n" for line in output.splitlines())
    return re.fullmatch(pattern, lines) is not None


def follow(guide: str) -> None:
    """Runs a guide's commands in an empty folder, and raises at the first that goes otherwise."""
    environment = {name: value for name, value in os.environ.items()
                   if not name.startswith("ESODIFF_")}
    environment["PATH"] = f"{ESODIFF.parent}{os.pathsep}{os.environ['PATH']}"
    with tempfile.TemporaryDirectory() as folder:
        for step in steps_of_guide(guide):
            result = subprocess.run(
                ["bash", "-o", "pipefail", "-c", step.command], cwd=folder, env=environment,
                stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8", errors="replace",
                timeout=120, check=False)
            if result.returncode != step.status or not shows(step.shown, result.stdout):
                raise AssertionError("\n".join([
                    f"$ {step.command}", f"--- the guide shows, with exit status {step.status}:",
                    *step.shown, f"--- it gave, with exit status {result.returncode}:",
                    result.stdout, "--- and on standard error:", result.stderr]))


def page(name: str) -> str:
    return (DOCS / name).read_text(encoding="utf-8")


def help_of(*command: str) -> str:
    return subprocess.check_output([ESODIFF, *command, "--help"], encoding="utf-8")


class AmbiguitiesGuide(unittest.TestCase):
    def test_commands_do_what_it_shows(self) -> None:
        follow(page("guides/ambiguities.md"))


class RegressionGuide(unittest.TestCase):
    def test_commands_do_what_it_shows(self) -> None:
        follow(page("guides/regression.md"))


class OptimizationGuide(unittest.TestCase):
    def test_commands_do_what_it_shows(self) -> None:
        follow(page("guides/optimization.md"))


class GuideChecker(unittest.TestCase):
    def test_passes_a_true_guide(self) -> None:
        follow("Text.\n\n```console\n$ seq 9 12 \\\n  > file\n$ cat file; false\n"
               "9\n...\n1...\n[exit 1]\n```\n")

    def test_fails_a_false_guide(self) -> None:
        blocks = {
            "a wrong line": "$ echo one\ntwo\n",
            "part of a line": "$ echo one two\none\n",
            "lines out of order": "$ seq 3\n...\n3\n...\n2\n...\n",
            "a line left out": "$ seq 3\n1\n3\n",
            "a failure": "$ false\n",
            "a failure in a pipe": "$ false | cat\n",
            "another exit status": "$ exit 2\n[exit 1]\n",
            "no prompt": "true\n",
        }
        guides = {flaw: f"```console\n{block}```\n" for flaw, block in blocks.items()}
        guides["no commands"] = "Only text.\n"
        guides["another kind of block"] = "```console\n$ true\n```\n\n```sh\nfalse\n```\n"
        guides["an indented block"] = "```console\n$ true\n```\n\n    false\n"
        for flaw, guide in guides.items():
            with self.subTest(flaw), self.assertRaises(AssertionError):
                follow(guide)

    def test_every_guide_has_a_test(self) -> None:
        tests = Path(__file__).with_name("CMakeLists.txt").read_text(encoding="utf-8")
        for guide in (DOCS / "guides").glob("*.md"):
            self.assertIn(f"{guide.stem.title()}Guide", tests)


class Manual(unittest.TestCase):
    def setUp(self) -> None:
        listed = help_of().partition("Commands:\n")[2].partition("\n\n")[0]
        self.commands = [line.split()[0] for line in listed.splitlines()]
        self.assertIn("fuzz", self.commands)
        self.reference = page("commands.md")

    def test_reference_has_every_command(self) -> None:
        headings = re.findall(r"^### `(\w+)", self.reference, re.MULTILINE)
        self.assertCountEqual(headings, self.commands)

    def test_reference_has_every_option_and_no_other(self) -> None:
        option = re.compile(r"--[a-z][a-z-]*")
        helps = help_of() + "".join(help_of(command) for command in self.commands)
        self.assertEqual(set(option.findall(self.reference)), set(option.findall(helps)))

    def test_readme_lists_every_page(self) -> None:
        readme = (ROOT / "README.md").read_text(encoding="utf-8")
        pages = [str(path.relative_to(ROOT)) for path in DOCS.rglob("*.md")]
        self.assertEqual([name for name in pages if f"]({name})" not in readme], [])


if __name__ == "__main__":
    unittest.main(argv=[sys.argv[0], *sys.argv[2:]])
