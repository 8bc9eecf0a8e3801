"""Obligations about the one row that a step changes. Here n is the number of items."""

from functools import partial

from logic import Implies, Not, Real, both, every, exactly_one, some
from obligation import Claim, Obligation
from symbolic_row import (Answer, Row, after_phases, anchored, any_answer, any_item, any_row, at, budget, fixed_order,
                          footrule, invariant, lexically_less, only_tightens, potential, resorted, same_row,
                          well_ranked, with_known, with_weight)

CASES = ("c2", "c3", "c4")
UNSOUND = ("line 37 is skipped", "the pick is raised instead", "the planned edge is marked as known")
IDLE = ("the edge is not recorded", "the pick is lowered instead", "line 37 breaks ties by index")


def unsound_step(answer: Answer, case: int) -> Row:
    learnt, _, swapped = answer.edits()
    return [learnt, with_weight(answer.proxy, answer.pick, at(answer.planned, answer.proxy.weights)),
            with_known(swapped, answer.planned)][case]


def idle_step(answer: Answer, case: int) -> Row:
    unrecorded = resorted(with_weight(answer.proxy, answer.pick, answer.value))
    return [unrecorded, unrecorded, resorted(answer.edits()[2], fixed_order(answer.true.items))][case]


def keeps_invariant(case: int, n: int, broken: bool) -> Claim:
    answer, premises = any_answer(n)
    after = unsound_step(answer, case) if broken else answer.updated()
    return Claim([*premises, answer.guards()[case]], invariant(answer.true, after))


def lowers_potential(case: int, n: int, broken: bool) -> Claim:
    answer, premises = any_answer(n)
    after = idle_step(answer, case) if broken else answer.updated()
    return Claim([*premises, answer.guards()[case]],
                 lexically_less(potential(answer.true, after), potential(answer.true, answer.proxy)))


def spends_budget(case: int, n: int, broken: bool) -> Claim:
    answer, premises = any_answer(n)
    after = idle_step(answer, case) if broken else answer.updated()
    old, new = budget(answer.true, answer.proxy), budget(answer.true, after)
    return Claim([*premises, answer.guards()[case]], both(new[case] < old[case], *(a <= b for a, b in zip(new, old))))


def one_case_applies(n: int, broken: bool) -> Claim:
    answer, premises = any_answer(n)
    return Claim(premises, exactly_one(answer.guards()[:2] if broken else answer.guards()))


def keeps_anchor(n: int, broken: bool) -> Claim:
    answer, premises = any_answer(n)
    after = idle_step(answer, 0) if broken else answer.updated()
    return Claim([*premises, anchored(answer.true, answer.proxy)], anchored(answer.true, after))


def tightens(n: int, broken: bool) -> Claim:
    answer, premises = any_answer(n)
    return Claim(premises, only_tightens(answer.proxy, unsound_step(answer, 1) if broken else answer.updated()))


def swap_needs_no_sort(n: int, broken: bool) -> Claim:
    answer, premises = any_answer(n)
    after = idle_step(answer, 2) if broken else answer.updated()
    return Claim([*premises, answer.guards()[2]], same_row(after, answer.edits()[2]))


def initial_budget(n: int, broken: bool) -> Claim:
    true, pick = any_row("true", n), any_item("pick", n)
    proxy = after_phases(true, pick)
    if broken:
        proxy = Row(proxy.weights, proxy.above, pick)
    limits = [n - 1, (n - 1) * (n - 2) // 2, (n - 1) * (n - 2) // 2]
    return Claim([well_ranked(true), exactly_one(pick)],
                 every(part <= limit for part, limit in zip(budget(true, proxy), limits)))


def footrule_is_bounded(n: int, broken: bool) -> Claim:
    true, proxy = any_row("true", n), any_row("proxy", n)
    limit = n * n // 2 - 1 if broken else n * n
    return Claim([well_ranked(true), well_ranked(proxy)], footrule(true, proxy) <= limit)


def sketch_lowers_strictly(n: int, broken: bool) -> Claim:
    """Section 3: with distinct values, and known edges first among equals, a known pick is always case C3."""
    answer, premises = any_answer(n)
    true, proxy = answer.true, answer.proxy
    premises += [true.weights[a] != true.weights[b] for a, b in true.pairs]
    if not broken:
        premises += [Implies(both(proxy.weights[a] == proxy.weights[b], proxy.known[a], Not(proxy.known[b])),
                             proxy.above[a][b]) for a, b in true.pairs]
    return Claim(premises, some(answer.guards()[:2]))


def query_arithmetic(_: int, broken: bool) -> Claim:
    """The totals that follow from the budgets, for every real n >= 2."""
    n = Real("n")
    updates, others = n * (n - 1) * (n - 1), 3 * n - 1
    cube = n * n * n
    return Claim([n >= (1 if broken else 2)],
                 both(2 * n * updates + others <= cube * n * n - cube + others,
                      cube * n * n - cube + others <= cube * n * n,
                      2 * n * updates + others <= 2 * cube * n,
                      n * updates + others <= cube * n,
                      n * (n * n * (n + 1) / 2 + 1) <= cube * n))


OBLIGATIONS = [
    Obligation("one-case-applies", one_case_applies, "C4 is left out", 6, 8),
    *(Obligation(f"{name}-keeps-invariant", partial(keeps_invariant, case), UNSOUND[case], 6, 8)
      for case, name in enumerate(CASES)),
    *(Obligation(f"{name}-lowers-potential", partial(lowers_potential, case), IDLE[case], 5, 5)
      for case, name in enumerate(CASES)),
    *(Obligation(f"{name}-spends-budget", partial(spends_budget, case), IDLE[case], 5, 5)
      for case, name in enumerate(CASES)),
    Obligation("step-keeps-anchor", keeps_anchor, IDLE[0], 6, 8),
    Obligation("step-only-tightens", tightens, UNSOUND[1], 6, 8),
    Obligation("swap-needs-no-sort", swap_needs_no_sort, IDLE[2], 6, 8),
    Obligation("initial-budget", initial_budget, "the favourite is not recorded", 5, 6),
    Obligation("footrule-is-bounded", footrule_is_bounded, "the limit is under half as large", 5, 6),
    Obligation("sketch-lowers-strictly", sketch_lowers_strictly, "ties in the proxy are left open", 6, 8),
    Obligation("query-arithmetic", query_arithmetic, "n may be 1", 2, 2),
]
