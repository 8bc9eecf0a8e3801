"""The set-up that scripts/run and scripts/test do, in a copy of scripts/ with stand-ins for apt, Meson and Ninja."""
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
DEBIAN_12 = 'ID=debian\nVERSION_ID="12"\n'

# Each notes its call, and is as noisy and as hungry for input as the real one.
PROLOGUE = '#!/bin/bash\necho "${0##*/} $*" >>"$STATE/calls"\n'
STAND_INS = {
    "id": 'echo "${FAKE_UID:-0}"',
    "sudo": 'exec "$@"',
    "dpkg-query": 'cat "$STATE/packages"',
    "apt-cache": """grep -oE '[a-z][-a-z0-9+]+' "$STATE/checkout/scripts/lib/packages.sh" |
        grep -xvE "${UNKNOWN:-}" """,
    "apt-get": """cat; echo apt noise
        case " $* " in
          *" update "*) exit "${UPDATE_STATUS:-0}" ;;
          *) [[ -z $INSTALL_FAILS ]] && printf 'installed %s\\n' "$@" >>"$STATE/packages" ;;
        esac""",
    "meson": """cat >/dev/null; echo meson noise
        if [[ $1 == test ]]; then echo "data: $SERIATIM_DATA"; exit "${TEST_STATUS:-0}"; fi
        mkdir -p "$2" && exit "${SETUP_STATUS:-0}" """,
    "ninja": """program=$2/src/cli/seriatim
        if [[ $3 == -n ]]; then [[ -f $program ]] && echo 'ninja: no work to do.'; exit 0; fi
        cat; echo ninja noise; mkdir -p "${program%/*}"; cp "$STATE/program" "$program" """,
}
PROGRAM = '#!/bin/bash\npwd; printf "<%s>" "$@"; cat; exit "${PROGRAM_STATUS:-0}"\n'
REAL_TOOLS = "basename bash cat cp dirname echo env flock grep mkdir nproc readlink rm sed sort tail xargs".split()


class Machine(unittest.TestCase):
    def setUp(self):
        self.state = Path(self.enterContext(tempfile.TemporaryDirectory(prefix="with space "))).resolve()
        self.checkout = self.state / "checkout"
        shutil.copytree(ROOT / "scripts", self.checkout / "scripts")
        self.bin = self.state / "bin"
        self.bin.mkdir()
        # Nothing else is on PATH, so the real apt-get is out of reach.
        for tool in REAL_TOOLS:
            (self.bin / tool).symlink_to(shutil.which(tool, path="/usr/bin:/bin") or shutil.which(tool))
        programs = {self.bin / name: PROLOGUE + body for name, body in STAND_INS.items()}
        for path, text in {**programs, self.state / "program": PROGRAM}.items():
            path.write_text(text)
            path.chmod(0o755)
        (self.state / "packages").write_text("installed bash\n")
        (self.state / "os-release").write_text(DEBIAN_12)

    def start(self, script, *arguments, **variables):
        environment = {"PATH": self.bin, "STATE": self.state, "SERIATIM_OS_RELEASE": self.state / "os-release"}
        return subprocess.Popen([self.checkout / "scripts" / script, *arguments], cwd=self.state, text=True,
                                env=environment | variables, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                stderr=subprocess.PIPE)

    def script(self, script, *arguments, stdin="", **variables):
        (self.state / "calls").write_text("")
        with self.start(script, *arguments, **variables) as process:
            self.out, self.err = process.communicate(stdin)
        return process.returncode

    def calls(self, pattern):
        return [line for line in (self.state / "calls").read_text().splitlines() if re.match(pattern, line)]

    def asked_for(self):
        [call] = self.calls("apt-get .* install ")
        return {word for word in call.split(" install ")[1].split() if not word.startswith("-")}


