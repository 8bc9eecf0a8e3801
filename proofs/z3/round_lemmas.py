"""Obligations about the phases and whole rounds, for n agents and n items."""

from logic import Implies, Not, Real, Term, both, every, exactly_one, some, total
from obligation import Claim, Obligation
from symbolic_round import (Pass, all_sums, any_graph, any_matching, any_pass, invariants, is_best_known, is_heaviest,
                            is_matching, known_matchings, start, sum_over, weights_of)
from symbolic_row import anchored, at, favourite, invariant, lexically_less, only_tightens, potential, well_ranked


def any_valid_pass(n: int, heaviest: bool = True, yielded: bool = True) -> tuple[Pass, list[Term]]:
    now = any_pass(any_graph("true", n), any_graph("proxy", n))
    return now, invariants(now.true, now.proxy) + now.premises(heaviest, yielded)


def phases_establish(n: int, broken: bool) -> Claim:
    true = any_graph("true", n)
    proxy, premises = start(true, literal=broken)
    return Claim(premises, both(*map(invariant, true, proxy), *map(anchored, true, proxy),
                                some(known_matchings(proxy))))


def first_upper_bound(n: int, broken: bool) -> Claim:
    """The first M' weighs the sum of the favourites' values, as the paper's overview says."""
    true = any_graph("true", n)
    proxy, premises = start(true)
    ceiling = total(at(favourite(row), row.weights) for row in true)
    sums = all_sums(weights_of(true if broken else proxy))
    return Claim(premises, both(some(each == ceiling for each in sums), *(each <= ceiling for each in sums)))


def upper_bounds_all(n: int, broken: bool) -> Claim:
    """Corollary 4.5, and so the test of line 20 never fails."""
    now, premises = any_valid_pass(n, heaviest=not broken)
    return Claim(premises, both(now.lower <= now.upper, now.welfare <= now.upper))


def exit_is_optimal(n: int, broken: bool) -> Claim:
    """Lemma 4.6, against all matchings and so against all sequences."""
    now, premises = any_valid_pass(n)
    return Claim([*premises, now.welfare == now.lower if broken else now.exits()],
                 is_heaviest(weights_of(now.true), now.picks))


def cases_are_exhaustive(n: int, broken: bool) -> Claim:
    """Lemma 4.7. Its second part supplies the premise of the row lemmas."""
    now, premises = any_valid_pass(n, yielded=not broken)
    stops, answers = now.stops(), now.answers()
    cases = [both(stop, guard) for stop, answer in zip(stops, answers) for guard in answer.guards()]
    taken = [some(both(now.earlier[b][a], at(now.planned[a], now.picks[b])) for b in range(n)) for a in range(n)]
    return Claim(premises, both(exactly_one([now.exits(), *cases]),
                                *(Implies(stop, both(Not(gone), answer.possible()))
                                  for stop, gone, answer in zip(stops, taken, answers))))


def round_makes_progress(n: int, broken: bool) -> Claim:
    """The whole induction step at once, which confirms that the row lemmas and Lemma 4.7 fit together."""
    now, premises = any_valid_pass(n, yielded=not broken)
    after = now.next_proxy()
    old, new = ([total(part) for part in zip(*map(potential, now.true, rows))] for rows in (now.proxy, after))
    return Claim([*premises, Not(now.exits())], both(*map(invariant, now.true, after), lexically_less(new, old)))


def bounds_converge(n: int, broken: bool) -> Claim:
    """w'(M') never rises, w'(M*) never falls, and E* keeps a perfect matching."""
    before, after = any_graph("proxy", n), any_graph("next", n)
    planned, lower = any_matching("planned", n), Real("lower")
    upper = sum_over(weights_of(before), planned)
    sums = all_sums(weights_of(after))
    steps = map(only_tightens, after, before) if broken else map(only_tightens, before, after)
    return Claim([*map(well_ranked, before), is_matching(planned), is_heaviest(weights_of(before), planned),
                  is_best_known(before, lower), *steps],
                 both(every(each <= upper for each in sums),
                      some(both(known, each >= lower) for known, each in zip(known_matchings(after), sums))))


OBLIGATIONS = [
    Obligation("phases-establish-invariants", phases_establish, "Phase 2 reads 1, 2 and n as items", 4, 5),
    Obligation("first-upper-bound", first_upper_bound, "true weights stand for proxy weights", 4, 5),
    Obligation("upper-bounds-all", upper_bounds_all, "M' need not be heaviest", 4, 5),
    Obligation("exit-is-optimal", exit_is_optimal, "line 21 ignores w'(M')", 4, 5),
    Obligation("cases-are-exhaustive", cases_are_exhaustive, "the sequence need not yield M'", 4, 5),
    Obligation("round-makes-progress", round_makes_progress, "the sequence need not yield M'", 3, 3),
    Obligation("bounds-converge", bounds_converge, "the step runs backwards", 4, 5),
]
