"""Runs copies of the set-up and CI scripts among stand-ins for the programs that they call."""

import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
TOOLS = "awk basename bash dirname env grep head mkdir mktemp mv realpath rm sed sort touch"

UNVERSIONED = """cmake ninja-build libcli11-dev libfmt-dev libpugixml-dev libtomlplusplus-dev
    libutfcpp-dev nlohmann-json3-dev libbenchmark-dev libgmock-dev libgtest-dev librapidcheck-dev
    eslint flake8 mypy shellcheck afl++ g++ git nodejs parallel python3 python3-selenium""".split()
BROWSER = ["chromium", "chromium-driver"]


def llvm(version):
    return [f"{name}-{version}" for name in ("clang", "lld", "llvm", "clang-format", "clang-tidy")
            ] + [f"libclang-rt-{version}-dev"]


DEBIAN_12 = [*UNVERSIONED, *BROWSER, *llvm(19), "libboost1.81-dev", "openjdk-17-jdk-headless"]
DEBIAN_13 = [*UNVERSIONED, *BROWSER, *llvm(19), "libboost1.83-dev", "openjdk-21-jdk-headless"]
UBUNTU_24_04 = [*UNVERSIONED, *llvm(18), "libboost1.83-dev", "openjdk-17-jdk-headless"]


class ScriptTest(unittest.TestCase):
    def setUp(self):
        self.top = Path(self.enterContext(tempfile.TemporaryDirectory())).resolve()
        self.project = self.top / "esodiff"
        for folder in ("scripts", ".ci"):
            shutil.copytree(ROOT / folder, self.project / folder)
        shutil.copy(ROOT / "CMakeLists.txt", self.project)
        self.bin = self.top / "bin"
        self.bin.mkdir()
        for tool in TOOLS.split():
            (self.bin / tool).symlink_to(shutil.which(tool))

    def stand_in(self, path, body):
        path.write_text(f"#!/usr/bin/env bash\n{body}\n")
        path.chmod(0o755)

    def run_script(self, *words, folder=None, **settings):
        return subprocess.run(words, cwd=folder or self.top, text=True, capture_output=True,
                              env={"PATH": str(self.bin), **settings}, check=False)


class Setup(ScriptTest):
    def setUp(self):
        super().setUp()
        for name in ("apt-get", "apt-cache", "dpkg-query", "dpkg-deb"):
            (self.bin / name).symlink_to(HERE / "fake_apt.sh")
        self.stand_in(self.bin / "sudo", 'exec "$@"')

    def set_up(self, offered, installed=(), conflicts=(), status=0):
        """What is installed afterwards."""
        lists = {"offered": offered, "installed": installed, "conflicts": conflicts}
        for name, lines in lists.items():
            (self.top / name).write_text("".join(f"{line}\n" for line in lines))
        self.result = self.run_script(self.project / "scripts/setup.sh", "build", "test",
                                      SYSTEM=str(self.top))
        self.assertEqual(self.result.returncode, status, self.result.stderr)
        return set((self.top / "installed").read_text().split())

    def test_each_system_gets_versions_that_it_offers(self):
        for system, others in ((DEBIAN_12, ["libboost1.74-dev"]), (UBUNTU_24_04, llvm(17)),
                               (DEBIAN_13, ["libboost1.88-dev", *llvm(18)])):
            self.assertEqual(self.set_up(system + others), set(system))

    def test_an_installed_version_is_used(self):
        installed = self.set_up(DEBIAN_13, ["libboost1.88-dev"])
        self.assertEqual({name for name in installed if "boost" in name}, {"libboost1.88-dev"})

    def test_an_older_boost_stays_and_ours_is_unpacked(self):
        installed = self.set_up(DEBIAN_12, ["libboost1.74-dev"],
                                ["libboost1.81-dev libboost1.74-dev"])
        self.assertEqual(installed, {*DEBIAN_12, "libboost1.74-dev"} - {"libboost1.81-dev"})
        self.assertTrue((self.project / "build/unpacked/usr/share/doc/libboost1.81-dev").exists())

    def test_any_other_removal_stops_it(self):
        self.assertEqual(self.set_up(DEBIAN_12, ["mine"], ["cmake mine"], status=2), {"mine"})
        self.assertIn("would remove mine", self.result.stderr)

    def test_a_package_that_is_not_offered_is_named(self):
        self.assertEqual(self.set_up(set(DEBIAN_12) - {"libfmt-dev"}, status=2), set())
        self.assertIn("neither libfmt-dev", self.result.stderr)

    def test_node_from_elsewhere_is_enough(self):
        self.stand_in(self.bin / "node", "")
        self.assertEqual(self.set_up(DEBIAN_12), set(DEBIAN_12) - {"nodejs"})