class Run(Machine):
    def test_the_command_alone_has_the_streams_the_status_and_the_directory(self):
        self.assertEqual(self.script("run", "solve", "a b", "", "*", stdin="input", PROGRAM_STATUS="7"), 7)
        self.assertEqual(self.out, f"{self.state}\n<solve><a b><><*>input")

    def test_a_bare_machine_gets_a_compiler_and_nothing_for_tests(self):
        self.assertEqual(self.script("run"), 0)
        self.assertLessEqual({"g++", "meson", "pkgconf", "libgmp-dev"}, self.asked_for())
        self.assertFalse({"coq", "chromium", "libgtest-dev", "clang-19"} & self.asked_for())
        self.assertRegex(self.err, r"installing the missing packages: .*g\+\+")
        self.assertRegex(self.calls("apt-get")[0], "update$")
        self.assertEqual(self.calls("sudo"), [])

    def test_only_the_command_is_built_and_under_build(self):
        self.script("run")
        self.assertEqual(self.calls("ninja")[-1], f"ninja -C {self.checkout}/build/main src/cli/seriatim")
        self.assertIn("-Dtests=false", self.calls("meson")[0])
        self.assertEqual(sorted(os.listdir(self.checkout)), ["build", "scripts"])

    def test_a_second_run_is_silent_and_sets_nothing_up(self):
        self.script("run")
        self.assertEqual(self.script("run"), 0)
        self.assertEqual((self.err, self.calls("apt-get|meson")), ("", []))

    def test_only_missing_packages_are_installed_and_removed_ones_are_missing(self):
        self.script("run")
        packages = self.state / "packages"
        packages.write_text(packages.read_text().replace("installed meson\n", "config-files meson\n")
                            .replace("installed g++\n", "installed g++-12\n"))
        self.script("run")
        self.assertEqual(self.asked_for(), {"g++", "meson"})

    def test_another_user_goes_through_sudo(self):
        self.assertEqual(self.script("run", FAKE_UID="1000"), 0)
        self.assertEqual(len(self.calls("sudo .*apt-get")), 2)

    def test_without_sudo_it_gives_the_command_for_root(self):
        (self.bin / "sudo").unlink()
        self.assertEqual(self.script("run", FAKE_UID="1000"), 3)
        self.assertRegex(self.err, "as root: apt-get install .*meson")
        self.assertEqual(self.calls("apt-get|meson"), [])

    def test_a_failed_update_is_survived_and_a_failed_install_is_not(self):
        self.assertEqual(self.script("run", INSTALL_FAILS="yes"), 3)
        self.assertIn("could not install", self.err)
        self.assertEqual(self.calls("meson"), [])
        self.assertEqual(self.script("run", UPDATE_STATUS="100"), 0)

    def test_another_system_with_apt_gets_the_names_that_it_knows(self):
        (self.state / "os-release").write_text('ID=ubuntu\nVERSION_ID="24.04"\n')
        self.assertEqual(self.script("run", UNKNOWN="pkgconf|libcli11-dev"), 0)
        self.assertEqual({"pkgconf", "pkg-config", "libcli11-dev", "g++"} & self.asked_for(), {"pkg-config", "g++"})
        self.assertIn("apt has no libcli11-dev", self.err)
        self.assertIn("-Dwerror=false", self.calls("meson setup")[0])
        self.script("run")
        self.assertEqual(self.asked_for(), {"libcli11-dev"})

    def test_when_told_to_and_without_apt_it_lists_the_packages_and_builds(self):
        for variables in {"SERIATIM_INSTALL": "no"}, {}:
            shutil.rmtree(self.checkout / "build", ignore_errors=True)
            self.assertEqual(self.script("run", **variables), 0)
            self.assertRegex(self.err, "nothing is installed.*libboost-dev.* pkgconf ")
            self.assertEqual(self.calls("apt-get|sudo"), [])
            (self.bin / "apt-get").unlink(missing_ok=True)

    def test_a_failed_set_up_is_shown_and_tried_again(self):
        self.assertEqual(self.script("run", SETUP_STATUS="1"), 3)
        self.assertIn("meson noise", self.err)
        self.assertEqual(self.out, "")
        self.assertEqual(self.script("run"), 0)

    def test_new_options_set_the_build_up_again(self):
        self.script("run")
        self.script("run", SERIATIM_MESON_ARGS="-Ddebug=true -Doptimization=1")
        self.assertRegex(self.calls("meson")[0], "-Ddebug=true -Doptimization=1$")

    def test_both_ends_of_a_pipe_set_up_once(self):
        for process in [self.start("run"), self.start("run")]:
            process.communicate("")
            self.assertEqual(process.returncode, 0)
        self.assertEqual(len(self.calls("apt-get .* install |meson setup")), 2)


