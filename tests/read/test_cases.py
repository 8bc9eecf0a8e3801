"""Model-written miniatures of kinds of file that people bring, with totals that were computed apart from Seriatim."""
import json
import re
import shlex
import subprocess
import tempfile
import unittest
from pathlib import Path

from solving import PROGRAM, doubts_of, result_of, solve

CASES = Path(__file__).with_name("cases")
RANKS = " --minimize --missing forbid"

# The arguments, the total, and a part of the only warning, if there is to be one.
READ = [
    *((name + RANKS, 6, None) for name in (
        "choices-named.csv", "choices-numbered.csv", "choices-spaces.txt", "choices-in-one-cell.tsv",
        "choices-semicolon-joined.csv", "ranks-form-grid.csv", "grid-ordinals.csv", "list-of-ranks.csv",
        "ranks-maximised.csv", "timestamp-translated.csv", "survey-three-headers.csv")),
    ("choices-named.csv", 14, None),
    ("choices-named.csv --layout choices --scores 10,4", 28, None),
    ("choices-short-rows.csv" + RANKS, 5, None),
    ("ranks-maximised.csv", 14, "--minimize"),
    ("ranks-maximised.csv --maximize", 14, None),
    ("ranks-form-grid.csv --scores 10,4", 28, None),
    ("grid-ordinals.csv --maximize", 14, "--minimize"),
    ("ranks-blank-zero.csv --minimize --missing 0", 1, "beats every first choice"),
    ("resubmitted.csv", 22, "'Bram' (line 5)"),
    ("resubmitted.csv --repeats first", 18, None),
    ("resubmitted.csv --repeats all", 27, "'Bram'"),
    ("grid-words.csv --scores Keen=2,Fine=1,Cannot=x", 5, None),
    ("bids-words.csv --scores yes=2,maybe=1 --missing 0", 3, None),
    ("id-after-name.csv", 27, None),
    ("id-after-name.csv --ignore 'student id'", 27, None),
    ("budget-column.csv", 27, "'Budget'"),
    ("budget-column.csv --values-in @2-6", 922, None),
    *((name, 27, None) for name in (
        "text-column.csv", "two-name-columns.csv", "two-headers-numeric.csv", "two-headers-numeric.csv --header-rows 2",
        "list-extra-column.csv --ignore round", "dict.json", "sparse.mtx",
        "merged-header.xlsx", "hidden-row.xlsx --ignore Withdrawn")),
    *((name, 25, None) for name in (
        "capacity-row.csv", "capacity-column.csv", "seats-on-second-sheet.xlsx",
        "seats-on-second-sheet.xlsx --capacities seats-on-second-sheet.xlsx",
        "three-studios.csv --capacities seats-min-max.csv", "three-studios.csv --capacities seats-across.csv")),
    ("list-extra-column.csv", 27, "'round' is left out"),
    ("capacity-row.csv --ignore Capacity", 18, None),
    ("seats-on-second-sheet.xlsx --ignore Seats", 18, None),
    ("two-studios.csv --capacities seats-with-minimum.csv", 17, "is not kept"),
    ("partial.csv --minimize --partial", 7, None),
    ("partial.csv --minimize --partial --seed 3", 7, None),
    ("tied-lottery.csv --seed 5", 6, None),
    ("nan-forbidden.csv" + RANKS, 11, None),
    ("tiny.asn --minimize", 6, None),
    ("old.soc", 8, None),
    ("hidden-row.xlsx", 31, "'Withdrawn' is hidden"),
    ("merged-value.xlsx", 14, "B2:C2"),
    ("merged-hidden-value.xlsx", 5, "B2:C2"),
    ("inline-with-v.xlsx", 10, None),
    ("seconds.xlsx --missing 0", 12, None),
    ("control-row.xlsx", 5, None),
    ("worst-first.cat", 4, "'Disapproved' is 2, 'Approved' is 1"),
    ("worst-first.cat --scores 0,1", 2, None),
    ("worst-first.cat --scores approved=5,disapproved=x", 10, None),
    ("one-seat-each.csv --seats 3", 11, None),
    ("one-seat-each.csv --seats even", 11, None),
    ("even.csv --seats even", 30, None),
    ("item-list.csv --capacities items.csv", 24, None),
    ("item-list.csv --capacities items.csv --seats 2", 30, None),
    ("item-list.csv --capacities supervisor.csv", 20, "'Supervisor', 'Supervisor limit' are left out"),
    ("item-list.csv --capacities supervisor.csv --ignore 'Supervisor*'", 20, None),
    ("spaced-items.csv --capacities spaced-items.txt", 3, None),
    ("fixed.csv --ignore Pim", 20, None),
    ("two-separators.csv", 25, None),
    ("two-separators.csv --layout choices", 25, None),
    ("people-in-columns.csv --header yes", 26, "say --layout choices-down"),
    ("people-in-columns.csv --layout transposed --header yes", 26, "say --layout choices-down instead"),
    ("people-in-columns.csv --layout choices-down", 47, None),
    ("one-reply.csv", 4, "'Pick your year' is left out"),
    ("constant-column.csv", 22, "column 1 is left out"),
    ("placeholder.csv", 29, "say --ignore whatever"),
    ("placeholder.csv --ignore whatever", 19, "'Quin' (line 4) is without"),
    ("friends.csv", 36, "the items are the agents"),
    ("bids.csv --layout list --agents-in @2 --items-in @3 --values-in @4 --scores keen=2,fine=1,barred=x --missing 0",
     4, "'judge #' is left out"),
    ("side-columns.csv --capacities side-columns-seats.csv --ignore 'level*' --minimize", 5, "'min' is left out"),
    ("anonymous.csv --minimize", 3, "'Other hobby' is left out"),
    ("two-header-rows.csv --header-rows 2 --agents-in @1 --values-in @7-11 --minimize", 9, "Mate 2' are left out"),
    ("two-header-rows.csv --header-rows 2 --minimize", 9, "Mate 2' are left out"),
]


