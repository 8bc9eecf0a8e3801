"""`--learner direct` and its short certificates, as a user runs them. The first argument is the program."""
import json
import random
import unittest
from fractions import Fraction
from pathlib import Path

from command import SERIATIM, CommandTest

HERE = Path(__file__).resolve().parent
DIRECT = ["--learner", "direct"]
TWO = "[[9, 1], [10, 8]]"
SHORT = (HERE / "v1/short-certificate.jsonl").read_text()


class Solve(CommandTest):
    def test_it_agrees_with_the_auction_under_every_option_and_certifies_it(self):
        draw = random.Random(1)
        for options in ([], ["--minimize"], ["--seats", 3], ["--seats", "even", "--minimize"], ["--seed", 7],
                        ["--missing", "forbid", "--partial"], ["--missing", "forbid", "--seats", 2, "--minimize"]):
            for agents, items in (7, 4), (5, 6):
                cells = ["-3", "0.1", "2", "7/3", "2", *([""] if "--missing" in options else [])]
                self.put("t.csv", "who," + ",".join("abcdef"[:items]) + "\n" + "".join(
                    f"p{agent}," + ",".join(draw.choices(cells, k=items)) + "\n" for agent in range(agents)))
                paying = ["--payments"] if "--missing" not in options else []
                ours = self.result("t.csv", *options, *paying, *DIRECT, "--certificate", "proof.jsonl")
                theirs = self.result("t.csv", *options, *paying, "--learner", "auction")
                self.assertEqual((ours.keys(), ours["welfare"]), (theirs.keys(), theirs["welfare"]))
                self.assertEqual((ours["learner"], ours["queries"]), ("direct", 0))
                self.assertEqual(*(sum(map(Fraction, found.get("payments", []))) for found in (ours, theirs)))
                verified = json.loads(self.command("verify", "proof.jsonl", "--instance", "t.csv", *options,
                                                   "--json").stdout)
                for key in "sequence", "matching", "welfare":
                    self.assertEqual(verified[key], ours[key])

    def test_it_has_no_trace_and_takes_no_oracle(self):
        self.assertIn("asks none", self.command("solve", "-", *DIRECT, "--trace", "t", given=TWO, status=2).stderr)
        self.assertEqual(list(self.folder.iterdir()), [])
        instance = '{"type":"instance","protocol":1,"agents":1,"items":1}\n'
        self.assertIn("values", self.command("learn", *DIRECT, given=instance, status=2).stderr)

    def test_the_checks_are_named_and_can_be_left_out(self):
        self.assertIn("least prices", self.result("-", *DIRECT, "--payments", given=TWO)["checks"])
        self.assertEqual(self.result("-", *DIRECT, "--checks", "off", given=TWO)["checks"], [])

    def test_auto_takes_the_auction_for_payments(self):
        self.assertEqual([self.result("-", *words, given=TWO)["learner"] for words in ([], ["--payments"])],
                         ["paper", "auction"])

    def test_the_model_is_an_instance_with_the_same_certificate(self):
        self.command("solve", "-", "--minimize", *DIRECT, "--certificate", "proof.jsonl", "--model", "model.json",
                     given="[[1, 4], [2, 7], [3, 3]]")
        self.assertEqual(json.loads(self.text_of("model.json"))["values"][0], ["6", "3", "0"])
        self.command("verify", "proof.jsonl", "--instance", "model.json")


class ShortCertificates(CommandTest):
    def verdict(self, certificate, table=TWO, status=1):
        self.put("table.json", table)
        return self.command("verify", "-", "--instance", "table.json", given=certificate, status=status).stdout

    def test_the_sample_is_what_is_written_and_what_the_manual_shows(self):
        self.assertEqual(self.command("solve", "-", *DIRECT, "--certificate", "-", given=TWO).stdout, SHORT)
        self.assertIn(SHORT, (HERE / "../../docs/certificates.md").read_text(encoding="utf-8"))
        self.assertIn("optimal in this instance", self.verdict(SHORT, status=0))

    def test_alone_it_proves_nothing(self):
        self.assertRegex(self.command("verify", "-", given=SHORT, status=1).stdout, r"\(unproved\).*\n.*--instance")

    def test_forgeries_and_other_tables_are_rejected(self):
        self.assertIn("(bad-duals)", self.verdict(SHORT.replace("[0,1]", "[1,0]")))
        self.assertIn("(illegal-sequence)", self.verdict(SHORT.replace("[0,1]", "[1,1]")))
        self.assertIn("(bad-duals)", self.verdict(SHORT.replace("utilities", "u").replace("prices", "p")))
        self.assertIn("(bad-duals)", self.verdict(SHORT, "[[9, 7.5], [10, 8]]"))
        self.assertIn("(other-instance)", self.verdict(SHORT, "[[9, 1, 0], [10, 8, 0]]"))

    def test_only_the_mark_without_queries_makes_one(self):
        self.assertIn("(unproved)", self.verdict(SHORT.replace(',"table":true', "")))
        marked = (HERE / "v1/certificate.jsonl").read_text().replace('"items":2', '"items":2,"table":true')
        self.assertIn("every instance", self.command("verify", "-", given=marked).stdout)


class OwnStandards(CommandTest):
    def kit(self, *words):
        return self.command(*words, "--table", "--", SERIATIM, "learn", *DIRECT).stdout.splitlines()[-1]

    def test_it_passes_the_kit_with_every_shape(self):
        for options in [], ["--minimize", "--numbers", "double"]:
            self.assertRegex(self.kit("test", "--with", "all", "--cases", 1500, *options), "^PASS")

    def test_its_exact_path_is_proved(self):
        self.assertRegex(self.kit("prove", "--agents", 2, "--items", 3, "--rankings", "--with", "seats"), "^PROVED")


if __name__ == "__main__":
    unittest.main()
