"""`seriatim verify` as a user runs it. The first argument is the program."""
import json
import pathlib
import subprocess
import sys
import tempfile
import unittest

PROGRAM = sys.argv.pop(1)
HERE = pathlib.Path(__file__).parent
SAMPLE = (HERE / "v1/certificate.jsonl").read_text()


def seriatim(*arguments, stdin=""):
    return subprocess.run([PROGRAM, *map(str, arguments)], input=stdin, capture_output=True, text=True, timeout=120)


class VerifyCommand(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = pathlib.Path(folder.name)

    def file(self, name, text):
        (self.folder / name).write_text(text)
        return self.folder / name

    def expect(self, status, *arguments, stdin=""):
        run = seriatim(*arguments, stdin=stdin)
        self.assertEqual(run.returncode, status, run.stdout + run.stderr)
        return run

    def test_accepts_the_sample(self):
        self.assertEqual(self.expect(0, "verify", HERE / "v1/certificate.jsonl").stdout,
                         "Accepted: the sequence is optimal in every instance that gives these answers.\n"
                         "Welfare: 17\nAgents: 2\nItems: 2\nQueries: 4\nDuals: given\n")

    def test_the_manual_shows_the_sample_and_its_verdicts(self):
        manual = (HERE / "../../docs/certificates.md").read_text(encoding="utf-8")
        forged = SAMPLE.replace('"agent":1,"after":[0]', '"agent":1,"after":[1]')
        self.assertIn(SAMPLE, manual)
        self.assertIn(self.expect(0, "verify", "-", "--json", stdin=SAMPLE).stdout
                      + self.expect(1, "verify", "-", "--json", stdin=forged).stdout, manual)

    def test_a_rejection_names_the_file_and_line(self):
        forged = self.file("forged.jsonl", SAMPLE.replace('["7","8"]', '["7","9"]'))
        self.assertEqual(self.expect(1, "verify", forged).stdout,
                         f"Rejected (bad-duals): {forged}:10: utilities and prices add up to 18, "
                         "but the welfare is 17\n")

    def test_warns_of_underived_queries_unless_the_instance_vouches_for_them(self):
        lines = SAMPLE.splitlines(keepends=True)
        early = "".join(lines[:1] + lines[5:7] + lines[1:9]) + '{"type":"result","sequence":[0,1]}'
        table = self.file("table.json", '{"values": [[9, 1], [10, 8]]}')
        alone = self.expect(0, "verify", "-", stdin=early).stdout
        self.assertIn("Duals: computed\n", alone)
        self.assertIn("unnoticed", alone)
        self.assertNotIn("unnoticed", self.expect(0, "verify", "-", "--instance", table, stdin=early).stdout)

    def test_bad_input_exits_2_and_prints_no_verdict(self):
        huge = '{"type":"instance","protocol":1,"agents":1000000000,"items":1000000000}\n'
        infeasible = self.file("infeasible.csv", "who,x,y\nA,1,\nB,2,\n")
        for arguments, stdin, cause in [
            (["-"], SAMPLE[:-20], "standard input:10:"),
            (["-"], huge, "past the limit"),
            ([self.folder / "absent"], "", "absent"),
            (["-", "--minimize"], SAMPLE, "requires --instance"),
            (["-", "--instance", "-"], SAMPLE, "only one file"),
            (["-", "--instance", infeasible, "--capacities", "-"], SAMPLE, "only one file"),
            (["-", "--instance", infeasible, "--missing", "forbid"], SAMPLE, "no feasible"),
        ]:
            with self.subTest(arguments=arguments):
                run = self.expect(2, "verify", *arguments, stdin=stdin)
                self.assertIn(cause, run.stderr)
                self.assertEqual(run.stdout, "")

    def test_reports_what_solve_reported_in_the_files_own_units(self):
        seats = self.file("seats.csv", "x,2\ny,1\n")
        proof = self.folder / "proof.jsonl"
        for rows, options, welfare in [
            ("who,x,y\nA,1.5,4\nB,2,7\n", ["--minimize"], "6"),
            ("who,x,y\nA,-3,-4\nB,-1,-9\n", [], "-5"),
            ("who,x,y\nA,5,1\nB,6,4\nC,7,2\n", ["--capacities", seats], "16"),
            ("who,x,y\nA,1,\nB,9,2\n", ["--missing", "forbid"], "3"),
            ("who,x,y\nA,5,1\nB,6,4\nC,7,2\n", [], "11"),
        ]:
            table = self.file("table.csv", rows)
            for learner in ["paper", "auction"]:
                with self.subTest(rows=rows, options=options, learner=learner):
                    solved = json.loads(self.expect(0, "solve", table, *options, "--learner", learner, "--json",
                                                    "--certificate", proof).stdout)
                    found = json.loads(self.expect(0, "verify", proof, "--instance", table, *options, "--json").stdout)
                    self.assertEqual((found["welfare"], found["instance_checked"]), (welfare, True))
                    self.assertEqual((found["sequence"], found["matching"]), (solved["sequence"], solved["matching"]))
                    self.assertEqual(found["underived_queries"], 0)

    def test_other_reading_options_make_another_instance(self):
        table = self.file("costs.csv", "who,x,y\nA,1.5,4\nB,2,7.25\n")
        proof = self.folder / "proof.jsonl"
        self.expect(0, "solve", table, "--minimize", "--certificate", proof)
        self.assertIn("Total cost: 6\n", self.expect(0, "verify", proof, "--instance", table, "--minimize").stdout)
        self.assertIn("same reading options", self.expect(1, "verify", proof, "--instance", table).stdout)


if __name__ == "__main__":
    unittest.main()
