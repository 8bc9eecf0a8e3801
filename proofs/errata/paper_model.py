"""Algorithm 1 in exact arithmetic, as printed and as repaired.

The paper lets MWPO return any of several matchings and sequences, so
`rounds` lists every round that may come next. Line numbers are the paper's.
Agents, items and ranks count from 0, and a ranking lists items best first.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum
from fractions import Fraction
from functools import lru_cache
from itertools import combinations, permutations
from typing import NamedTuple

Vector = tuple[int, ...]
Table = tuple[Vector, ...]
Edge = tuple[int, int]


class Graph(NamedTuple):
    """The true instance G, or the proxy G'."""

    weights: Table
    rankings: Table


class State(NamedTuple):
    proxy: Graph
    known: frozenset[Edge]


@dataclass(frozen=True)
class Reading:
    """Which lines are taken word for word; by default, none."""

    perturbed_mwpo: bool = False
    items_in_phase_two: bool = False
    ties_by_index: bool = False
    resort_by_position: bool = False


REPAIRED = Reading()


class Case(Enum):
    C1 = "the sequence is returned"
    C2 = "a new edge"
    C3 = "a lowered weight"
    C4 = "a rank swap"
    NO_ANSWER = "the test of line 20 fails, and nothing is returned"
    NO_SEQUENCE = "no sequence yields M' in G'"
    NO_CASE = "none of C1 to C4 holds"


@dataclass(frozen=True)
class Round:
    before: State
    matching: Vector
    upper: int
    lower: int
    case: Case
    sequence: Vector = ()
    welfare: int = 0
    queries: int = 0
    after: State | None = None


def graph(weights: Iterable[Iterable[int]],
          rankings: Iterable[Iterable[int]] | None = None) -> Graph:
    """Without `rankings`, ties go to the earlier item."""
    table = tuple(tuple(row) for row in weights)
    if rankings is None:
        rankings = [stable_sort(row, range(len(row))) for row in table]
    return Graph(table, tuple(map(tuple, rankings)))


def stable_sort(weights: Sequence[int], ranking: Iterable[int]) -> Vector:
    return tuple(sorted(ranking, key=lambda item: -weights[item]))


def swapped(ranking: Vector, first: int, second: int) -> Vector:
    partner = {first: second, second: first}
    return tuple(partner.get(item, item) for item in ranking)


def with_row(table: Table, agent: int, row: Iterable[int]) -> Table:
    return table[:agent] + (tuple(row),) + table[agent + 1:]


def with_entry(table: Table, agent: int, item: int, value: int) -> Table:
    row = table[agent]
    return with_row(table, agent, row[:item] + (value,) + row[item + 1:])


def matchings(weights: Table) -> Iterator[Vector]:
    return permutations(range(len(weights[0])), len(weights))


def weight(weights: Table, matching: Vector) -> int:
    return sum(row[item] for row, item in zip(weights, matching))


def value_sum(truth: Graph) -> int:
    return sum(sum(row) for row in truth.weights)


def optimum(weights: Table) -> int:
    return max(weight(weights, each) for each in matchings(weights))


def outcome(rankings: Table, sequence: Iterable[int]) -> Vector:
    """Each agent's pick when all act in this order."""
    picks = [-1] * len(rankings)
    for agent in sequence:
        picks[agent] = next(j for j in rankings[agent] if j not in picks)
    return tuple(picks)


@lru_cache(maxsize=4096)
def sequences_yielding(rankings: Table, matching: Vector) -> list[Vector]:
    return [sequence for sequence in permutations(range(len(rankings)))
            if outcome(rankings, sequence) == matching]


def epsilon(weights: Table) -> int | None:
    """The least non-zero gap within a row, if there is one."""
    return min((abs(a - b) for row in weights
                for a, b in combinations(row, 2) if a != b), default=None)


def perturbed(proxy: Graph) -> list[list[Fraction]]:
    """The paper's w''. Where epsilon is undefined, 1 is as good as any."""
    n = len(proxy.weights[0])
    step = Fraction(epsilon(proxy.weights) or 1, n * n)
    return [[row[j] + (n - 1 - ranking.index(j)) * step for j in range(n)]
            for row, ranking in zip(*proxy)]


