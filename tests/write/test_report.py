"""`solve --report`, as a reader sees it in Chromium. The argument is the seriatim program."""
import json
import random
import subprocess
import sys
import tempfile
import unittest
from fractions import Fraction
from itertools import permutations
from pathlib import Path

from browser import Browser, find_chromium

SERIATIM = Path(sys.argv[1]).resolve()
TIED = {"values": [[7, 7, 3, 0, 3], [9, 9, 9, 2, 1], [8, 5, 5, 5, 0], [6, 6, 1, 1, 1], [9, 4, 4, 8, 4]],
        "rankings": [[1, 0, 4, 2, 3], [2, 1, 0, 3, 4], [0, 3, 2, 1, 4], [1, 0, 4, 3, 2], [0, 3, 4, 2, 1]]}

# What the page shows now, read from the document alone.
VIEW = """(() => {
  const all = (selector, from = document) => [...from.querySelectorAll(selector)];
  const table = (id) => all(`#${id} tr`).slice(1).map((row) => all('td', row).map((cell) => ({
    text: cell.firstChild.textContent, is: [...cell.classList],
    rank: Number(cell.querySelector('small')?.textContent)})));
  return {heading: all('#story h2')[0].textContent, story: all('#story')[0].innerText,
          readings: all('#plots b').map((node) => node.textContent),
          proxy: table('proxy'), truth: table('truth'), market: table('market')};
})()"""


def numbers(table):
    return [[Fraction(cell["text"]) for cell in row] for row in table]


def cells(table, style):
    return {(i, j) for i, row in enumerate(table) for j, cell in enumerate(row) if style in cell["is"]}


def table_of(agents, items, value):
    return {"values": [[value(i, j) for j in range(items)] for i in range(agents)]}


