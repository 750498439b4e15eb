"""Runs the commands of the manual, and holds the rest of it to `--help` and to the files.

Usage: guides_test.py ESODIFF [CLASS...]. The test subjects must lie beside ESODIFF.

The `console` blocks of a page run in one folder. In them, `$ ` starts a command, and a final
backslash continues it. The lines below are all of its standard output, where `...` stands for any
text, or alone for any lines. A last line `[exit N]` gives an exit status other than 0. `--time`
gives way to a few seeded cases, so that the run is quick and repeats.

A block after `<!-- File: NAME -->` is written to that file. An `sh` block is not run here. It opens
with `# Needs an original.`, or follows `<!-- Run by: PATH... -->`, which names the tests that do.
"""

from __future__ import annotations

import os
import re
import shlex
import subprocess
import sys
import tempfile
import unittest
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
ESODIFF = Path(sys.argv[1]).absolute()

MOST_WORDS = 12_000
FEW_CASES = "--cases 20 --seed 1 --jobs 1"
BLOCK = re.compile(r"^(?:<!-- (?P<mark>[^:\n]+): (?P<names>[^\n]+) -->\n)?"
                   r"```(?P<kind>\w*)\n(?P<body>.*?)^```$", re.MULTILINE | re.DOTALL)
DATA_KINDS = ("text", "json", "toml", "cpp", "cmake")
OPTION = re.compile(r"(?<![\w-])--[a-z][a-z-]*")

EVERY_PAGE = {str(path.relative_to(ROOT)): path.read_text(encoding="utf-8")
              for path in [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]}
MANUAL = {name: text for name, text in EVERY_PAGE.items()
          if not name.startswith("docs/languages/") and "<!-- Generated:" not in text}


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


def check_is_run_elsewhere(block: re.Match[str]) -> None:
    if block["body"].startswith("# Needs an original.\n"):
        return
    if block["mark"] != "Run by" or not all((ROOT / name).is_file()
                                            for name in block["names"].split()):
        raise AssertionError(f"no test is named for:\n{block['body']}")


def steps_of_page(text: str) -> list[Step]:
    if stray := re.search(r"^( *```|    ).*", BLOCK.sub("", text), re.MULTILINE):
        raise AssertionError(f"code outside a fenced block would not be run: {stray[0]}")
    steps = []
    for block in BLOCK.finditer(text):
        if block["kind"] == "console":
            steps += steps_of_block(block["body"])
        elif block["kind"] == "sh":
            check_is_run_elsewhere(block)
        elif block["kind"] not in DATA_KINDS or re.search(r"^(\$|esodiff) ", block["body"], re.M):
            raise AssertionError(f"this block would not be run:\n{block['body']}")
        elif block["mark"] == "File":
            steps.append(Step(f"printf %s {shlex.quote(block['body'])} > {block['names']}"))
    return steps


def shows(shown: list[str], output: str) -> bool:
    pattern = "".join(
        r"(?:.*\n)*" if line == "..." else ".*".join(map(re.escape, line.split("..."))) + r"\n"
        for line in shown)
    lines = "".join(line.rstrip() + "\n" for line in output.splitlines())
    return re.fullmatch(pattern, lines) is not None


def follow(text: str) -> None:
    """Runs a page's commands in a new folder, and raises at the first that goes otherwise."""
    steps = steps_of_page(text)
    if not steps:
        raise AssertionError("the page has no commands")
    environment = {name: value for name, value in os.environ.items()
                   if not name.startswith("ESODIFF_")}
    environment["PATH"] = f"{ESODIFF.parent}{os.pathsep}{os.environ['PATH']}"
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "samples").symlink_to(ROOT / "samples")
        for step in steps:
            command = re.sub(r"--time \d+s", FEW_CASES, step.command)
            result = subprocess.run(
                ["bash", "-o", "pipefail", "-c", command], cwd=folder, env=environment,
                stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8", errors="replace",
                timeout=120, check=False)
            if result.returncode != step.status or not shows(step.shown, result.stdout):
                raise AssertionError("\n".join([
                    f"$ {command}", f"--- the page shows, with exit status {step.status}:",
                    *step.shown, f"--- it gave, with exit status {result.returncode}:",
                    result.stdout, "--- and on standard error:", result.stderr]))


