"""One agent's weights, ranking and proxy as Z3 terms, with the lines of Algorithm 1 that change them.

A ranking is a strict total order, `above[a][b]`, and an item is a one-hot vector. Line numbers are the paper's.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import combinations, permutations

from logic import (FALSE, Bool, If, Implies, Not, Real, Term, absolute, both, count, either, every, exactly_one, some,
                   total, truth_value)

Terms = Sequence[Term]
Item = Terms
Order = Sequence[Terms]


@dataclass(frozen=True, eq=False)
class Row:
    """A true row (w, r), or a proxy row (w', r') with its part of E*."""

    weights: Terms
    above: Order
    known: Terms = ()

    @property
    def items(self) -> range:
        return range(len(self.weights))

    @property
    def pairs(self) -> list[tuple[int, int]]:
        return [(a, b) for a, b in permutations(self.items, 2)]


def any_item(name: str, n: int) -> Item:
    """Must be constrained by `exactly_one`."""
    return [Bool(f"{name}_{j}") for j in range(n)]


def any_order(name: str, n: int) -> Order:
    """Total and antisymmetric by construction; must be constrained by `is_order`."""
    return [[FALSE if a == b else Bool(f"{name}_{a}_{b}") if a < b else Not(Bool(f"{name}_{b}_{a}"))
             for b in range(n)] for a in range(n)]


@cache
def any_row(name: str, n: int) -> Row:
    return Row([Real(f"{name}_w{j}") for j in range(n)], any_order(f"{name}_above", n), any_item(f"{name}_known", n))


def fixed_item(item: int, n: int) -> Item:
    return [truth_value(j == item) for j in range(n)]


def fixed_order(ranking: Sequence[int]) -> Order:
    items = range(len(ranking))
    return [[truth_value(ranking.index(a) < ranking.index(b)) for b in items] for a in items]


def at(item: Item, terms: Terms) -> Term:
    chosen = terms[-1]
    for selected, term in zip(item[:-1], terms):
        chosen = If(selected, term, chosen)
    return chosen


def same(first: Terms, second: Terms) -> Term:
    return every(a == b for a, b in zip(first, second, strict=True))


def same_row(first: Row, second: Row) -> Term:
    return both(same(first.weights, second.weights), same(first.known, second.known),
                *map(same, first.above, second.above))


def choose_row(condition: Term, then: Row, otherwise: Row) -> Row:
    def choose(first: Terms, second: Terms) -> Terms:
        return [If(condition, a, b) for a, b in zip(first, second, strict=True)]
    return Row(choose(then.weights, otherwise.weights), list(map(choose, then.above, otherwise.above)),
               choose(then.known, otherwise.known))


def prefers(row: Row, first: Item, second: Item) -> Term:
    return at(first, [at(second, line) for line in row.above])


def ranks(row: Row) -> Terms:
    return [count(row.above[a][b] for a in row.items if a != b) for b in row.items]


def of_rank(row: Row, rank: int) -> Item:
    return [each == rank for each in ranks(row)]


def favourite(row: Row) -> Item:
    return [every(row.above[a][b] for b in row.items if b != a) for a in row.items]


# Invariants

def is_order(above: Order) -> Term:
    items = range(len(above))
    return both(*(Not(above[a][a]) for a in items),
                *(above[a][b] != above[b][a] for a, b in combinations(items, 2)),
                *(Not(both(above[a][b], above[b][c], above[c][a])) for a, b, c in permutations(items, 3)
                  if a < min(b, c)))


@cache
def well_ranked(row: Row) -> Term:
    """A strict ranking that agrees with non-negative weights."""
    return both(is_order(row.above), *(weight >= 0 for weight in row.weights),
                *(Implies(row.weights[a] > row.weights[b], row.above[a][b]) for a, b in row.pairs))


@cache
def invariant(true: Row, proxy: Row) -> Term:
    """Lemma 4.4."""
    return both(well_ranked(proxy), *(If(proxy.known[j], proxy.weights[j] == true.weights[j],
                                         proxy.weights[j] >= true.weights[j]) for j in true.items))


@cache
def anchored(true: Row, proxy: Row) -> Term:
    """The favourite is known and ranked first, and each proxy weight is the value of a known edge (Corollary 4.10)."""
    return both(same(favourite(true), favourite(proxy)), at(favourite(true), proxy.known),
                *(some(both(proxy.known[j], weight == true.weights[j]) for j in true.items)
                  for weight in proxy.weights))


def only_tightens(before: Row, after: Row) -> Term:
    """No weight rises, and a known edge stays known at its weight."""
    return every(both(after.weights[j] <= before.weights[j],
                      Implies(before.known[j], both(after.known[j], after.weights[j] == before.weights[j])))
                 for j in before.items)


# Measures of progress

def unknown_edges(proxy: Row) -> Term:
    return count(map(Not, proxy.known))


def footrule(true: Row, proxy: Row) -> Term:
    return total(absolute(a - b) for a, b in zip(ranks(true), ranks(proxy)))


def potential(true: Row, proxy: Row) -> Terms:
    """The paper's triple, with inversions as its third part."""
    return [unknown_edges(proxy), total(a - b for a, b in zip(proxy.weights, true.weights)),
            count(true.above[a][b] != proxy.above[a][b] for a, b in combinations(true.items, 2))]


