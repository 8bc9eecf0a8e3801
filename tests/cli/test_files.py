"""No command loses or spoils a file, however its outputs are named and however it ends."""
import json
import os
import shutil
import signal
import struct
import subprocess
import sys
import time
import unittest

from command import SERIATIM, CommandTest

TABLE = "name,a,b\nAnn,9,1\nBo,10,8\n"
# Right only where any order is.
IN_ORDER = """import json, sys
for line in sys.stdin:
    message = json.loads(line)
    if message["type"] == "instance":
        print(json.dumps({"type": "result", "sequence": list(range(message["agents"]))}), flush=True)
"""
TEST = "$S test --cases 12 --shrink-time 0 --examples 1"
LEARNER = f"-- {sys.executable} learner.py"


class Files(CommandTest):
    def setUp(self):
        super().setUp()
        self.put("r.csv", TABLE)
        self.put("i.json", '{"values": [[1, 0], [9, 1]]}')
        self.put("learner.py", IN_ORDER)
        (self.folder / "learner.py").chmod(0o755)

    def contents(self):
        return {path.name: path.read_bytes() for path in self.folder.iterdir() if path.is_file()}

    def assert_refused(self, line, cause):
        before = self.contents()
        self.assertIn(cause, self.shell(line, status=2).stderr, line)
        self.assertEqual(self.contents(), before, line)


class Clashes(Files):
    def test_an_input_under_any_name(self):
        self.shell("ln r.csv hard; ln -s r.csv soft; ln -s . here")
        for output in ("r.csv", "hard", "soft", "here/r.csv", "/dev/fd/3 3>>r.csv", "- >>r.csv", "out >>r.csv"):
            self.assert_refused(f"$S solve r.csv --csv {output}", "is also an input")
        for given in ("- <r.csv", "/dev/stdin <r.csv", "i.json --capacities - <r.csv"):
            self.assert_refused(f"$S solve {given} --csv r.csv", "is also an input")
        self.assert_refused("$S verify i.json >>i.json", "is also an input")

    def test_what_the_kit_reads(self):
        self.assert_refused(f"{TEST} --replay i.json --junit i.json {LEARNER}", "is also an input")
        self.assert_refused(f"{TEST} --replay - --junit i.json {LEARNER} <i.json", "is also an input")
        self.assert_refused(f"{TEST} --expected-failures i.json --junit i.json {LEARNER}", "is also an input")

    def test_the_learners_own_files(self):
        for command in ("python3 learner.py", "./learner.py", "sh -c 'exec python3 learner.py;'", "python3 -m learner",
                        "run --script=learner.py"):
            for option in ("--junit", "--write-expected"):
                self.assert_refused(f"{TEST} {option} learner.py -- {command}", "the learner's command")
        self.assert_refused(f"cd /; PATH={self.folder} {TEST} --junit {self.folder}/r.csv -- r.csv", "the learner's")

    def test_two_outputs(self):
        self.assert_refused(f"{TEST} --junit new --write-expected ./new {LEARNER}", "the file of --write-expected")
        self.assert_refused("$S solve r.csv --trace i.json --csv /dev/fd/3 3>>i.json", "the file of --trace")
        self.assert_refused("$S solve r.csv --trace /dev/stdout --csv -", "already taken")
        self.assert_refused("$S solve r.csv --json --csv /dev/fd/1", "already taken")
        self.shell("$S solve r.csv --trace /dev/null --csv /dev/null")
        self.assertIn("is also standard error", self.shell("$S solve r.csv --csv log 2>log; cat log").stdout)


class Streams(Files):
    def test_a_descriptor_is_written_where_it_stands(self):
        self.put("log", "earlier\n")
        self.shell("$S solve r.csv --csv /dev/fd/3 3>>log; $S solve i.json --csv /dev/stderr 2>>log")
        self.assertRegex(self.text_of("log"), r"^earlier\n((note: .*\n)?order,agent,item,value\n.*\n.*\n){2}$")

    def test_a_descriptor_that_was_not_given_for_writing(self):
        for output in ("/dev/fd/3", "/dev/fd/4 4<i.json", "/dev/fd/99"):
            self.assert_refused(f"$S solve r.csv --trace new --csv {output}", "cannot be written")

    def test_standard_output_holds_one_thing(self):
        certificate = self.shell("$S solve r.csv --certificate -").stdout
        for line in ("/dev/stdout", "/proc/self/fd/1", "/dev/fd/3 3>&1", "c >c; cat c", "/dev/stdout >c; cat c"):
            self.assertEqual(self.shell(f"$S solve r.csv --certificate {line}").stdout, certificate, line)
        self.assertRegex(self.shell(f"{TEST} --junit - {LEARNER}", status=1).stdout, r"(?s)^<\?xml.*</testsuites>\n$")

    def test_closed_streams_do_not_become_files(self):
        self.shell("$S solve r.csv --minimize --certificate open")
        self.shell("$S solve r.csv --minimize --certificate closed 2>&- <&-")
        self.assertEqual(self.text_of("closed"), self.text_of("open"))
        self.assertIn("standard output", self.shell("$S solve r.csv --minimize --certificate c >&-", status=2).stderr)
        self.assertEqual(self.text_of("c"), self.text_of("open"))

    def test_a_cap_on_file_sizes(self):
        self.assert_refused("ulimit -f 1; $S solve r.csv --csv i.json --report learner.py", "File too large")


