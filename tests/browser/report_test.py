"""Drives the HTML report of a real finding, and the page of a survey, in headless Chromium.

Usage: report_test.py ESODIFF [FOLDER]. With FOLDER, screenshots are saved there.
"""

from __future__ import annotations

import json
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import NoReturn


def skip(reason: str) -> NoReturn:
    print(f"skipped: {reason}")
    sys.exit(77)


try:
    from selenium.webdriver.chrome.options import Options
    from selenium.webdriver.chrome.service import Service
    from selenium.webdriver.chrome.webdriver import WebDriver
    from selenium.webdriver.common.by import By
    from selenium.webdriver.common.keys import Keys
    from selenium.webdriver.remote.webelement import WebElement
    from selenium.webdriver.support.wait import WebDriverWait
except ImportError:
    skip("python3-selenium is not installed")

CHROMIUM = shutil.which("chromium") or skip("chromium is not installed")
DRIVER = shutil.which("chromedriver") or skip("chromium-driver is not installed")
ESODIFF = str(Path(sys.argv[1]).resolve())
SCREENSHOTS = Path(sys.argv[2]) if len(sys.argv) > 2 else None

QUIRK = "question-turns=accumulator"
MARKUP = "</script><img src=x><!--&amp;"


def start_browser(profile: Path) -> WebDriver:
    options = Options()
    options.binary_location = CHROMIUM
    flags = [
        "--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
        "--disable-background-networking", "--disable-component-update", "--disable-sync",
        f"--user-data-dir={profile}", "--window-size=1060,1000",
    ]
    for flag in flags + (["--no-sandbox"] if os.geteuid() == 0 else []):
        options.arguments.append(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    return WebDriver(service=Service(DRIVER), options=options)


class ReportTest(unittest.TestCase):
    folder: Path
    browser: WebDriver

    @classmethod
    def setUpClass(cls) -> None:
        cls.folder = Path(tempfile.mkdtemp())
        cls.addClassCleanup(shutil.rmtree, cls.folder, ignore_errors=True)
        # The subject is esodiff's own reference with a quirk switched on.
        cls.esodiff(1, "check", "clockwise", "--profile", "standard", "--cases", "200",
                    "--seed", "1", "--jobs", "1", "--out", "out", "--",
                    "esodiff", "run", "--lang", "clockwise", "--reading", QUIRK, "{program}")
        cls.browser = start_browser(cls.folder / "profile")
        cls.addClassCleanup(cls.browser.quit)

    @classmethod
    def esodiff(cls, status: int, *words: str) -> str:
        path = f"{Path(ESODIFF).parent}{os.pathsep}{os.environ['PATH']}"
        result = subprocess.run([ESODIFF, *words], cwd=cls.folder, env={**os.environ, "PATH": path},
                                capture_output=True, text=True)
        assert result.returncode == status, result
        return result.stdout

    def tearDown(self) -> None:
        self.assertEqual(self.browser.get_log("browser"), [])  # type: ignore[no-untyped-call]
        if SCREENSHOTS:
            name = self.id().rpartition(".test_")[2]
            (SCREENSHOTS / f"{name}.png").write_bytes(self.browser.get_screenshot_as_png())

    def open_report(self, store: str) -> None:
        self.browser.get((self.folder / self.esodiff(0, "report", store).strip()).as_uri())

    def finding_file(self) -> Path:
        (file,) = (self.folder / "out" / "findings").glob("*.json")
        return file

    def find(self, selector: str) -> WebElement:
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def find_all(self, selector: str) -> list[WebElement]:
        return self.browser.find_elements(By.CSS_SELECTOR, selector)

    def step(self) -> int:
        return int(self.find(".position").text.split()[1])

    def marked_pcs(self, side: int) -> list[tuple[int, int, str]]:
        """Where the page draws the PCs of one side, and their headings."""
        found = self.browser.execute_script(  # type: ignore[no-untyped-call]
            """const place = (node) => [...node.parentNode.children].indexOf(node);
               return [...arguments[0].querySelectorAll(".pc")].map((cell) =>
                 [place(cell), place(cell.parentNode),
                  HEADINGS.find((heading) => cell.classList.contains(heading))]);""",
            self.find_all(".side")[side])
        return [(x, y, heading) for x, y, heading in found]

    def test_stepping(self) -> None:
        trace = json.loads(self.esodiff(1, "trace", str(self.finding_file()), "--json"))
        parting = trace["difference"]["step"]

        def expect_step(step: int) -> None:
            self.assertEqual(self.step(), step)
            self.assertEqual(self.find(".agreement").text, "differ" if step == parting else "agree")
            sides = trace["difference"]["sides"] if step == parting else [trace["steps"][step]] * 2
            for side, machine in enumerate(sides):
                self.assertEqual(self.marked_pcs(side),
                                 [(pc["x"], pc["y"], pc["heading"]) for pc in machine["pcs"]])

        self.open_report("out")
        self.assertIn("1 finding", self.find("#verdict").text)
        self.assertIn(QUIRK, self.find(".cause h3").text)
        self.assertIn("not the subject itself", self.find(".player .note").text)
        expect_step(parting)
        self.find("button.start").click()
        for step in range(parting):
            expect_step(step)
            self.find("button.forward").click()
        expect_step(parting)
        self.find("button.back").click()
        expect_step(parting - 1)
        self.find(".player").send_keys(Keys.HOME, Keys.LEFT, Keys.RIGHT)
        expect_step(1)
        self.find("input[type=range]").send_keys(Keys.PAGE_DOWN)
        expect_step(0)
        self.find("button.jump").click()
        expect_step(parting)
        self.find("button.back").click()
        self.find("button.play").click()
        WebDriverWait(self.browser, 10).until(lambda _: self.find("button.play").text == "Play")
        expect_step(parting)
        self.assertTrue(self.find_all(".side .differs"))

    def test_markup(self) -> None:
        finding = json.loads(self.finding_file().read_text())
        finding["program"] = ["".join(finding["program"]).rstrip("\n"), "\n", MARKUP]
        finding["actual"]["output_hex"] = MARKUP.encode().hex()
        finding["detail"] = finding["oracle"] = MARKUP
        findings = self.folder / "markup" / "findings"
        findings.mkdir(parents=True)
        (findings / "markup.json").write_text(json.dumps(finding))
        (findings / "<img src=x>.json").write_text("{")

        self.open_report("markup")
        self.assertTrue(self.find("pre.program").text.endswith(MARKUP))
        last_row = self.find_all(".side:first-child .row")[-1]
        self.assertEqual(last_row.get_property("textContent"), MARKUP)
        self.assertIn(f'"{MARKUP}"', self.find(".outcomes").text)
        self.assertIn("<img src=x>.json", self.find("#problems").text)
        self.assertEqual(self.find_all("img"), [])
        self.assertEqual(len(self.find_all("script")), 2)

    def test_departure(self) -> None:
        # Far enough into the run and the row that neither is shown from its start.
        finding = json.loads(self.finding_file().read_text())
        finding.update(program="+" * 400 + "?R\n" + "R".ljust(401) + "R", explained_by=[],
                       max_steps=2000)
        finding["departure"].update(step=401, line=1, column=401, situation=MARKUP)
        file = self.folder / "located" / "findings" / "located.json"
        file.parent.mkdir(parents=True)
        file.write_text(json.dumps(finding))

        self.open_report("located")
        self.assertIn("1 finding, 1 against a rule", self.find("#verdict").text)
        self.assertEqual(self.find(".cause h3 .badge").text, "rule")
        self.assertEqual(self.find(".cause h3 code").text, finding["departure"]["rule"])
        at, sentence, situation = (part.text for part in self.find_all("dl.departure dd"))
        self.assertEqual(at, "line 1, column 401, step 401")
        self.assertEqual(sentence, self.find(".cause .head p").text)
        self.assertTrue(situation.startswith(f"{MARKUP}: should "))
        self.assertEqual(self.find_all("img"), [])
        self.assertEqual((self.step(), self.find(".cell.departure").text), (401, "?"))
        self.find("button.back").click()
        self.assertEqual(self.find_all(".cell.departure"), [])
        self.find("button.jump").click()
        self.assertEqual((self.step(), self.find(".cell.departure").text), (401, "?"))

        lines = self.esodiff(0, "trace", str(file)).replace("`", "").splitlines()
        rule = next(at for at, line in enumerate(lines) if sentence in line)
        steps = [line.split()[0] for line in lines[:rule] if line[:6].strip().isdigit()]
        self.assertEqual(steps[-1], "401")
        self.assertNotIn(at, self.esodiff(0, "trace", str(file), "--reading", QUIRK))

    def test_other_reading(self) -> None:
        shutil.copytree(self.folder / "out", self.folder / "other")
        (file,) = (self.folder / "other" / "campaigns").glob("*.json")
        record = json.loads(file.read_text())
        record["oracles"][0]["inferred"] = {"crlf": "other"}
        file.write_text(json.dumps(record))
        self.open_report("other")
        badge = self.find(".matrix .badge[title]")
        self.assertEqual(badge.text, "other")
        self.assertTrue(badge.find_element(By.XPATH, "ancestor::tr").text.startswith("crlf"))

    def test_witness(self) -> None:
        self.esodiff(0, "fuzz", "turn", "--cases", "200", "--jobs", "1", "--out", "clean")
        self.open_report("clean")
        self.assertIn("No findings", self.find("#verdict").text)
        self.assertEqual(self.find_all("#findings, .player"), [])
        self.assertIn("generator", self.find(".tallies").text)
        self.find(".matrix button").click()
        self.assertEqual(self.find(".witness .agreement").text, "differ")

    def test_survey_of_twelve(self) -> None:
        def subject(*bug: str) -> list[str]:
            return ["--", "subject_clockwise", *bug, "{program}"]

        # It refuses the program that holds the markup, which so becomes its example of a gap.
        (self.folder / "picky.sh").write_text(
            f"grep -qF '{MARKUP}' \"$1\" && exit 1\nexec subject_clockwise \"$1\"\n")
        (self.folder / "markup.json").write_text(json.dumps(
            {"format": 1, "language": "clockwise", "program": f" R\nRR\n{MARKUP}"}))
        commands = subject("--bug", "negative-is-zero") * 2 + subject("--bug", "drops-nul")
        commands += ["--", "sh", "picky.sh", "{program}"] + subject() * 6
        commands += ["--", "esodiff", "run", "--reading", "edge=halt", "{program}"]
        commands += ["--", "esodiff", "run", "--reading", "input-bits=8", "{program}"]
        survey = json.loads(self.esodiff(
            1, "survey", "clockwise", "--cases", "20", "--seed", "1", "--no-corpus", "--corpus",
            "markup.json", "--out", "survey", "--json", "--name", MARKUP, *commands))
        self.browser.set_window_size(1500, 1000)
        self.addCleanup(self.browser.set_window_size, 1060, 1000)
        self.browser.get((self.folder / survey["files"]["html"]).as_uri())

        names = [one.get_property("textContent") for one in self.find_all("#questions thead th")]
        self.assertEqual(names[1:], [one["name"] for one in survey["subjects"]])
        self.assertEqual((len(names), names[1]), (13, MARKUP))
        self.assertIn(f"{MARKUP}, {names[2]}", self.find("#disputes .answers").text)
        self.assertIn("evidence, not proof", self.find("#disputes").text)
        faults = self.browser.execute_script(  # type: ignore[no-untyped-call]
            """const cells = [...document.querySelectorAll(".grid button")];
               return [document.body.scrollWidth > innerWidth,
                 cells.filter((cell) => cell.scrollWidth > cell.clientWidth).length,
                 cells.filter((cell) => {
                   cell.click();
                   const plays = cell.closest("tr").nextSibling.querySelector(".player");
                   cell.click();
                   return !plays;
                 }).map((cell) => cell.closest("tr").querySelector("code").textContent)];""")
        self.assertEqual(faults, [False, 0, []])
        self.find("#rules button.bad").send_keys(Keys.ENTER)
        self.assertIn("drops-nul", self.find("#rules .stage h3").text)
        self.find("#questions button[title='picky: other']").send_keys(Keys.ENTER)
        self.assertIn(MARKUP, self.find("#questions pre.program").text)
        self.find("#questions button[title$=': 8']").send_keys(Keys.ENTER)
        self.assertEqual(self.find("#questions .agreement").text, "differ")
        self.assertEqual(self.find_all("img"), [])
        self.assertEqual(len(self.find_all("script")), 2)


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
