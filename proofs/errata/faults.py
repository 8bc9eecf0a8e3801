"""What can go wrong in a round, as predicates for `Runs`."""

from itertools import combinations, pairwise

from exploration import Fault
from paper_model import Case, Graph, Round, State, epsilon, optimum, outcome, weight


def footrule(truth: Graph, state: State) -> int:
    """The third part of the printed potential."""
    return sum(abs(rank - true.index(item))
               for true, proxy in zip(truth.rankings, state.proxy.rankings)
               for rank, item in enumerate(proxy))


def inversions(truth: Graph, state: State) -> int:
    """The third part of the repaired potential."""
    return sum(true.index(first) > true.index(second)
               for true, proxy in zip(truth.rankings, state.proxy.rankings)
               for first, second in combinations(proxy, 2))


def level_footrule(truth: Graph, _: Round | None, now: Round) -> bool:
    return (now.case is Case.C4 and now.after is not None
            and footrule(truth, now.after) >= footrule(truth, now.before))


def level_inversions(truth: Graph, _: Round | None, now: Round) -> bool:
    return (now.case is Case.C4 and now.after is not None
            and inversions(truth, now.after) >= inversions(truth, now.before))


def suboptimal(truth: Graph, _: Round | None, now: Round) -> bool:
    return now.case is Case.C1 and now.welfare < optimum(truth.weights)


def no_epsilon(_truth: Graph, _: Round | None, now: Round) -> bool:
    return epsilon(now.before.proxy.weights) is None


def inconsistent(_truth: Graph, _: Round | None, now: Round) -> bool:
    return any(row[first] < row[second]
               for row, ranking in zip(*now.before.proxy)
               for first, second in pairwise(ranking))


def stalls(_truth: Graph, _: Round | None, now: Round) -> bool:
    """Nothing changed, so a deterministic MWPO repeats this for ever."""
    return now.after == now.before


def welfare_falls(_truth: Graph, last: Round | None, now: Round) -> bool:
    return last is not None and now.welfare < last.welfare


def true_weight_rises(truth: Graph, last: Round | None, now: Round) -> bool:
    """Lemma 4.8 prints w(M'), without the prime on w."""
    return last is not None and (weight(truth.weights, now.matching)
                                 > weight(truth.weights, last.matching))


def bounds_part(_truth: Graph, last: Round | None, now: Round) -> bool:
    return last is not None and (now.upper > last.upper
                                 or now.lower < last.lower)


def exits_at_zero(_truth: Graph, _: Round | None, now: Round) -> bool:
    return now.case is Case.C1 and now.welfare == 0


def reaches(case: Case) -> Fault:
    return lambda _truth, _, now: now.case is case


def light_matching(_truth: Graph, _: Round | None, now: Round) -> bool:
    return now.upper < optimum(now.before.proxy.weights)


def bounds_differ(_truth: Graph, _: Round | None, now: Round) -> bool:
    """No M' of this state has the weight of M*, since all of them weigh the same."""
    return now.upper > now.lower


def exits_on_new_edge(truth: Graph, _: Round | None, now: Round) -> bool:
    return now.case is Case.C1 and not now.before.known.issuperset(enumerate(outcome(truth.rankings, now.sequence)))


def breaks_repaired_claim(truth: Graph, last: Round | None, now: Round) -> bool:
    """Anything that the repaired algorithm and lemmas rule out."""
    weights = now.before.proxy.weights
    underestimates = any(weights[i][j] < value or ((i, j) in now.before.known and weights[i][j] != value)
                         for i, row in enumerate(truth.weights) for j, value in enumerate(row))
    return (underestimates or now.case not in (Case.C1, Case.C2, Case.C3, Case.C4)
            or max(now.lower, now.welfare) > now.upper
            or any(fault(truth, last, now)
                   for fault in (inconsistent, light_matching, level_inversions, stalls, bounds_part, suboptimal)))