class LlvmTool(ScriptTest):
    def chosen(self):
        result = self.run_script(self.project / "scripts/llvm_tool.sh", "clang++")
        return os.path.basename(result.stdout.strip()) or result.returncode

    def test_the_best_installed_version_is_chosen(self):
        self.stand_in(self.bin / "clang++", "echo clang version 14.0.6")
        self.assertEqual(self.chosen(), 2)
        for name in ("clang++", "clang++-18", "clang++-19"):
            self.stand_in(self.bin / name, "echo clang version 21.1.0")
            self.assertEqual(self.chosen(), name)


class CiRun(ScriptTest):
    def output(self):
        self.stand_in(self.project / "scripts/test.sh", "echo tested; env")
        result = self.run_script(self.project / ".ci/run")
        self.assertEqual(result.returncode, 0, result.stderr)
        self.assertIn("tested\n", result.stdout)
        return result.stdout

    def test_what_is_absent_is_skipped_aloud(self):
        output = self.output()
        for setting in ("ESODIFF_EXAMPLES", "ESODIFF_ORACLE_TURN_JAVA", "ESODIFF_SUBJECTS"):
            self.assertIn(f"tests that need {setting} are skipped", output)
            self.assertNotIn(f"{setting}=", output)

    def test_what_is_present_is_passed_on(self):
        subjects = self.top / "shared/subjects"
        subjects.mkdir(parents=True)
        output = self.output()
        self.assertIn(f"ESODIFF_SUBJECTS={subjects}\n", output)
        self.assertNotIn("need ESODIFF_SUBJECTS", output)


class Start(ScriptTest):
    def start(self, *words, fuzz, check):
        self.stand_in(self.project / "scripts/build.sh", "")
        (self.project / "build/release").mkdir(parents=True, exist_ok=True)
        self.stand_in(self.project / "build/release/esodiff",
                      f'echo "ran $*"; case $1 in fuzz) exit {fuzz};; check) exit {check};; esac')
        return self.run_script(self.project / "scripts/start.sh", *words)

    def test_the_status_is_the_campaigns_whatever_the_sample_gives(self):
        for fuzz, check in ((0, 1), (1, 1), (0, 2), (0, 0)):
            result = self.start(fuzz=fuzz, check=check)
            self.assertEqual(result.returncode, fuzz)
            self.assertRegex(result.stdout, "(?s)ran fuzz.*planted.*ran check.*ran report")
            self.assertEqual("That is the planted bug" in result.stdout, check == 1)

    def test_json_stands_alone(self):
        self.assertRegex(self.start("--json", fuzz=0, check=1).stdout, r"\Aran fuzz[^\n]*\n\Z")


class OssFuzzBuild(ScriptTest):
    def build(self, script, **options):
        self.stand_in(self.bin / "cmake", 'echo "$*"; exit 9')
        return self.run_script("bash", script, CXX="c++", CXXFLAGS="-O1", LIB_FUZZING_ENGINE="-l",
                               OUT=str(self.top / "out"), **options)

    def test_the_source_is_found_from_a_copy_of_the_script(self):
        original = self.project / "scripts/oss_fuzz_build.sh"
        copy = shutil.copy(original, self.top / "build.sh")
        for script, options in ((original, {}), (copy, {"folder": self.project}),
                                (copy, {"SRC": str(self.top)})):
            self.assertIn(f"-S {self.project} ", self.build(script, **options).stdout, options)
        self.assertIn("the source of esodiff is not", self.build(copy).stderr)


if __name__ == "__main__":
    unittest.main()