def anchors_of(text: str) -> set[str]:
    headings = re.findall(r"^#+ (.*)", BLOCK.sub("", text), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def leads_somewhere(page: str, link: str) -> bool:
    file, _, anchor = link.partition("#")
    target = (ROOT / page).parent / file if file else ROOT / page
    return target.exists() and (
        not anchor or anchor in anchors_of(target.read_text(encoding="utf-8")))


class Readme(unittest.TestCase):
    page = "README.md"

    def test_commands_do_what_it_shows(self) -> None:
        follow(MANUAL[self.page])


class RegressionGuide(Readme):
    page = "docs/regression.md"


class AmbiguitiesGuide(Readme):
    page = "docs/catalogue.md"


class OtherPages(unittest.TestCase):
    def test_commands_do_what_they_show(self) -> None:
        tested = {guide.page for guide in (Readme, RegressionGuide, AmbiguitiesGuide)}
        for name in sorted(MANUAL.keys() - tested):
            with self.subTest(name):
                if steps_of_page(MANUAL[name]):
                    follow(MANUAL[name])


class GuideChecker(unittest.TestCase):
    def test_passes_a_true_guide(self) -> None:
        follow("Text.\n\n```console\n$ seq 9 12 \\\n  > file\n$ cat file; false\n"
               "9\n...\n1...\n[exit 1]\n```\n\n<!-- File: a -->\n```text\nit's\n```\n\n"
               "```console\n$ cat a\nit's\n```\n\n```sh\n# Needs an original.\nfalse\n```\n")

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
        unrun = {
            "an unmarked script": "```sh\nfalse\n```\n",
            "a missing test": "<!-- Run by: absent.sh -->\n```sh\nfalse\n```\n",
            "another kind of block": "```bash\nfalse\n```\n",
            "a command as text": "```text\nesodiff fuzz\n```\n",
            "an indented block": "    false\n",
        }
        guides = {flaw: f"```console\n{block}```\n" for flaw, block in blocks.items()}
        guides |= {flaw: f"```console\n$ true\n```\n\n{block}" for flaw, block in unrun.items()}
        guides["no commands"] = "Only text.\n"
        for flaw, guide in guides.items():
            with self.subTest(flaw), self.assertRaises(AssertionError):
                follow(guide)


class Manual(unittest.TestCase):
    def test_options_page_is_current(self) -> None:
        generated = subprocess.check_output([ROOT / "scripts/options_page.sh", ESODIFF],
                                            encoding="utf-8")
        self.assertIn("\n## fuzz\n", generated)
        self.assertEqual(EVERY_PAGE["docs/options.md"], generated,
                         "run: scripts/options_page.sh build/release/esodiff > docs/options.md")

    def test_names_only_options_that_exist(self) -> None:
        of_other_programs = {"--bug", "--store"}
        known = set(OPTION.findall(EVERY_PAGE["docs/options.md"])) | of_other_programs
        for name, text in MANUAL.items():
            with self.subTest(name):
                self.assertEqual(set(OPTION.findall(BLOCK.sub("", text))) - known, set())

    def test_links_lead_somewhere(self) -> None:
        links = [(name, link) for name, text in EVERY_PAGE.items()
                 for link in re.findall(r"\]\(([\w./#-]+)\)", BLOCK.sub("", text))]
        self.assertIn(("README.md", "docs/options.md"), links)
        self.assertEqual([link for link in links if not leads_somewhere(*link)], [])

    def test_readme_lists_every_page(self) -> None:
        unlisted = [name for name in EVERY_PAGE if f"]({name})" not in MANUAL["README.md"]]
        self.assertEqual(unlisted, ["README.md"])

    def test_stays_short(self) -> None:
        self.assertLessEqual(sum(len(text.split()) for text in MANUAL.values()), MOST_WORDS)


if __name__ == "__main__":
    unittest.main(argv=[sys.argv[0], *sys.argv[2:]])
