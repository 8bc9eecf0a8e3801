"""The paper's other claims, tested on the executable model."""

import random
import unittest
from collections import Counter
from itertools import permutations

import faults
from exploration import Runs, instances, random_instance, random_run
from paper_model import (Case, Graph, graph, matchings, optimum, outcome, perturbed, sequences_yielding, weight,
                         with_entry)
from sketch_model import all_attempts, most_sketch_queries


def sample(distinct: bool = False) -> list[Graph]:
    source = random.Random(2407)
    return [random_instance(source, n, largest, distinct) for n, count in ((2, 20), (3, 60), (4, 10))
            for largest in ((n, 30) if distinct else (1, 3, 30)) for _ in range(count)]


def query_bound(n: int) -> int:
    return 2 * n * n * (n - 1) ** 2 + 3 * n - 1


def without(truth: Graph, agent: int) -> Graph:
    return Graph(*(table[:agent] + table[agent + 1:] for table in truth))


class RepairedAlgorithm(unittest.TestCase):
    def test_every_run_keeps_the_lemmas_and_the_bound(self) -> None:
        small = [truth for n, limit in ((1, 2), (2, 6), (3, 1)) for size in range(limit + 1)
                 for truth in instances(n, size)]
        for truth in small + sample():
            runs = Runs(truth)
            self.assertFalse(runs.some_show(faults.breaks_repaired_claim), truth)
            self.assertLessEqual(runs.most_queries(), query_bound(len(truth.weights)), truth)

    def test_each_case_stays_within_its_budget(self) -> None:
        source = random.Random(4474)
        seen: Counter[Case] = Counter()
        for n in [3, 4, 5] * 25:
            truth = random_instance(source, n, source.choice((1, 3, 30)))
            cases = Counter(each.case for each in random_run(source, truth))
            self.assertLessEqual(cases[Case.C2], n * (n - 1))
            self.assertLessEqual(max(cases[Case.C3], cases[Case.C4]), n * (n - 1) * (n - 2) // 2)
            seen += cases
        self.assertEqual(set(seen), {Case.C1, Case.C2, Case.C3, Case.C4})

    def test_a_round_can_take_2n_queries(self) -> None:
        self.assertEqual(max(each.queries for _, each in Runs(graph([[1, 0], [1, 0]])).steps()), 4)


class DistinctValues(unittest.TestCase):
    def test_algorithm_1_stays_within_n_to_the_fourth(self) -> None:
        for truth in sample(distinct=True):
            self.assertLessEqual(Runs(truth).most_queries(), len(truth.weights) ** 4, truth)

    def test_algorithm_1_still_swaps_ranks(self) -> None:
        self.assertTrue(any(Runs(truth).some_show(faults.reaches(Case.C4)) for truth in sample(distinct=True)))

    def test_the_printed_sketch_can_stall(self) -> None:
        """Minimal: one agent has no second edge, and two rows of distinct whole values sum to 2 or more."""
        for n, repaired, stalls in ((2, False, True), (2, True, False), (1, False, False)):
            reached = all_attempts(graph([range(n - 1, -1, -1)] * n), repaired)
            self.assertEqual(any(each.after == state for state in reached for each in reached[state]), stalls)

    def test_the_repaired_sketch_is_optimal_within_n_to_the_fourth(self) -> None:
        for truth in [each for each in sample(distinct=True) if len(each.weights) <= 3][::8]:
            reached = all_attempts(truth, repaired=True)
            self.assertLessEqual(most_sketch_queries(truth, reached), len(truth.weights) ** 4, truth)
            results = {weight(truth.weights, outcome(truth.rankings, each.sequence))
                       for following in reached.values() for each in following if not each.after}
            self.assertEqual(results, {optimum(truth.weights)}, truth)


class Remarks(unittest.TestCase):
    def test_the_example_of_the_introduction(self) -> None:
        weights, rankings = graph([[9, 1], [10, 8]])
        self.assertEqual([weight(weights, outcome(rankings, each)) for each in ((0, 1), (1, 0))], [17, 11])

    def test_the_price_of_serial_dictatorship_is_1(self) -> None:
        for weights, rankings in sample():
            best = max(weight(weights, outcome(rankings, each)) for each in permutations(range(len(weights))))
            self.assertEqual(best, optimum(weights))

    def test_with_ties_a_heaviest_matching_may_have_no_sequence(self) -> None:
        self.assertEqual(sequences_yielding(graph([[0, 0], [0, 0]], [[0, 1], [1, 0]]).rankings, (1, 0)), [])

    def test_matchings_can_tie_in_the_perturbed_weights(self) -> None:
        table = perturbed(graph([[1, 0], [1, 0]]))
        self.assertEqual(table[0][0] + table[1][1], table[0][1] + table[1][0])


class Payments(unittest.TestCase):
    def test_one_run_does_not_determine_them(self) -> None:
        truth = graph([[0, 0, 1], [0, 0, 1], [0, 1, 0]], [[2, 1, 0], [2, 1, 0], [1, 0, 2]])
        twin = graph(with_entry(truth.weights, 0, 1, 1), truth.rankings)
        self.assertEqual(list(Runs(truth).steps()), list(Runs(twin).steps()))
        self.assertEqual([optimum(without(each, 2).weights) for each in (truth, twin)], [1, 2])

    def test_a_run_without_each_agent_does(self) -> None:
        source = random.Random(8)
        for truth in sample()[::3]:
            for agent in range(len(truth.weights)):
                rest = without(truth, agent)
                *_, last = random_run(source, rest)
                self.assertEqual(last.welfare, max(weight(rest.weights, each) for each in matchings(rest.weights)))


if __name__ == "__main__":
    unittest.main()
