"""Each counterexample breaks the printed form, leaves the repair intact, and is as small as the docs say."""

import unittest
from pathlib import Path

import faults
import searches
from counterexamples import COUNTEREXAMPLES, PERTURBED, compact, witness
from exploration import Runs, instances
from logic import solve
from paper_model import REPAIRED, Case, State, graph, mwpo, optimum, swapped, value_sum, weight
from symbolic_row import fixed_item, same


class Replay(unittest.TestCase):
    def test_the_printed_form_fails(self) -> None:
        for name, example in COUNTEREXAMPLES.items():
            with self.subTest(name):
                runs = Runs(example.truth, example.reading)
                self.assertTrue(runs.some_show(example.fault))
                self.assertEqual(runs.all_show(example.fault), example.in_every_run)

    def test_the_repair_holds_in_every_run(self) -> None:
        for name, example in COUNTEREXAMPLES.items():
            with self.subTest(name):
                runs = Runs(example.truth)
                self.assertFalse(runs.some_show(faults.breaks_repaired_claim))
                self.assertTrue(runs.all_show(faults.reaches(Case.C1)))

    def test_the_judge_of_the_repair_rejects_each_printed_algorithm(self) -> None:
        for name, example in COUNTEREXAMPLES.items():
            if example.reading != REPAIRED and example.fault is not faults.no_epsilon:
                with self.subTest(name):
                    self.assertTrue(Runs(example.truth, example.reading).some_show(faults.breaks_repaired_claim))

    def test_a_witness_is_a_run_from_the_start(self) -> None:
        for name, example in COUNTEREXAMPLES.items():
            with self.subTest(name):
                run, start = witness(example), Runs(example.truth, example.reading).start
                self.assertEqual([each.before for each in run], [start] + [each.after for each in run[:-1]])

    def test_the_endless_loop_has_no_way_out(self) -> None:
        example = COUNTEREXAMPLES["endless-loop"]
        self.assertTrue(all(current.after for _, current in Runs(example.truth, example.reading).steps()))

    def test_the_wrong_answer_is_one_short(self) -> None:
        example = COUNTEREXAMPLES["wrong-answer"]
        self.assertEqual((witness(example)[-1].welfare, optimum(example.truth.weights)), (21, 22))

    def test_perturbation_misleads_without_any_tie(self) -> None:
        proxy = graph([[10, 0, 20], [25, 11, 0], [0, 12, 33]])
        self.assertEqual([weight(proxy.weights, each) for each in mwpo(proxy, PERTURBED)], [57])
        self.assertEqual([weight(proxy.weights, each) for each in mwpo(proxy)], [58])

    def test_one_agent_takes_two_queries(self) -> None:
        self.assertEqual(Runs(graph([[0]])).most_queries(), 2)

    def test_the_docs_print_these_instances(self) -> None:
        page = (Path(__file__).resolve().parents[2] / "docs" / "errata.md").read_text(encoding="utf-8")
        for name, example in COUNTEREXAMPLES.items():
            runs = "every" if example.in_every_run else "some"
            line = (f"| `{name}` | `{compact(example.truth.weights)}` | `{compact(example.truth.rankings)}` "
                    f"| {runs} | {'yes' if example.minimal else 'no'} |")
            self.assertTrue(line in page, f"docs/errata.md lacks the line {line}")


class Minimality(unittest.TestCase):
    def test_no_smaller_sum(self) -> None:
        for name, example in COUNTEREXAMPLES.items():
            # The sum of light-matching is too large to enumerate, and has a test of its own.
            if example.minimal and name != "light-matching":
                with self.subTest(name):
                    n, size = len(example.truth.weights), value_sum(example.truth)
                    self.assertLessEqual(size, 1)
                    # That leaves all-zero values, on which a run is its first round.
                    for truth in instances(n, 0) if size and n <= 3 else ():
                        self.assertFalse(Runs(truth, example.reading).some_show(example.fault), truth)

    def test_zero_values_exit_at_once(self) -> None:
        """Stands in for the 24^4 rankings of level-distance that the test above leaves out."""
        self.assertIsNone(solve(searches.later_round(4, 1, largest=0)))
        self.assertIsNotNone(solve(searches.later_round(4, 1, largest=1)))

    def test_one_agent_exits_at_once(self) -> None:
        """So nothing that needs an update, a second item or w'(M') > w'(M*) can happen with one agent."""
        self.assertIsNone(solve(searches.later_round(1, 1)))
        self.assertIsNotNone(solve(searches.later_round(2, 1)))

    def test_a_level_swap_needs_four_items(self) -> None:
        for n in (2, 3):
            self.assertIsNone(solve(searches.level_swap(n)[1]))
        answer, constraints = searches.level_swap(4)
        model = solve([*constraints, *searches.whole([answer.true, answer.proxy]),
                       same(answer.pick, fixed_item(0, 4)), same(answer.planned, fixed_item(1, 4))])
        self.assertIsNotNone(model)
        truth, proxy = searches.read_graph(model, [answer.true]), searches.read_graph(model, [answer.proxy])
        before = State(proxy, frozenset())
        after = State(graph(proxy.weights, [swapped(proxy.rankings[0], 0, 1)]), frozenset())
        self.assertEqual(faults.footrule(truth, after), faults.footrule(truth, before))
        self.assertLess(faults.inversions(truth, after), faults.inversions(truth, before))

    def test_a_light_matching_needs_three_agents_and_a_sum_of_17(self) -> None:
        self.assertEqual(value_sum(COUNTEREXAMPLES["light-matching"].truth), 17)
        self.assertIsNone(solve(searches.light_mwpo(2)[2]))
        self.assertIsNone(searches.misleading_proxy(3, 16))
        proxy = searches.misleading_proxy(3, 17)
        assert proxy is not None
        self.assertLess(min(weight(proxy.weights, each) for each in mwpo(proxy, PERTURBED)), optimum(proxy.weights))

    def test_sorting_the_wrong_row_is_harmless_below_three_items(self) -> None:
        self.assertIsNone(solve(searches.needed_sort(2)))
        self.assertIsNotNone(solve(searches.needed_sort(3)))

    def test_falling_welfare_needs_three_agents(self) -> None:
        """The last round has the most welfare, so a fall takes three rounds."""
        self.assertIsNone(solve(searches.later_round(2, 2)))
        self.assertIsNotNone(solve(searches.later_round(3, 2)))


if __name__ == "__main__":
    unittest.main()
