"""Z3 searches for each fault. No model for some n means no counterexample of that size, for any real values."""

from collections.abc import Sequence

from logic import Int, Model, Not, Real, Term, both, solve, some, total, whole_value
from paper_model import Graph, graph
from symbolic_round import (Rows, all_sums, any_graph, any_matching, any_pass, invariants, is_heaviest, is_matching,
                            is_perturbed, start, sum_over, weights_of)
from symbolic_row import Answer, anchored, any_answer, footrule, ranks, well_ranked


def read_graph(model: Model, rows: Rows) -> Graph:
    """The weights must be whole in the model."""
    rankings = [sorted(row.items, key=lambda j: whole_value(model, ranks(row)[j])) for row in rows]
    return graph([[whole_value(model, weight) for weight in row.weights] for row in rows], rankings)


def whole(rows: Rows) -> list[Term]:
    return [weight == Int(f"whole_{weight}") for row in rows for weight in row.weights]


def reachable_answer(n: int) -> tuple[Answer, list[Term]]:
    """Covers every answer in a run, since the obligations prove these premises invariant."""
    answer, premises = any_answer(n)
    return answer, [*premises, anchored(answer.true, answer.proxy)]


def level_swap(n: int) -> tuple[Answer, list[Term]]:
    """A rank swap that does not lower the printed distance."""
    answer, premises = reachable_answer(n)
    return answer, [*premises, answer.guards()[2],
                    footrule(answer.true, answer.updated()) >= footrule(answer.true, answer.proxy)]


def needed_sort(n: int) -> list[Term]:
    """An update after which line 37 has work to do."""
    answer, premises = reachable_answer(n)
    cases = zip(answer.guards(), answer.edits())
    return [*premises, some(both(guard, Not(well_ranked(edit))) for guard, edit in cases)]


def later_round(n: int, count: int, largest: int | None = None) -> list[Term]:
    """A run whose first `count` rounds all fail the test of line 21, on values up to `largest` if that is given."""
    true = any_graph("true", n)
    proxy, constraints = start(true)
    if largest is not None:
        constraints += [weight <= largest for row in true for weight in row.weights]
    for index in range(count):
        now = any_pass(true, proxy, f"round{index}_")
        constraints += [*now.premises(), Not(now.exits())]
        proxy = now.next_proxy()
    return constraints


def light_mwpo(n: int) -> tuple[Rows, Sequence[Term], list[Term]]:
    """A proxy on which the printed MWPO may miss the maximum, and by how much each matching beats its choice."""
    proxy, table, matching = any_graph("proxy", n), weights_of(any_graph("perturbed", n)), any_matching("planned", n)
    excess = [each - sum_over(weights_of(proxy), matching) for each in all_sums(weights_of(proxy))]
    return proxy, excess, [*map(well_ranked, proxy), is_perturbed(proxy, table), is_matching(matching),
                           is_heaviest(table, matching), some(each > 0 for each in excess)]


def misleading_proxy(n: int, limit: int) -> Graph | None:
    """A proxy that misleads the printed MWPO, and is valid for whole true values that sum to `limit` or less."""
    true = any_graph("true", n)
    proxy, excess, constraints = light_mwpo(n)
    constraints += [*invariants(true, proxy), *map(anchored, true, proxy), *whole(true),
                    total(weight for row in true for weight in row.weights) <= limit]
    # Both follow from the values being whole, and spare Z3 a long search over the integers.
    constraints += [some(each >= 1 for each in excess), some(Real("epsilon") == k for k in range(1, limit + 1))]
    model = solve(constraints)
    return None if model is None else read_graph(model, proxy)
