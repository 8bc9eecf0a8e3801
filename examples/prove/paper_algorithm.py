"""Algorithm 1, with its matchings by enumeration. Prove it with: seriatim prove -- python3 paper_algorithm.py

It only adds and compares values. ../learners/algorithm_1.py reaches larger sizes, but reads their denominators.
"""
from fractions import Fraction
from itertools import permutations

from symbolic import query, serve

Matching = tuple[int, ...]


def swap(ranking: list[int], one: int, other: int) -> None:
    ranking[:] = [{one: other, other: one}.get(item, item) for item in ranking]


def realise(matching: Matching, rankings: list[list[int]]) -> list[int]:
    """An order in which, by these rankings, each agent takes her item of the matching."""
    order: list[int] = []
    while len(order) < len(matching):
        gone = [matching[agent] for agent in order]
        favourites = [next(item for item in ranking if item not in gone) for ranking in rankings]
        order.append(next(agent for agent, item in enumerate(matching) if item == favourites[agent]))
    return order


def learn(agents: int, items: int) -> list[int]:
    weights: list[list[Fraction]] = []  # w'
    rankings = [list(range(items)) for _ in range(agents)]  # r'
    known: list[set[int]] = []  # E*

    def weight(matching: Matching) -> Fraction:
        return sum((row[item] for row, item in zip(weights[1:], matching[1:])), weights[0][matching[0]])

    for agent, ranking in enumerate(rankings):  # Phase 1
        item, value = query(agent, [])
        weights.append([value] * items)
        known.append({item})
        swap(ranking, item, 0)
    for agent, ranking in list(enumerate(rankings))[1:]:  # Phase 2
        item, value = query(agent, range(agent))
        if item != ranking[0]:
            swap(ranking, item, ranking[1] if value == weights[agent][ranking[0]] else ranking[-1])
        weights[agent][item] = value
        known[agent].add(item)
    matchings = list(permutations(range(items), agents))
    while True:  # Phase 3
        # max() keeps the first of equals, so ranks break the ties between weights.
        planned = max(sorted(matchings, key=lambda matching: sum(map(list.index, rankings, matching))), key=weight)
        order = realise(planned, rankings)
        answers = [query(agent, order[:turn]) for turn, agent in enumerate(order)]
        upper = weight(planned)
        if sum(value for _, value in answers) == upper and any(
                weight(matching) >= upper for matching in matchings if all(map(set.__contains__, known, matching))):
            return order  # C1
        agent, (item, value) = next((agent, answer) for agent, answer in zip(order, answers)
                                    if answer[0] != planned[agent] or answer[0] not in known[agent])
        if item not in known[agent]:  # C2
            weights[agent][item] = value
            known[agent].add(item)
        elif value < weights[agent][planned[agent]]:  # C3
            weights[agent][planned[agent]] = value
        else:  # C4
            swap(rankings[agent], item, planned[agent])
        rankings[agent].sort(key=weights[agent].__getitem__, reverse=True)  # stable, so a swap survives


serve(learn)