def mwpo(proxy: Graph, reading: Reading = REPAIRED) -> list[Vector]:
    """Every matching that MWPO may return."""
    score: dict[Vector, tuple[Fraction | int, ...]]
    if reading.perturbed_mwpo:
        table = perturbed(proxy)
        score = {each: (sum(row[j] for row, j in zip(table, each)),)
                 for each in matchings(proxy.weights)}
    else:
        score = {each: (weight(proxy.weights, each),
                        -sum(map(tuple.index, proxy.rankings, each)))
                 for each in matchings(proxy.weights)}
    best = max(score.values())
    return [each for each in score if score[each] == best]


def phases(truth: Graph, reading: Reading = REPAIRED) -> State:
    """Lines 1 to 17, which ask 2n - 1 queries."""
    items = tuple(range(len(truth.weights[0])))
    picks = outcome(truth.rankings, range(len(truth.weights)))
    weights, rankings, known = [], [], set()
    for agent, (values, true_ranking) in enumerate(zip(*truth)):
        favourite, pick = true_ranking[0], picks[agent]
        row = [values[favourite] for _ in items]
        ranking = swapped(items, favourite, 0)
        # Agent 0 skips Phase 2, which would change nothing for her.
        row[pick] = values[pick]
        named = items if reading.items_in_phase_two else ranking
        if values[pick] != row[named[0]]:
            ranking = swapped(ranking, pick, named[-1])
        elif pick != ranking[0]:
            ranking = swapped(ranking, pick, named[1])
        weights.append(row)
        rankings.append(ranking)
        known |= {(agent, favourite), (agent, pick)}
    return State(graph(weights, rankings), frozenset(known))


def first_surprise(known: frozenset[Edge], matching: Vector,
                   sequence: Vector, picks: Vector) -> int | None:
    """Lines 24 to 29: the position at which the repeat loop stops."""
    return next((position for position, agent in enumerate(sequence)
                 if picks[agent] != matching[agent]
                 or (agent, picks[agent]) not in known), None)


def play(truth: Graph, begun: Round, reading: Reading) -> Round:
    """Lines 21 to 37, once MWPO has chosen the matching and the sequence."""
    (weights, rankings), known = begun.before
    picks = outcome(truth.rankings, begun.sequence)
    begun = replace(begun, welfare=weight(truth.weights, picks),
                    queries=len(picks))
    if begun.welfare == begun.upper == begun.lower:
        return replace(begun, case=Case.C1)
    position = first_surprise(known, begun.matching, begun.sequence, picks)
    if position is None:
        return begun
    agent = begun.sequence[position]
    pick, planned = picks[agent], begun.matching[agent]
    value = truth.weights[agent][pick]
    if (agent, pick) not in known:
        case, known = Case.C2, known | {(agent, pick)}
        weights = with_entry(weights, agent, pick, value)
    elif value < weights[agent][planned]:
        case, weights = Case.C3, with_entry(weights, agent, planned, value)
    elif value == weights[agent][planned]:
        case = Case.C4
        rankings = with_row(rankings, agent,
                            swapped(rankings[agent], pick, planned))
    else:
        return begun
    row = position if reading.resort_by_position else agent
    ties = sorted(rankings[row]) if reading.ties_by_index else rankings[row]
    rankings = with_row(rankings, row, stable_sort(weights[row], ties))
    return replace(begun, case=case, queries=len(picks) + position + 1,
                   after=State(Graph(weights, rankings), known))


def rounds(truth: Graph, state: State,
           reading: Reading = REPAIRED) -> list[Round]:
    """Every round that the paper allows from this state."""
    weights, rankings = state.proxy
    lower = max(weight(weights, each) for each in matchings(weights)
                if state.known.issuperset(enumerate(each)))
    found = []
    for matching in mwpo(state.proxy, reading):
        upper = weight(weights, matching)
        begun = Round(state, matching, upper, lower, Case.NO_CASE)
        sequences = sequences_yielding(rankings, matching)
        if not sequences:
            found.append(replace(begun, case=Case.NO_SEQUENCE))
        elif upper < lower:
            found.append(replace(begun, case=Case.NO_ANSWER))
        else:
            found += [play(truth, replace(begun, sequence=sequence), reading)
                      for sequence in sequences]
    return found