@unittest.skipUnless(find_chromium(), "Chromium is not installed")
class Report(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cls.browser = cls.enterClassContext(Browser())
        cls.pages = 0

    def solve(self, instance, *options, name="instance.json", address=""):
        """Opens the report, and returns the result of --json."""
        type(self).pages += 1
        self.page = self.folder / f"{self.pages}.html"
        (self.folder / name).write_text(instance if isinstance(instance, str) else json.dumps(instance))
        done = subprocess.run([SERIATIM, "solve", name, "--json", "--report", self.page, *options], cwd=self.folder,
                              capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertLess(self.page.stat().st_size, 5_000_000)
        self.browser.open(self.page.as_uri() + address)
        self.assert_clean()
        return json.loads(done.stdout)

    def assert_clean(self):
        self.assertEqual(self.browser.complaints(), [])
        self.assertEqual([url.split("#")[0] for url in self.browser.requests()], [self.page.as_uri()])

    def texts(self, selector):
        return self.browser.evaluate(f"[...document.querySelectorAll('{selector}')].map((node) => node.textContent)")

    def step(self):
        """The step in view and the last one."""
        words = self.texts("#position")[0].replace(",", "").split()
        return int(words[1]), int(words[3])

    def walk(self):
        views = [self.browser.evaluate(VIEW)]
        for _ in range(self.step()[1]):
            self.browser.press("ArrowRight")
            views.append(self.browser.evaluate(VIEW))
        self.assert_clean()
        return views

    def test_the_direct_solvers_page_has_the_result_and_no_steps(self):
        result = self.solve(TIED, "--learner", "direct")
        self.assertIn(result["welfare"], self.texts("#figures dd")[0])
        self.assertEqual((len(self.texts("#turns tr")), self.texts("main")), (6, []))

    def test_keys_slider_buttons_plot_and_address_move_through_the_steps(self):
        self.solve(TIED, "--learner", "auction", address="#step=3")
        step, last = self.step()
        self.assertEqual(step, 3)
        for key, shift, expected in [("ArrowLeft", False, 2), ("ArrowRight", True, 12), ("End", False, last),
                                     ("ArrowRight", False, last), ("Home", False, 0), ("ArrowLeft", False, 0)]:
            self.browser.press(key, shift)
            self.assertEqual(self.step()[0], expected, key)
        self.browser.click("#slider")
        middle = self.step()[0]
        self.assertAlmostEqual(middle, last / 2, delta=1)
        self.browser.press("ArrowRight")
        self.assertEqual(self.step()[0], middle + 1, "a focused slider moves once")
        self.browser.click("#back")
        self.assertEqual(self.step()[0], middle)
        self.browser.click("#forward")
        self.assertEqual(self.step()[0], middle + 1)
        self.browser.click("#plots svg", across=0.25)
        self.assertAlmostEqual(self.step()[0], last / 4, delta=1)

    def test_each_round_of_the_paper_shows_its_case_its_cell_and_true_figures(self):
        result = self.solve(TIED, "--learner", "paper")
        views = self.walk()
        self.assertEqual({view["heading"][:7] for view in views}, {"Phases ", *(f"Case C{k}" for k in range(1, 5))})
        for view in views:
            proxy, known = numbers(view["proxy"]), cells(view["proxy"], "known")
            self.assertEqual(numbers(view["truth"]), TIED["values"])
            self.assertEqual([[cell["rank"] for cell in row] for row in view["truth"]],
                             [[ranking.index(j) + 1 for j in range(5)] for ranking in TIED["rankings"]])
            self.assertEqual(cells(view["proxy"], "over"),
                             {(i, j) for i in range(5) for j in range(5) if proxy[i][j] > TIED["values"][i][j]})
            pairs = [pair for rows in zip(view["proxy"], view["truth"]) for pair in permutations(zip(*rows), 2)]
            inversions = sum(a["rank"] < b["rank"] and c["rank"] > d["rank"] for (a, c), (b, d) in pairs)
            excess = sum(map(sum, proxy)) - sum(map(sum, TIED["values"]))
            self.assertEqual(view["readings"][2:],
                             [result["welfare"], str(25 - len(known)), str(excess), str(inversions)])
        for before, view in zip(views, views[1:-1]):
            old, new = numbers(before["proxy"]), numbers(view["proxy"])
            self.assertEqual(Fraction(view["readings"][0]), sum(old[i][j] for i, j in cells(view["proxy"], "matched")))
            self.assertIn("Query: what does", view["story"])
            changed = cells(view["proxy"], "changed")
            if "C2" in view["heading"]:
                self.assertEqual(changed, cells(view["proxy"], "known") - cells(before["proxy"], "known"))
            elif "C3" in view["heading"]:
                [(i, j)] = changed
                self.assertIn(f"from {old[i][j]} to {new[i][j]}", view["story"])
                self.assertLess(new[i][j], old[i][j])
            else:
                [(i, j), (_, k)] = changed
                self.assertEqual((old, view["proxy"][i][j]["rank"]), (new, before["proxy"][i][k]["rank"]))
        self.assertEqual(views[-1]["readings"][:3], [result["welfare"]] * 3)

    def test_the_auction_shows_the_cells_seen_and_ends_on_the_payments(self):
        result = self.solve(TIED, "--learner", "auction", "--payments")
        views = self.walk()
        self.assertEqual(sum("Query" in view["story"] for view in views), result["queries"])
        self.assertEqual(cells(views[0]["market"], "known"), set())
        for before, view in zip(views, views[1:]):
            fresh = cells(view["market"], "known") - cells(before["market"], "known")
            self.assertEqual(fresh, cells(view["market"], "changed") if "new cell" in view["heading"] else set())
            self.assertLessEqual(Fraction(view["readings"][0]), Fraction(before["readings"][0]))
        self.assertEqual(views[-1]["readings"][:2], [result["welfare"]] * 2)
        self.assertEqual(cells(views[-1]["market"], "matched"), set(enumerate(result["matching"])))
        prices = numbers(views[-1]["market"])[-1]
        self.assertEqual([str(prices[item]) for item in result["matching"]], result["payments"])

    def test_names_stay_text(self):
        names = ["</script><script>window.broken=1</script>", '<img src=x onerror="window.broken=1">', "<!--<script>",
                 "\"'&amp;\\ ${x} /*data*/", "שלום 名前 🙂"]
        for learner in "paper", "auction":
            self.solve({**TIED, "agents": names, "items": names[::-1]}, "--learner", learner, name="<b>&lt;.json")
            self.walk()
            self.assertEqual(self.texts("h1"), ["<b>&lt;.json"])
            self.assertEqual(self.texts("#tables th[scope=row]")[:5], names)
            self.assertEqual(self.texts("#tables th[scope=col]")[:5], names[::-1])
            self.assertEqual(sorted(self.texts("#turns td:nth-child(2)")), sorted(names))
            self.assertIsNone(self.browser.evaluate("window.broken"))
            self.assertEqual(len(self.texts("script, img")), 2)

    def test_values_beyond_doubles_are_shown_and_plotted_exactly(self):
        base = 10 ** 40
        self.solve({"values": [[str(base + 9), str(base + 1)], [str(base + 10), f"{3 * base + 1}/3"]]})
        view = self.browser.evaluate(VIEW)
        self.assertEqual(numbers(view["truth"]), [[base + 9, base + 1], [base + 10, base + Fraction(1, 3)]])
        points = self.browser.evaluate("document.querySelector('polyline.upper').getAttribute('points')").split()
        self.assertLess(int(points[0].split(",")[1]), int(points[-1].split(",")[1]))

    def test_the_result_is_in_the_units_and_names_of_the_file(self):
        self.solve(",Lab,Desk\nAnn,1.5,4\nBo,2,3\nCy,9,9\n", "--minimize", name="costs.csv")
        self.assertEqual([text.strip() for text in self.texts("dt")[:1] + self.texts("dd")[:1]],
                         ["Least total cost", "4.5"])
        self.assertEqual(sorted(zip(*(self.texts(f"#turns td:nth-child({k})") for k in (2, 3, 4)))),
                         [("Ann", "Lab", "1.5"), ("Bo", "Desk", "3"), ("Cy", "nothing", "0")])

    def test_items_with_seats_are_one_column_each(self):
        (self.folder / "seats.csv").write_text("Lab,2\nDesk,1\n")
        table = ",Lab,Desk\nAnn,9,4\nBo,8,3\nCy,7,5\nDi,2,1\nEd,1,1\n"
        self.solve(table, "--capacities", "seats.csv", name="rooms.csv")
        self.assertEqual(self.texts("#market th[scope=col]"), ["Lab", "Desk", "(nothing)"])
        self.assertEqual(self.texts("#market tr:last-child td"), ["2", "1", "2"])
        self.assertRegex(self.texts("#reduction")[0], r"^Below, in the model, getting nothing [^.;]*\.$")
        self.assertRegex(self.walk()[-1]["readings"][0], "^22$")
        self.solve(table, "--capacities", "seats.csv", "--learner", "paper", name="rooms.csv")
        self.assertEqual(self.texts("#truth th[scope=col]")[:3], ["Lab (seat 1)", "Lab (seat 2)", "Desk"])
        self.assertIn("each seat is an item of its own", self.texts("#reduction")[0])

    def test_many_agents_on_few_items_show_a_window(self):
        self.solve({**table_of(300, 3, lambda i, j: i * (j + 1) % 17), "capacities": [100, 100, 100]})
        self.browser.click("#slider", across=0.9)
        self.assertEqual([len(row) for row in self.browser.evaluate(VIEW)["market"]][:12], [3 + 1] * 12)
        self.assertEqual(len(self.texts(".map")), 1)
        self.assert_clean()

    def test_the_smallest_runs_have_a_page(self):
        for learner in "paper", "auction":
            self.solve({"values": [[0]]}, "--learner", learner, "--checks", "off")
            self.assertIn("optimal", self.walk()[-1]["heading"])

    def test_a_table_wider_than_the_page_scrolls_to_the_cell_that_changed(self):
        self.solve(table_of(3, 32, lambda i, j: 10 ** 9 + (i + 1) * j), "--learner", "auction", address="#step=1")
        self.assertEqual(cells(self.browser.evaluate(VIEW)["market"], "changed"), {(0, 31)})
        self.assertTrue(self.browser.evaluate(
            "document.querySelector('td.changed').getBoundingClientRect().right <= innerWidth"))

    def assert_sampled_to_the_end(self, result):
        self.assertIn("sampled", self.texts("#sampling")[0])
        self.browser.press("End")
        self.assertIn("optimal", self.texts("#story h2")[0])
        self.assertIn(f"{result['queries']:,} queries", self.texts("#position")[0])
        self.assert_clean()

    def test_a_long_run_of_the_paper_is_sampled(self):
        draw = random.Random(1).randrange
        result = self.solve(table_of(33, 33, lambda i, j: 1000 * (33 - j) + draw(1000)), "--learner", "paper")
        self.browser.click("#slider", across=0.9)
        self.assertTrue(cells(self.browser.evaluate(VIEW)["proxy"], "changed"), "the window follows the step")
        self.assert_sampled_to_the_end(result)

    def test_two_thousand_agents_with_long_names_fit(self):
        draw = random.Random(2).choices
        names = [f"{'<' * 300}{index}" for index in range(2000)]
        instance = {"values": [draw(range(10 ** 6), k=2000) for _ in range(2000)], "agents": names, "items": names}
        self.assert_sampled_to_the_end(self.solve(instance, "--checks", "off"))
        self.assertIn("more turns", self.texts("#left-out")[0])
        self.assertEqual(len(self.texts(".map")), 1)

    def test_huge_values_fit_and_say_that_they_are_cut(self):
        draw = random.Random(3).randrange
        for digits in 190, 400:
            instance = table_of(32, 32, lambda i, j: str((33 - j) * 10 ** digits + draw(10 ** digits)))
            self.assert_sampled_to_the_end(self.solve(instance, "--learner", "auction"))
            first, shown = instance["values"][0][0], self.texts("#market td")[0]
            self.assertEqual(shown, first if digits < 200 else f"{first[:20]}…{first[-20:]} (402 characters)")


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1] + sys.argv[2:])
