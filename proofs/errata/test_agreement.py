"""The Z3 terms, the executable model and the C++ learner describe the same algorithm."""

import json
import os
import random
import subprocess
import tempfile
import unittest
from pathlib import Path

from counterexamples import COUNTEREXAMPLES
from exploration import random_instance, random_run
from logic import Not, Real, Term, both, every, number, solve, truth_value
from paper_model import Case, Edge, Graph, Reading, State, matchings, mwpo, perturbed, phases, rounds
from symbolic_round import Pass, Rows, any_graph, any_matching, is_perturbed, is_repaired_choice, start, weights_of
from symbolic_row import Row, fixed_item, fixed_order, same, same_row


def fixed_graph(source: Graph, known: frozenset[Edge] = frozenset()) -> Rows:
    return [Row(list(map(number, row)), fixed_order(ranking), [truth_value((i, j) in known) for j in range(len(row))])
            for i, (row, ranking) in enumerate(zip(*source))]


def is_state(rows: Rows, state: State) -> Term:
    return every(map(same_row, rows, fixed_graph(*state)))


def sample(count: int, sizes: tuple[int, ...]) -> list[Graph]:
    source = random.Random(5)
    return [random_instance(source, n, source.choice((1, 3, 9))) for n in sizes for _ in range(count)]


class SymbolicModel(unittest.TestCase):
    def assert_forces(self, premises: list[Term], conclusion: Term) -> None:
        self.assertIsNotNone(solve(premises))
        self.assertIsNone(solve([*premises, Not(conclusion)]))

    def test_phases(self) -> None:
        for truth in [COUNTEREXAMPLES["phase-two"].truth, *sample(4, (3, 4))]:
            for literal in (False, True):
                proxy, premises = start(fixed_graph(truth), literal)
                self.assert_forces(premises, is_state(proxy, phases(truth, Reading(items_in_phase_two=literal))))

    def test_rounds(self) -> None:
        source, seen = random.Random(6), set()
        for truth in sample(4, (3, 4)):
            n = len(truth.weights)
            for each in random_run(source, truth):
                now = Pass(fixed_graph(truth), fixed_graph(*each.before), [fixed_item(j, n) for j in each.matching],
                           fixed_order(each.sequence), any_matching("picks", n), Real("lower"))
                self.assert_forces(now.premises(), both(
                    now.upper == each.upper, now.lower == each.lower, now.welfare == each.welfare,
                    now.exits() == (each.case is Case.C1), is_state(now.next_proxy(), each.after or each.before)))
                seen.add(each.case)
        self.assertEqual(seen, {Case.C1, Case.C2, Case.C3, Case.C4})

    def test_both_forms_of_mwpo(self) -> None:
        table = weights_of(any_graph("perturbed", 3))
        for proxy in sample(6, (3,)):
            rows = fixed_graph(proxy)
            allowed = [each for each in matchings(proxy.weights)
                       if solve([is_repaired_choice(rows, [fixed_item(j, 3) for j in each])]) is not None]
            self.assertEqual(allowed, mwpo(proxy))
            self.assert_forces([is_perturbed(rows, table)],
                               every(same(line, list(map(number, row))) for line, row in zip(table, perturbed(proxy))))


class CppLearner(unittest.TestCase):
    def test_its_runs_on_the_counterexamples_are_runs_of_the_repair(self) -> None:
        for truth in [each.truth for each in COUNTEREXAMPLES.values()] + sample(5, (3, 4, 5)):
            with self.subTest(truth), tempfile.TemporaryDirectory() as folder:
                path = Path(folder) / "trace.jsonl"
                subprocess.run([os.environ["SERIATIM"], "solve", "-", "--learner", "paper", "--trace", path],
                               input=json.dumps({"values": truth.weights, "rankings": truth.rankings}),
                               text=True, stdout=subprocess.DEVNULL, check=True)
                lines = [json.loads(line) for line in path.read_text(encoding="utf-8").splitlines()]
                state: State | None = phases(truth)
                queries = 2 * len(truth.weights) - 1
                for line in (line for line in lines if line["type"] == "round"):
                    assert state is not None, "a round follows the exit"
                    allowed = {(each.matching, each.sequence): each for each in rounds(truth, state)}
                    taken = allowed[tuple(line["matching"]), tuple(line["sequence"])]
                    self.assertEqual((line["upper"], line["lower"]), (str(taken.upper), str(taken.lower)))
                    state, queries = taken.after, queries + taken.queries
                self.assertIsNone(state)
                self.assertEqual(lines[-1]["queries"], queries)


if __name__ == "__main__":
    unittest.main()
