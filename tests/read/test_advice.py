"""Follows every piece of advice as a user would, on the examples, the cases and variants of them."""
import csv
import random
import re
import shlex
import tempfile
import unittest
from pathlib import Path

from solving import solve, warnings_of

HERE = Path(__file__).resolve().parent
FILES = sorted(path for folder in (HERE / "cases", HERE.parents[1] / "examples") for path in folder.glob("*.*"))
WITH_CAPACITIES = [("item-list.csv", "items.csv"), ("item-list.csv", "supervisor.csv"),
                   ("side-columns.csv", "side-columns-seats.csv"), ("two-studios.csv", "seats-with-minimum.csv")]
REPEATABLE = {"--ignore", "--agents-in", "--items-in", "--values-in"}
ADVICE = re.compile(r", say (--(?:'[^']*'|\\'|[^';\[\]])+)")
MOST_STEPS = 4

VARIANTS = [
    lambda rows: rows[1:],
    lambda rows: [list(column) for column in zip(*rows)],
    lambda rows: [row[1:] for row in rows],
    lambda rows: [[*row, "Tutor" if at == 0 else "Lee's"] for at, row in enumerate(rows)],
    lambda rows: [[str(at), *row] for at, row in enumerate(rows)],
    lambda rows: [*rows, ["Return by Friday"]],
    lambda rows: [*rows[:-1], [*rows[-1][:-1], ""]],
    lambda rows: [*rows[:-1], [*rows[-1][:-1], "ask me"]],
    lambda rows: [*rows, rows[-1]],
]


def options_in(advice):
    """As pairs of a flag and its word, with a number where the user has to choose one."""
    words = [re.sub(r"^(N|VALUE)$|(?<==)N\b", "2", word) for word in shlex.split(advice)]
    options = []
    while words and words[0] != "instead":
        flag = words.pop(0)
        options.append((flag,) if flag in ("--minimize", "--maximize") else (flag, words.pop(0)))
    return options


def topic(option):
    return "--minimize" if option[0] == "--maximize" else option[0]


def after(options, advice):
    new = options_in(advice)
    replaced = {topic(option) for option in new} - REPEATABLE
    kept = [option for option in options if topic(option) not in replaced or option in new]
    assert (kept != options) == advice.strip().endswith(" instead"), advice
    return kept + [option for option in new if option not in kept]


class Reading:
    """A dry run, with the advice under the cause of each doubt."""

    def __init__(self, path, options):
        self.path, self.options = path, options
        self.run = solve(path, "--dry-run", *(word for option in options for word in option))
        self.works = self.run.returncode == 0
        messages = warnings_of(self.run) if self.works else re.split(r" \[(?:note|warning): ", self.run.stderr)[:1]
        self.doubts = {re.split(r"; [^;]*, say --", text)[0]: ADVICE.findall(text) for text in messages}

    def following(self, advice):
        return Reading(self.path, after(self.options, advice))

    def leads_to_a_reading(self, steps=MOST_STEPS):
        return self.works or (steps > 0 and any(self.following(advice).leads_to_a_reading(steps - 1)
                                                for pieces in self.doubts.values() for advice in pieces))


class Advice(unittest.TestCase):
    def check(self, path, options=()):
        """Returns how many pieces of advice there were."""
        first = Reading(path, list(options))
        self.assertIn(first.run.returncode, (0, 2), first.run.stderr)
        for cause, pieces in first.doubts.items():
            with self.subTest(path.name, cause=cause):
                self.assertNotRegex(cause, r"(see|say|add|with) --(?!scores\b)", "advice that was not tried")
            for advice in pieces:
                with self.subTest(path.name, cause=cause, advice=advice):
                    second = first.following(advice)
                    self.assertTrue(second.leads_to_a_reading(), second.run.stderr)
                    self.assertNotIn(cause, second.doubts)
                    if first.works and second.works:
                        self.check_that_other_doubts_stay(first, second, advice)
        return sum(map(len, first.doubts.values()))

    def check_that_other_doubts_stay(self, first, second, advice):
        """Where the same cells are read in the same way, only a doubt that asks for this option may go."""
        def roles(reading):
            return re.sub(r"--(m..imize|seats \w+|ignore ('[^']*'|\S+)) ?", "", reading.run.stdout)
        if roles(first) != roles(second) or first.run.stderr.split(";")[0] != second.run.stderr.split(";")[0]:
            return
        given = {topic(option) for option in options_in(advice)}
        for cause, pieces in first.doubts.items():
            if not given & {topic(option) for piece in pieces for option in options_in(piece)}:
                self.assertIn(cause, second.doubts)

    def test_the_examples_and_the_cases(self):
        count = sum(self.check(path) for path in FILES)
        for name, capacities in WITH_CAPACITIES:
            count += self.check(HERE / "cases" / name, [("--capacities", str(HERE / "cases" / capacities))])
        self.assertGreater(count, 60)

    def test_their_variants(self):
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        draw = random.Random(1)
        count = 0
        for path in (path for path in FILES if path.suffix == ".csv"):
            text = path.read_text(encoding="utf-8-sig")
            rows = list(csv.reader(text.splitlines(), delimiter="," if "," in text else ";"))
            for index in draw.sample(range(len(VARIANTS)), 3):
                variant = folder / f"{index}-{path.name}"
                with open(variant, "w", newline="", encoding="utf-8") as file:
                    csv.writer(file, delimiter=draw.choice(",;\t")).writerows(VARIANTS[index](rows))
                count += self.check(variant, draw.choice([[], [], [("--minimize",), ("--missing", "forbid")]]))
        self.assertGreater(count, 150)


if __name__ == "__main__":
    unittest.main()