class Test(Machine):
    def test_it_adds_what_the_tests_and_proofs_need(self):
        self.script("run")
        self.assertEqual(self.script("test"), 0)
        self.assertLessEqual({"coq", "python3-z3", "libgtest-dev", "chromium"}, self.asked_for())
        self.assertNotIn("g++", self.asked_for())

    def test_it_keeps_what_run_built_and_run_keeps_the_tests(self):
        self.script("run")
        self.assertIn("-Dwerror=true", self.calls("meson setup")[0])
        (self.checkout / "build/main/object").touch()
        self.script("test")
        [call] = self.calls("meson setup")
        self.assertRegex(call, "build/main .*--reconfigure -Dtests=true .*-Dproofs=enabled")
        self.assertTrue((self.checkout / "build/main/object").exists())
        for script in "run", "test":
            self.assertEqual((self.script(script), self.calls("meson setup")), (0, []))

    def test_the_users_options_have_the_last_word(self):
        self.script("test", SERIATIM_MESON_ARGS="-Dproofs=disabled")
        self.assertRegex(self.calls("meson setup")[-1], "-Dproofs=enabled -Dproofs=disabled$")

    def test_an_unknown_compilers_warnings_do_not_stop_the_command(self):
        self.script("run", CXX="g++-99")
        self.assertIn("-Dwerror=false", self.calls("meson setup")[0])

    def test_arguments_data_and_status_pass_through(self):
        self.assertEqual(self.script("test", "--suite", "io", SERIATIM_DATA="bin", TEST_STATUS="4"), 4)
        self.assertRegex(self.calls("meson test")[0], "--suite io$")
        self.assertIn(f"data: {self.bin}\n", self.out)


class Fuzz(Machine):
    def setUp(self):
        super().setUp()
        self.statuses = {"one": 0, "three": 0, "two": 1}
        for name in self.statuses:
            (self.checkout / "fuzz" / name).mkdir(parents=True)
            (self.checkout / "fuzz" / name / "target.cpp").touch()
        self.assertEqual(self.script("fuzz", "--seconds", "0"), 0)
        (self.checkout / "build/fuzz/fuzz").mkdir()
        for name, status in self.statuses.items():
            fuzzer = self.checkout / f"build/fuzz/fuzz/fuzz-{name}"
            fuzzer.write_text(f"{PROLOGUE}echo finding of {name}; exit {status}")
            fuzzer.chmod(0o755)

    def test_all_targets_run_and_one_finding_fails_the_whole(self):
        self.assertEqual(self.script("fuzz", "--seconds", "5", "--", "-seed=1"), 1)
        self.assertEqual(len(self.calls("fuzz-.* -max_total_time=5 -seed=1 ")), len(self.statuses))
        self.assertEqual(re.findall("finding of .*", self.out), ["finding of two"])

    def test_named_targets_run_alone_and_mistakes_are_refused(self):
        self.assertEqual(self.script("fuzz", "one"), 0)
        self.assertEqual(len(self.calls("fuzz-")), 1)
        self.assertEqual([self.script("fuzz", "four"), self.script("fuzz", "--seconds", "x")], [2, 2])


class Counts(unittest.TestCase):
    def count(self, result, output):
        with tempfile.NamedTemporaryFile("w") as log:
            print(json.dumps({"name": "a", "result": result, "stdout": output}), file=log, flush=True)
            return subprocess.check_output([sys.executable, ROOT / "scripts/lib/count_tests.py", log.name],
                                           text=True, env={}).strip()

    def test_cases_are_counted_once_and_no_failure_is_lost(self):
        passing = "[       OK ] A.B (0 ms)\n[  SKIPPED ] A.C (1 ms)\n[  SKIPPED ] A.C\n"
        for result, output, expected in [
            ("OK", "", (1, 0, 0)),
            ("SKIP", "", (0, 0, 1)),
            ("TIMEOUT", "", (0, 1, 0)),
            ("OK", passing, (1, 0, 1)),
            ("FAIL", passing, (1, 1, 1)),
            ("FAIL", "[  FAILED  ] A.B (2 ms)\n[  FAILED  ] 1 test, listed below:\n[  FAILED  ] A.B\n", (0, 1, 0)),
            ("OK", "Ran 5 tests in 0.1s\n\nOK (skipped=2)\n", (3, 0, 2)),
            ("FAIL", "Ran 5 tests in 0.1s\n\nFAILED (failures=1, errors=2)\n", (2, 3, 0)),
            ("FAIL", "=== 1 failed, 7 passed, 2 warnings in 0.51s ===\n", (7, 1, 0)),
        ]:
            self.assertEqual(self.count(result, output), "tests: %d passed, %d failed, %d skipped" % expected)


class Checks(unittest.TestCase):
    def test_a_check_stops_at_its_first_error_and_the_script_goes_on(self):
        script = f"""set -e; source "{ROOT}/scripts/lib/tally.sh"
            bad() {{ echo shown; false; echo hidden; }}
            check one bad; check two echo hidden; exit "$failures" """
        done = subprocess.run(["bash", "-c", script], capture_output=True, text=True,
                              env={"PATH": os.environ["PATH"], "SERIATIM_TALLY": "/dev/stderr"})
        self.assertEqual((done.returncode, done.stderr), (1, "failed one\npassed two\n"))
        self.assertIn("shown", done.stdout)
        self.assertNotIn("hidden", done.stdout)


if __name__ == "__main__":
    unittest.main()
