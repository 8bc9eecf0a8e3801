"""Algorithm 1 in plain Python. Test it with: seriatim test -- python3 algorithm_1.py"""
import json
import sys
from fractions import Fraction
from math import lcm
from typing import Any, Iterable, Mapping


def send(**message: Any) -> None:
    print(json.dumps(message), flush=True)


def query(agent: int, after: Iterable[int]) -> tuple[int, Fraction]:
    send(type="query", agent=agent, after=list(after))
    answer = json.loads(input())
    return answer["item"], Fraction(answer["value"])


def best_matching(scores: list[dict[int, int]]) -> list[int]:
    """An item for each agent, with the greatest sum of scores. Exponential, but short and enough for a dozen agents."""
    best: Mapping[int, tuple[int, list[int]]] = {0: (0, [])}  # by the set of items given out
    for row in scores:
        longer: dict[int, tuple[int, list[int]]] = {}
        for taken, (total, items) in best.items():
            for item, score in row.items():
                key = taken | 1 << item
                if key != taken and (key not in longer or total + score > longer[key][0]):
                    longer[key] = total + score, items + [item]
        best = longer
    return max(best.values())[1]


class Proxy:
    """The weights w', the rankings r' and the known edges E*."""

    def __init__(self, agents: int, items: int) -> None:
        self.weights = [[Fraction(0)] * items for _ in range(agents)]
        self.rankings = [list(range(items)) for _ in range(agents)]
        self.known: set[tuple[int, int]] = set()

    def learn(self, agent: int, item: int, value: Fraction) -> None:
        self.weights[agent][item] = value
        self.known.add((agent, item))

    def swap(self, agent: int, one: int, other: int) -> None:
        ranking = self.rankings[agent]
        first, second = ranking.index(one), ranking.index(other)
        ranking[first], ranking[second] = other, one

    def resort(self, agent: int) -> None:
        self.rankings[agent].sort(key=self.weights[agent].__getitem__, reverse=True)  # stable, so a swap survives

    def weight(self, matching: list[int]) -> Fraction:
        return sum((row[item] for row, item in zip(self.weights, matching)), Fraction(0))

    def matchings(self) -> tuple[list[int], list[int]]:
        """M', in which ranks only break ties between equal weights, and M*."""
        scale = lcm(*(weight.denominator for row in self.weights for weight in row)) * len(self.weights[0]) ** 2
        scores = [{item: int(row[item] * scale) - rank for rank, item in enumerate(ranking)}
                  for row, ranking in zip(self.weights, self.rankings)]
        known = [{item: row[item] for item in row if (agent, item) in self.known} for agent, row in enumerate(scores)]
        return best_matching(scores), best_matching(known)

    def sequence(self, matching: list[int]) -> list[int]:
        """An order in which each agent's item is her favourite of those left."""
        order: list[int] = []
        taken: set[int] = set()
        while len(order) < len(matching):
            order.append(next(agent for agent, ranking in enumerate(self.rankings)
                              if matching[agent] == next(item for item in ranking if item not in taken)))
            taken.add(matching[order[-1]])
        return order

    def report(self) -> None:
        """Optional: lets the kit audit the paper's lemmas in every round."""
        send(type="state", weights=[[str(weight) for weight in row] for row in self.weights],
             rankings=self.rankings, known=sorted(self.known))


def learn(agents: int, items: int) -> list[int]:
    proxy = Proxy(agents, items)
    for agent in range(agents):  # Phase 1
        item, value = query(agent, [])
        proxy.weights[agent] = [value] * items
        proxy.learn(agent, item, value)
        proxy.swap(agent, item, 0)
    for agent in range(1, agents):  # Phase 2
        item, value = query(agent, range(agent))
        proxy.learn(agent, item, value)
        ranking = proxy.rankings[agent]
        if item != ranking[0]:
            proxy.swap(agent, item, ranking[1 if value == proxy.weights[agent][ranking[0]] else -1])
    while True:  # Phase 3
        proxy.report()
        planned, best_known = proxy.matchings()
        order = proxy.sequence(planned)
        welfare = sum(query(agent, order[:turn])[1] for turn, agent in enumerate(order))
        if welfare == proxy.weight(planned) == proxy.weight(best_known):  # C1
            return order
        for turn, agent in enumerate(order):
            item, value = query(agent, order[:turn])
            if (agent, item) not in proxy.known:  # C2
                proxy.learn(agent, item, value)
            elif item == planned[agent]:
                continue
            elif value < proxy.weights[agent][planned[agent]]:  # C3
                proxy.weights[agent][planned[agent]] = value
            else:  # C4
                proxy.swap(agent, item, planned[agent])
            proxy.resort(agent)
            break


if __name__ == "__main__":
    for line in sys.stdin:
        message = json.loads(line)
        if message["type"] == "end":
            break
        send(type="result", sequence=learn(message["agents"], message["items"]))