@unittest.skipUnless(os.geteuid() == 0 and hasattr(os, "setxattr"), "it takes root to act as two users")
class Colleagues(Files):
    OWNER, WRITER, TEAM, ACL = 61001, 61002, 61003, "system.posix_acl_access"

    def replace(self, mode, groups, group_rights=None):
        """With `group_rights`, an access list gives the group those, and lets the writer in by name."""
        self.folder.chmod(0o777)
        out = self.folder / "out.csv"
        out.unlink(missing_ok=True)
        out.touch()
        os.chown(out, self.OWNER, self.TEAM)
        out.chmod(mode)
        if group_rights is not None:
            try:
                os.setxattr(out, self.ACL, self.access_list(group_rights))
            except OSError:
                self.skipTest("this file system has no access lists")
        subprocess.run([shutil.copy(SERIATIM, self.folder), "solve", "-", "--csv", out], input=TABLE, text=True,
                       user=self.WRITER, group=self.WRITER, extra_groups=groups, check=True, capture_output=True)
        self.assertIn("Ann", out.read_text())
        return out.stat().st_gid, os.getxattr(out, self.ACL) if group_rights is not None else out.stat().st_mode & 0o777

    def access_list(self, group_rights):
        entries = [(1, 6, -1), (2, 6, self.WRITER), (4, group_rights, -1), (16, 6, -1), (32, 0, -1)]
        return struct.pack("<I", 2) + b"".join(struct.pack("<HHi", *entry) for entry in entries)

    def test_the_group_stays_or_else_gets_no_rights_of_its_own(self):
        self.assertEqual(self.replace(0o660, [self.TEAM]), (self.TEAM, 0o660))
        self.assertEqual(self.replace(0o676, []), (self.WRITER, 0o666))

    def test_so_does_an_access_list(self):
        self.assertEqual(self.replace(0o640, [self.TEAM], group_rights=4), (self.TEAM, self.access_list(4)))
        self.assertEqual(self.replace(0o640, [], group_rights=4), (self.WRITER, self.access_list(0)))


class Kit(Files):
    def failures(self):
        return json.loads(self.text_of("known.json"))["failures"]

    def test_shards_update_only_their_own_entries(self):
        self.shell(f"{TEST} --write-expected known.json {LEARNER}", status=1)
        everything = self.failures()
        self.assertGreater(len(everything), 3)
        update = f"{TEST} --expected-failures known.json --write-expected ./known.json --shard"
        self.shell(f"{update} 1/3 {LEARNER}")
        self.assertEqual(self.failures(), everything)
        self.shell(f"{update} 1/3 -- $S learn", status=1)
        self.assertTrue(set() < set(self.failures()) < set(everything))
        self.shell(f"{update} 2/3 -- $S learn & {update} 3/3 -- $S learn & wait")
        self.assertEqual(self.failures(), {})

    def test_two_failures_on_one_instance_are_both_kept(self):
        for status in (3, 4, 3):
            self.shell(f"{TEST} --replay i.json -- sh -c 'read line; exit {status}'", status=1)
        self.assertEqual(len(os.listdir(self.folder / "seriatim-failures")), 2)


class Signals(Files):
    def start(self, *words, ignoring=None):
        def dispose():
            for number in (signal.SIGINT, signal.SIGHUP):
                signal.signal(number, signal.SIG_IGN if number == ignoring else signal.SIG_DFL)
        process = subprocess.Popen([SERIATIM, *words], cwd=self.folder, stdout=subprocess.PIPE, preexec_fn=dispose)
        self.addCleanup(process.stdout.close)
        self.addCleanup(process.kill)
        return process

    def start_kit(self, **options):
        process = self.start("test", "--cases", "1", "--timeout", "600", "--junit", "r.csv", "--", "sh", "-c",
                             f"touch started; until [ -e go ]; do sleep 0.01; done; exec {SERIATIM} learn", **options)
        while not (self.folder / "started").exists() and process.poll() is None:
            time.sleep(0.01)
        (self.folder / "started").unlink()
        return process

    def test_solve_leaves_nothing(self):
        self.put("long.json", self.generated("same-order", 30))
        before = self.contents()
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGKILL, signal.SIGPIPE):
            process = self.start("solve", "long.json", "--trace", "-", "--csv", "r.csv", "--certificate", "new")
            process.stdout.readline()
            process.stdout.close() if number == signal.SIGPIPE else process.send_signal(number)
            self.assertEqual(process.wait(), -number)
            self.assertEqual(self.contents(), before)

    def test_the_kit_leaves_nothing(self):
        names = set(self.contents())
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGKILL):
            process = self.start_kit()
            process.send_signal(number)
            self.assertEqual(process.wait(), -number)
            self.assertEqual(set(self.contents()), names)

    def test_an_ignored_signal_stays_ignored(self):
        for number in (signal.SIGINT, signal.SIGHUP):
            process = self.start_kit(ignoring=number)
            process.send_signal(number)
            self.put("go", "")
            self.assertEqual(process.wait(), 0)
            (self.folder / "go").unlink()


if __name__ == "__main__":
    unittest.main()
