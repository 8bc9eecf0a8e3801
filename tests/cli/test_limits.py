"""Under caps on memory, descriptors and processor time, the command finishes or says what it lacked."""
import json
import unittest

from command import CommandTest

INSTANCE = '{"type":"instance","protocol":1,"agents":%d,"items":%d}\n'


class Capped(CommandTest):
    def setUp(self):
        super().setUp()
        if self.shell("ulimit -v 1000000; $S --version", status=None).returncode != 0:
            self.skipTest("a sanitizer's shadow memory fits under no cap")

    def capped(self, line, megabytes=300, status=0):
        """The cap on time only stops a run that would take minutes."""
        return self.shell(f"ulimit -v {megabytes * 1000} -t 100; {line}", status=status)


class Shortages(Capped):
    def test_memory_for_tables_and_for_digits(self):
        self.put("digits.csv", ("1e1000," * 599 + "1e-1000\n") * 600)
        for line in ("$S generate ties -n 4000 | $S solve -", "$S solve digits.csv --csv out"):
            self.assertRegex(self.capped(line, megabytes=130, status=2).stderr, "seriatim: out of memory")
        self.assertEqual([path.name for path in self.folder.iterdir()], ["digits.csv"])

    def test_memory_for_z3(self):
        self.put("t.csv", "1,2\n3,4\n")
        for line in ("$S solve t.csv --z3", "$S prove --agents 1 -- $S learn"):
            statuses = {self.capped(line, cap, status=None).returncode for cap in range(30, 120, 5)}
            self.assertEqual(statuses - {127}, {0, 2}, "127 is the loader's, before the program starts")

    def test_descriptors(self):
        self.put("t.csv", "1,2\n3,4\n")
        for line in ("solve t.csv --csv a --trace b --certificate c", "test --cases 4 --jobs 2 --junit d -- $S learn"):
            outcomes = [self.shell(f"ulimit -n {most}; $S {line}", status=None) for most in range(4, 34)]
            self.assertEqual({done.returncode for done in outcomes}, {0, 2}, line)
            for done in outcomes:
                self.assertEqual(done.returncode == 2, "Too many open files" in done.stderr, done.stderr)

    def test_threads(self):
        done = self.capped("$S test --jobs 128 -- $S learn", status=2)
        self.assertRegex(done.stderr, "out of threads|out of memory")


class SmallFilesStaySmall(Capped):
    def test_one_long_number_among_costs(self):
        for outlier, sign in ("9" * 100_000, ""), ("0." + "3" * 100_000, "-"):
            rows = [[f"{sign}{(7 * i + j) % 300 + 1}" for j in range(300)] for i in range(300)]
            rows[5][5] = outlier
            self.put("costs.csv", "\n".join(map(",".join, rows)))
            done = self.capped("$S solve costs.csv --minimize --json --header no --names no", megabytes=200)
            self.assertEqual(json.loads(done.stdout)["welfare"], "-90000" if sign else "300")

    def test_a_preflib_multiplicity(self):
        self.put("seats.csv", "1,1\n")
        for alternatives, options in ((1, ""), (100, ""), (100, "--capacities seats.csv"), (10**6, "")):
            self.put("many.soi", f"# NUMBER ALTERNATIVES: {alternatives}\n1000000: 1\nbroken")
            self.assertRegex(self.capped(f"$S solve many.soi {options}", status=2).stderr, "many.soi")

    def test_a_fault_in_the_capacities_of_a_table_that_a_few_bytes_stand_for(self):
        self.put("seats.csv", "nowhere,1\n")
        self.put("many.soi", "# NUMBER ALTERNATIVES: 99\n1000000: 1\n")
        self.put("wide.soi", "# NUMBER ALTERNATIVES: 100\n1000000: 1\n")
        self.put("few.mtx", "%%MatrixMarket matrix coordinate real general\n10000 10000 1\n1 1 5\n")
        for line, cause in (("many.soi --capacities seats.csv", "no item 'nowhere'"), ("wide.soi", "past the limit"),
                            ("few.mtx --capacities seats.csv", "no item 'nowhere'")):
            self.assertIn(cause, self.capped(f"$S solve {line}", status=2).stderr)

    def test_one_long_line_of_a_certificate(self):
        for key, part in (("sequence", "0"), ("other", "[]"), ("sequence\": [0], \"prices", "1e999")):
            parts = ",".join([part] * ((16 << 20) // (len(part) + 1) - 100))
            self.put("long", INSTANCE % (1, 1) + f'{{"type":"result","{key}":[{parts}]}}\n')
            done = self.capped("$S verify long", megabytes=400, status=None)
            self.assertRegex(done.stdout + done.stderr, "long:2")

    def test_many_picks_of_one_agent(self):
        exchange = '{"type":"query","agent":0,"after":[1]}\n{"type":"answer","item":%d,"value":"%d"}\n'
        self.put("picks", INSTANCE % (2, 10**6) + "".join(exchange % (item, item // 9) for item in range(9000)))
        self.assertIn("different pairs", self.capped("$S verify picks", status=2).stderr)


class Certificates(CommandTest):
    def test_those_for_the_longest_decimals_verify(self):
        self.put("long.csv", "0." + "7" * 600_000 + ",0\n0,1\n")
        self.command("solve", "long.csv", "--learner", "auction", "--certificate", "proof")
        self.assertEqual(json.loads(self.command("verify", "proof", "--json").stdout)["verdict"], "accept")

    def test_no_reading_option_is_ignored(self):
        for option in (["--minimize"], ["--format", "csv"], ["--header", "auto"], ["--sheet", "a"], ["--seed", 1]):
            self.assertIn("requires --instance", self.command("verify", "-", *option, status=2, given="").stderr)


if __name__ == "__main__":
    unittest.main()
