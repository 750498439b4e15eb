"""The mutation benchmark's edits, and what it counts as found."""

import sys
import tempfile
import unittest
from pathlib import Path

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "scripts"))

from mutation.mutants import Mutant, shuffled_mutants  # noqa: E402
from mutation.report import Report  # noqa: E402
from mutation.results import Journal, Label, Result  # noqa: E402
from mutation.targets import Subject  # noqa: E402
from mutation.trial import Ending, Trial  # noqa: E402
from mutation.workshop import Reject  # noqa: E402

SUBJECT = '''"""Adds 1,
or 2."""
import sys
text = open(sys.argv[1]).read()  # 3 + 4
print("found 5", text == "+")
'''
FINDING = {"kind": "output", "departure": {"rule": "add", "command": "+"}}


def trial(status, seconds=10):
    return Trial(10, seconds, 0, status, {"findings": [FINDING] if status == 1 else []})


def report(first, label=None, **further):
    mutant = Mutant("id", "turn", "bound", "py/turn.py", 1, "a < b", "a <= b")
    return Report([Result("py/turn", mutant, trial(0), first, further)], [],
                  {"id": label} if label else {})


class MutationTest(unittest.TestCase):
    def setUp(self):
        self.top = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.source = self.top / "py" / "turn.py"
        self.source.parent.mkdir()
        self.source.write_text(SUBJECT)

    def test_edits_leave_comments_and_messages_alone(self):
        mutants = shuffled_mutants("turn", self.top, [self.source], 1)
        self.assertCountEqual([mutant.after for mutant in mutants], [
            "text = open(sys.argv[2]).read()  # 3 + 4",
            'print("found 5", text != "+")',
            'print("found 5", text == "~")'])

    def test_a_mutant_that_never_reads_its_program_is_excluded(self):
        subject = Subject(self.source, Path("esodiff"), self.top)
        folder = self.top / "copy"
        folder.mkdir()
        self.assertEqual([mutant.line for mutant in subject.mutants(1)
                          if subject.make(mutant, folder) is Reject.DOES_NOT_START], [4])
        self.assertEqual(self.source.read_text(), SUBJECT)

    def test_only_a_finding_in_time_is_found(self):
        self.assertTrue(report(trial(1)).meets_target())
        for first, ending in ((trial(1, seconds=16), Ending.HUNG), (trial(124, 40), Ending.HUNG),
                              (trial(2), Ending.GAVE_UP), (trial(-11), Ending.CRASHED),
                              (trial(0), Ending.SURVIVED)):
            self.assertIs(first.ending, ending)
            self.assertFalse(report(first, longer=trial(1)).meets_target())

    def test_labels_expose_a_wrong_rule_and_a_false_alarm(self):
        for label, words in ((Label("bug", rules=["add"]), "Rule named: right (1)"),
                             (Label("bug", rules=["move"]), "Rule named: wrong (1)"),
                             (Label("allowed"), "False alarms: 1")):
            self.assertIn(words, report(trial(1), label).markdown(with_rules=True))

    def test_a_run_gets_no_second_chance(self):
        Journal(self.top).trial("id", "first", lambda: trial(0))
        self.assertEqual(Journal(self.top).trial("id", "first", lambda: trial(1)), trial(0))


if __name__ == "__main__":
    unittest.main()