class Cases(unittest.TestCase):
    def test_each_gives_its_total_also_when_its_reading_is_pasted_and_its_certificate_verifies(self):
        proof = Path(self.enterContext(tempfile.TemporaryDirectory())) / "proof"
        for line, total, warning in READ:
            with self.subTest(line):
                words = shlex.split(line)
                result = result_of(*words, "--certificate", proof, cwd=CASES)
                self.assertEqual(result["welfare"], total)
                dry = solve(*words, "--dry-run", cwd=CASES)
                self.assertEqual([warning in text for text in doubts_of(dry)], [True] if warning else [], dry.stderr)
                pasted = [words[0], *shlex.split(dry.stdout)]
                self.assertEqual(result_of(*pasted, cwd=CASES), result)
                verdict = json.loads(subprocess.check_output(
                    [PROGRAM, "verify", proof, "--json", "--instance", *words], cwd=CASES, stderr=subprocess.DEVNULL))
                self.assertEqual((verdict["matching"], verdict["sequence"]), (result["matching"], result["sequence"]))

    def test_refusals(self):
        for name, cause in [
            *((name, "say --minimize; if more is, say --maximize") for name in (
                "ranks-form-grid.csv", "grid-ordinals.csv", "list-of-ranks.csv", "survey-three-headers.csv",
                "tiny.asn")),
            ("grid-words.csv", "--scores 'Cannot=N,Fine=N,Keen=N'"),
            ("bids-words.csv", "--scores"),
            ("nan-forbidden.csv", "--missing"),
            ("two-header-rows.csv", "say --header-rows 2"),
            ("people-in-columns.csv", "say --layout choices-down"),
            ("xlsxwriter-formula.xlsx", ":2:3: the formula in C2 has no saved result"),
            ("formula-str-no-v.xlsx", ":2:3: the formula in C2 has no saved result"),
            ("thai-date.xlsx", ":2:3: '2023-03-15' is not a number"),
            ("alternate-xf.xlsx", ":2:3: '2023-03-15' is not a number"),
        ]:
            with self.subTest(name):
                run = solve(CASES / name)
                self.assertEqual(run.returncode, 2)
                self.assertIn(cause, run.stderr)

    def test_what_each_message_names(self):
        for line, part in [
            ("one-seat-each.csv", "4 of the 6 agents must go without"),
            ("one-seat-each.csv", "say --seats even; to give each item N seats, or to confirm 1, say --seats N"),
            ("fixed.csv", "the column 'placed' is left out"),
            ("bids.csv", "say --layout list --agents-in @2 --items-in @3 --values-in @4"),
            ("side-columns.csv --capacities side-columns-seats.csv", "say --values-in @6-7 --minimize"),
            ("side-columns.csv --capacities side-columns-seats.csv --seats-in max", "say --values-in @6-7 --minimize"),
        ]:
            self.assertRegex(solve(*shlex.split(line), cwd=CASES).stderr, "\nwarning: .*" + re.escape(part))
        self.assertEqual(sorted(result_of("even.csv", "--seats", "even", cwd=CASES)["matching"]), [0, 0, 0, 1, 1, 1])

    def test_names(self):
        for line, side, names in [
            ("escape.xlsx --sheet 'a b'", "agents", ["Renée 中", "Bo"]),
            ("date-1900.xlsx", "agents", ["1900-01-01", "1900-02-28"]),
            ("two-name-columns.csv", "agents", ["Varga Ottilie", "Okoro Bram", "Lind Yusuf", "Pires Kenna"]),
            ("two-headers-numeric.csv --ignore Room", "agents", ["Ottilie", "Bram", "Yusuf", "Kenna"]),
            ("merged-header.xlsx", "items", ["Monday am", "Monday pm", "Tuesday am", "Tuesday pm"]),
            ("survey-three-headers.csv --minimize", "items", ["Kiln", "Loom", "Forge", "Press"]),
            ("one-reply.csv", "agents", ["Orla Venn"]),
            ("one-reply.csv", "items", ["C4", "C1", "C3", "C2"]),
            ("zero.soi", "items", ["Attic", "Balcony", "Corner"]),
            ("zero-unused.soi", "items", ["Attic", "Balcony", "Corner"]),
        ]:
            self.assertEqual(result_of(*shlex.split(line), cwd=CASES)[side], names, line)

    def test_what_an_organiser_is_told(self):
        run = solve("ranks-form-grid.csv", "--minimize", "--capacities", "-", cwd=CASES, input="kiln,2\nloom,2\n")
        self.assertIn("4 agents ('Ottilie', 'Bram', 'Yusuf', 'Kenna') and 4 items ('Kiln', 'Loom', 'Forge', 'Press')"
                      " with 6 seats; less is better", run.stderr)
        self.assertIn("ignored the column 'Timestamp'", run.stderr)
        self.assertIn("Choices:  3 first, 1 second", run.stdout)
        self.assertRegex(run.stdout, r"\nKiln \(2\): \w+; \w+\n")
        self.assertEqual(result_of(CASES / "partial.csv", "--minimize", "--partial")["choices"],
                         {"by_place": [1, 1], "unlisted": 0, "nothing": 1})


if __name__ == "__main__":
    unittest.main()
