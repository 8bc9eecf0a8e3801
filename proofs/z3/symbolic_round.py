"""Whole graphs, matchings, sequences and one round of Algorithm 1 as Z3 terms."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import permutations

from logic import Implies, Not, Real, Term, both, every, exactly_one, some, total
from symbolic_row import (Answer, Item, Order, Row, Terms, after_phases, any_item, any_order, any_row, at, choose_row,
                          fixed_order, invariant, is_order, prefers, ranks, well_ranked)

Rows = Sequence[Row]
Matching = Sequence[Item]


def any_graph(name: str, n: int) -> Rows:
    return [any_row(f"{name}{agent}", n) for agent in range(n)]


def any_matching(name: str, n: int) -> Matching:
    """Must be constrained by `is_matching`."""
    return [any_item(f"{name}{agent}", n) for agent in range(n)]


def is_matching(matching: Matching) -> Term:
    return every(map(exactly_one, [*matching, *zip(*matching)]))


def all_matchings(n: int) -> Iterator[tuple[int, ...]]:
    return permutations(range(n))


def weights_of(rows: Rows) -> list[Terms]:
    return [row.weights for row in rows]


def sum_over(table: Sequence[Terms], matching: Matching) -> Term:
    return total(map(at, matching, table))


def all_sums(table: Sequence[Terms]) -> Terms:
    return [total(line[j] for line, j in zip(table, each)) for each in all_matchings(len(table))]


def is_heaviest(table: Sequence[Terms], matching: Matching) -> Term:
    own = sum_over(table, matching)
    return every(own >= other for other in all_sums(table))


def is_repaired_choice(rows: Rows, matching: Matching) -> Term:
    """The repaired MWPO: most weight, and then least rank sum."""
    weights, rank_table = weights_of(rows), [ranks(row) for row in rows]
    own_weight, own_ranks = sum_over(weights, matching), sum_over(rank_table, matching)
    return every(both(own_weight >= weight, Implies(own_weight == weight, own_ranks <= rank_sum))
                 for weight, rank_sum in zip(all_sums(weights), all_sums(rank_table)))


def is_pareto_optimal(rows: Rows, matching: Matching) -> Term:
    better = [[at(item, line) for line in row.above] for row, item in zip(rows, matching)]
    worse = [[at(item, column) for column in zip(*row.above)] for row, item in zip(rows, matching)]
    return every(Implies(some(better[i][j] for i, j in enumerate(each)), some(worse[i][j] for i, j in enumerate(each)))
                 for each in all_matchings(len(rows)))


def contentment(rows: Rows, matching: Matching) -> Order:
    """Whether agent a ranks her own item above agent b's."""
    return [[prefers(row, own, other) for other in matching] for row, own in zip(rows, matching)]


def yields(rows: Rows, earlier: Order, matching: Matching) -> Term:
    """Serial dictatorship: the items free at an agent's turn are hers and those of the later agents."""
    content = contentment(rows, matching)
    return both(is_matching(matching),
                *(Implies(earlier[a][b], content[a][b]) for a, b in permutations(range(len(rows)), 2)))


def has_sequence(rows: Rows, matching: Matching) -> Term:
    content = contentment(rows, matching)
    return some(every(content[a][b] for k, a in enumerate(sequence) for b in sequence[k + 1:])
                for sequence in permutations(range(len(rows))))


def known_matchings(proxy: Rows) -> Terms:
    return [every(row.known[j] for row, j in zip(proxy, each)) for each in all_matchings(len(proxy))]


def is_best_known(proxy: Rows, lower: Term) -> Term:
    """`lower` is w'(M*)."""
    candidates = list(zip(known_matchings(proxy), all_sums(weights_of(proxy))))
    return both(some(both(known, lower == weight) for known, weight in candidates),
                *(Implies(known, lower >= weight) for known, weight in candidates))


def invariants(true: Rows, proxy: Rows) -> list[Term]:
    return [*map(well_ranked, true), *map(invariant, true, proxy)]


def start(true: Rows, literal: bool = False) -> tuple[Rows, list[Term]]:
    """The proxy after Phases 1 and 2, and the premises that define it."""
    picks = any_matching("phase_two", len(true))
    return ([after_phases(row, pick, literal) for row, pick in zip(true, picks)],
            [*map(well_ranked, true), yields(true, fixed_order(range(len(true))), picks)])


def is_perturbed(proxy: Rows, table: Sequence[Terms]) -> Term:
    """`table` is the paper's w''. Where epsilon is undefined, any positive one will do."""
    epsilon, n = Real("epsilon"), len(proxy)
    gaps = [row.weights[a] - row.weights[b] for row in proxy for a, b in row.pairs]
    return both(epsilon > 0, *(Implies(gap > 0, epsilon <= gap) for gap in gaps),
                Implies(some(gap > 0 for gap in gaps), some(gap == epsilon for gap in gaps)),
                *(Implies(rank == k, line[j] == row.weights[j] + (n - 1 - k) * epsilon / (n * n))
                  for row, line in zip(proxy, table) for j, rank in enumerate(ranks(row)) for k in range(n)))


@dataclass(frozen=True)
class Pass:
    """One pass through the while loop, for any heaviest M' and any sequence that yields it in G'."""

    true: Rows
    proxy: Rows
    planned: Matching
    earlier: Order
    picks: Matching
    lower: Term

    @property
    def upper(self) -> Term:
        return sum_over(weights_of(self.proxy), self.planned)

    @property
    def welfare(self) -> Term:
        return sum_over(weights_of(self.true), self.picks)

    def premises(self, heaviest: bool = True, yielded: bool = True) -> list[Term]:
        """What lines 18, 19 and 21 promise. A broken twin takes one promise away."""
        return [is_order(self.earlier), is_matching(self.planned), yields(self.true, self.earlier, self.picks),
                is_best_known(self.proxy, self.lower),
                *([is_heaviest(weights_of(self.proxy), self.planned)] if heaviest else []),
                *([yields(self.proxy, self.earlier, self.planned)] if yielded else [])]

    def exits(self) -> Term:
        return both(self.welfare == self.upper, self.upper == self.lower)

    def answers(self) -> list[Answer]:
        return list(map(Answer, self.true, self.proxy, self.picks, self.planned))

    def stops(self) -> Terms:
        """Lines 24 to 29: whether the repeat loop is run and ends at each agent."""
        expected, goes_on = [answer.expected() for answer in self.answers()], Not(self.exits())
        return [both(goes_on, Not(own), *(Implies(self.earlier[b][a], other) for b, other in enumerate(expected)))
                for a, own in enumerate(expected)]

    def next_proxy(self) -> Rows:
        return [choose_row(stop, answer.updated(), answer.proxy) for stop, answer in zip(self.stops(), self.answers())]


def any_pass(true: Rows, proxy: Rows, name: str = "") -> Pass:
    n = len(true)
    return Pass(true, proxy, any_matching(f"{name}planned", n), any_order(f"{name}earlier", n),
                any_matching(f"{name}picks", n), Real(f"{name}lower"))
