"""Obligations about MWPO, sequences and payments in a graph that is fully known."""

from logic import TRUE, Real, both, every, some
from obligation import Claim, Obligation
from symbolic_round import (all_sums, any_graph, any_matching, has_sequence, is_heaviest, is_matching,
                            is_pareto_optimal, is_perturbed, is_repaired_choice, sum_over, weights_of)
from symbolic_row import at, favourite, same, well_ranked


def repaired_mwpo_is_pareto(n: int, broken: bool) -> Claim:
    rows, matching = any_graph("proxy", n), any_matching("planned", n)
    chosen = is_heaviest(weights_of(rows), matching) if broken else is_repaired_choice(rows, matching)
    return Claim([*map(well_ranked, rows), is_matching(matching), chosen], is_pareto_optimal(rows, matching))


def pareto_has_sequence(n: int, broken: bool) -> Claim:
    """Footnote 5. With the obligation above it gives Theorem 4.1."""
    rows, matching = any_graph("proxy", n), any_matching("planned", n)
    chosen = is_heaviest(weights_of(rows), matching) if broken else is_pareto_optimal(rows, matching)
    return Claim([*map(well_ranked, rows), is_matching(matching), chosen],
                 both(has_sequence(rows, matching), some(map(same, matching, map(favourite, rows)))))


def someone_gets_top_value(n: int, broken: bool) -> Claim:
    """Footnote 4."""
    rows, matching = any_graph("proxy", n), any_matching("planned", n)
    return Claim([is_matching(matching), TRUE if broken else is_heaviest(weights_of(rows), matching)],
                 some(every(at(item, row.weights) >= other for other in row.weights)
                      for row, item in zip(rows, matching)))


def perturbation_orders_rows(n: int, broken: bool) -> Claim:
    """Within a row, w'' has no ties and follows the ranking, so its heaviest matchings are Pareto-optimal."""
    rows, matching = any_graph("proxy", n), any_matching("planned", n)
    table = weights_of(any_graph("perturbed", n))
    link = every(map(same, table, weights_of(rows))) if broken else is_perturbed(rows, table)
    strict = every(row.above[a][b] == (line[a] > line[b]) for row, line in zip(rows, table) for a, b in row.pairs)
    return Claim([*map(well_ranked, rows), link, is_matching(matching), is_heaviest(table, matching)],
                 both(strict, is_pareto_optimal(rows, matching)))


def clarke_is_truthful(n: int, broken: bool) -> Claim:
    """Under any exact optimiser no agent gains by reporting another row. By symmetry she is agent 0."""
    true = weights_of(any_graph("true", n))
    reported = [[Real(f"lie{j}") for j in range(n)], *true[1:]]
    honest, dishonest, without = any_matching("honest", n), any_matching("dishonest", n), Real("without")
    others_alone = all_sums([[0] * n, *true[1:]])
    utility = [at(each[0], true[0]) - (0 if broken else without - sum_over(true[1:], each[1:]))
               for each in (honest, dishonest)]
    return Claim([is_matching(honest), is_heaviest(true, honest), is_matching(dishonest),
                  is_heaviest(reported, dishonest), *(value >= 0 for line in true + reported for value in line),
                  some(without == each for each in others_alone), *(without >= each for each in others_alone)],
                 both(utility[0] >= utility[1], utility[0] >= 0))


OBLIGATIONS = [
    Obligation("repaired-mwpo-is-pareto", repaired_mwpo_is_pareto, "the rank sum is ignored", 4, 4),
    Obligation("pareto-has-sequence", pareto_has_sequence, "any heaviest matching will do", 4, 5),
    Obligation("someone-gets-top-value", someone_gets_top_value, "the matching need not be heaviest", 4, 5),
    Obligation("perturbation-orders-rows", perturbation_orders_rows, "nothing is added to w'", 3, 4),
    Obligation("clarke-is-truthful", clarke_is_truthful, "nobody pays", 4, 5),
]