def lexically_less(first: Terms, second: Terms) -> Term:
    return some(both(same(first[:k], second[:k]), first[k] < second[k]) for k in range(len(first)))


def budget(true: Row, proxy: Row) -> Terms:
    """How often C2, C3 and C4 can still happen to this agent. No part ever rises."""
    def pairs_where(table: Order) -> Term:
        return count(If(true.above[a][b], table[a][b], table[b][a]) for a, b in combinations(true.items, 2))
    return [unknown_edges(proxy),
            pairs_where([[worse > better for worse in proxy.weights] for better in true.weights]),
            pairs_where([[Not(both(proxy.known[a], above)) for above in proxy.above[a]] for a in true.items])]


# Steps

def with_weight(row: Row, item: Item, value: Term) -> Row:
    return replace(row, weights=[If(chosen, value, old) for chosen, old in zip(item, row.weights)])


def with_known(row: Row, item: Item) -> Row:
    return replace(row, known=list(map(either, item, row.known)))


def with_swap(row: Row, first: Item, second: Item) -> Row:
    def exchange(terms: Terms) -> Terms:
        at_first, at_second = at(first, terms), at(second, terms)
        return [If(first[j], at_second, If(second[j], at_first, terms[j])) for j in row.items]
    columns = [exchange(column) for column in zip(*map(exchange, row.above))]
    return replace(row, above=list(zip(*columns)))


def resorted(row: Row, ties: Order | None = None) -> Row:
    """Line 37; stable unless another order is given for `ties`."""
    order, weights = ties or row.above, row.weights
    return replace(row, above=[[If(weights[a] == weights[b], order[a][b], weights[a] > weights[b])
                                for b in row.items] for a in row.items])


def after_phases(true: Row, pick: Item, literal: bool = False) -> Row:
    """Lines 1 to 17, where Phase 2 returns `pick`. If `literal`, 1, 2 and n are items instead of ranks."""
    n, top = len(pick), favourite(true)
    row = Row([at(top, true.weights)] * n, fixed_order(range(n)), top)
    row = with_swap(row, top, fixed_item(0, n))
    first, second, last = (fixed_item(k, n) if literal else of_rank(row, k) for k in (0, 1, n - 1))
    value = at(pick, true.weights)
    row = with_known(with_weight(row, pick, value), pick)
    return choose_row(value != at(first, row.weights), with_swap(row, pick, last),
                      choose_row(same(pick, favourite(row)), row, with_swap(row, pick, second)))


@dataclass(frozen=True)
class Answer:
    """The answer that ends the repeat loop: the agent took `pick`, where M' gave her `planned`."""

    true: Row
    proxy: Row
    pick: Item
    planned: Item

    @property
    def value(self) -> Term:
        return at(self.pick, self.true.weights)

    def expected(self) -> Term:
        """The edge lies in E* and in M', so the repeat loop would go on."""
        return both(same(self.pick, self.planned), at(self.pick, self.proxy.known))

    def possible(self) -> Term:
        """All that the row lemmas assume of a round: it stopped here, with both items free in G and in G'."""
        return both(exactly_one(self.pick), exactly_one(self.planned), Not(self.expected()),
                    Not(prefers(self.true, self.planned, self.pick)),
                    Not(prefers(self.proxy, self.pick, self.planned)))

    def guards(self) -> Terms:
        """Lines 30, 32 and 34."""
        known, limit = at(self.pick, self.proxy.known), at(self.planned, self.proxy.weights)
        astray = both(known, Not(same(self.pick, self.planned)))
        return [Not(known), both(astray, self.value < limit), both(astray, self.value == limit)]

    def edits(self) -> list[Row]:
        """Lines 31, 33 and 35."""
        return [with_known(with_weight(self.proxy, self.pick, self.value), self.pick),
                with_weight(self.proxy, self.planned, self.value),
                with_swap(self.proxy, self.pick, self.planned)]

    def updated(self) -> Row:
        """Lines 30 to 37."""
        (new_edge, lighter, _), (learnt, lowered, swapped) = self.guards(), self.edits()
        return resorted(choose_row(new_edge, learnt, choose_row(lighter, lowered, swapped)))


def any_answer(n: int) -> tuple[Answer, list[Term]]:
    """An arbitrary answer, and the premises under which it can occur."""
    answer = Answer(any_row("true", n), any_row("proxy", n), any_item("pick", n), any_item("planned", n))
    return answer, [well_ranked(answer.true), invariant(answer.true, answer.proxy), answer.possible()]
