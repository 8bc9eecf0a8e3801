"""The C++ solves a model of the user's problem, in the sense of Reduction.v, and reads the result back through it."""

import os
import unittest
from collections import Counter
from fractions import Fraction
from random import Random
from typing import Optional

from duals import hints
from instances import FAMILIES, Line, run_solve
from problems import Problem, draw_problem
from proved import Proved

SHAPES = [(1, 2), (2, 1), (3, 2), (3, 4), (4, 2), (4, 3), (5, 3), (6, 2), (6, 4), (8, 3), (9, 5)] * 2 + [(20, 10)]
MOST_AGENTS_FOR_ALGORITHM_1 = 4


def solve_problem(problem: Problem, learner: str) -> Optional[tuple[Line, list[Line]]]:
    """The result and the trace, or None if no full assignment exists."""
    sign = -1 if problem.as_costs else 1
    values = [[str(sign * merit) if j in wishes else "x" for j, merit in enumerate(row)]
              for row, wishes in zip(problem.merits, problem.wishes)]
    return run_solve(values, problem.wishes, problem.capacities, *["--minimize"] * problem.as_costs,
                     "--learner", learner, "--trace")


class Reduction(unittest.TestCase):
    def setUp(self) -> None:
        self.proved = Proved()
        self.addCleanup(self.proved.close)

    def follows_the_model(self, problem: Problem, learner: str) -> list[Line]:
        solved = solve_problem(problem, learner)
        if not solved:
            return []
        result, trace = solved
        layout, model = problem.model(column_for_each_seat=learner == "paper")
        self.assertTrue(self.proved.is_model(problem, layout, model), problem)
        self.assertTrue(self.proved.replay(model, hints(trace), trace) if learner == "paper" else
                        self.proved.replay_auction(model, trace), (learner, problem))
        picks = {query["agent"]: layout.stands_for[query["item"]] for query in model.run(result["sequence"])}
        served = {i: j for i, j in picks.items() if j < len(problem.capacities)}
        self.assertEqual(result["sequence"], trace[-1]["sequence"])
        self.assertEqual(result["matching"], [served.get(i) for i in range(len(picks))])
        self.assertEqual(Fraction(result["welfare"]) * (-1 if problem.as_costs else 1),
                         sum(problem.merits[i][j] for i, j in served.items()))
        return trace

    def test_both_learners_run_on_a_model(self) -> None:
        random = Random(int(os.environ.get("SEED", "1")))
        met: Counter[str] = Counter()
        for family in FAMILIES:
            for agents, items in SHAPES:
                problem = draw_problem(random, family, agents, items)
                trace = self.follows_the_model(problem, "auction")
                if not trace:
                    continue
                if agents <= MOST_AGENTS_FOR_ALGORITHM_1:
                    met["paper"] += bool(self.follows_the_model(problem, "paper"))
                *kept, nothing = problem.kept_seats()
                met.update({"auction": 1, "costs": problem.as_costs, "negative": min(map(min, problem.merits)) < 0,
                            "forbidden": min(map(len, problem.wishes)) < items, "too few seats": nothing > 0,
                            "dropped seats": kept != problem.capacities,
                            "raised with seats": max(kept) > 1 and any(line["type"] == "raise" for line in trace)})
        print(f"problems by kind: {dict(met)}")
        self.assertGreaterEqual(min(met.values()), 20)

    def test_a_wrong_model_is_refused(self) -> None:
        merits = [[Fraction(merit) for merit in row] for row in ([-1, -2], [-2, -2], [-3, -1], [-1, -3])]
        problem = Problem(merits, [[0], [0, 1], [1, 0], [0, 1]], [2, 1], as_costs=False)
        layout, model = problem.model(column_for_each_seat=False)
        self.assertTrue(self.proved.is_model(problem, layout, model))
        lower = [[value and value - 1 for value in row] for row in model.values]
        for fault, (wrong_layout, wrong_model) in {
            "too small a shift": (layout._replace(shift=layout.shift - 1), model._replace(values=lower)),
            "values of another shift": (layout, model._replace(values=lower)),
            "a seat too few": (layout, model._replace(seats=[1, 1, 2])),
            "a seat too many": (layout, model._replace(seats=[2, 2, 1])),
            "too much of nothing": (layout, model._replace(seats=[2, 1, 2])),
            "another tie-break": (layout, model._replace(rankings=[[0, 1, 2], [1, 0, 2], *model.rankings[2:]])),
        }.items():
            self.assertFalse(self.proved.is_model(problem, wrong_layout, wrong_model), fault)


if __name__ == "__main__":
    unittest.main()
