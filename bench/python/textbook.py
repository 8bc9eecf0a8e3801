"""The Hungarian method as textbooks have it, on a matrix of costs."""
from typing import Any


def hungarian(table: list[list[Any]]) -> list[int]:
    side = range(len(table))
    costs = [[cost - min(row) for cost in row] for row in table]
    least = [min(row[item] for row in costs) for item in side]
    costs = [[row[item] - least[item] for item in side] for row in costs]
    holder: dict[int, int] = {}

    def seats(agent: int, agents: set[int], items: set[int]) -> bool:
        """By a path of zeros. The sets gather what the search reaches."""
        agents.add(agent)
        for item in side:
            if item not in items and costs[agent][item] == 0:
                items.add(item)
                if item not in holder or seats(holder[item], agents, items):
                    holder[item] = agent
                    return True
        return False

    for newcomer in side:
        agents: set[int] = set()
        items: set[int] = set()
        while not seats(newcomer, agents, items):
            step = min(costs[agent][item] for agent in agents for item in side if item not in items)
            costs = [[costs[agent][item] + step * ((item in items) - (agent in agents)) for item in side]
                     for agent in side]
            agents, items = set(), set()
    return sorted(holder, key=holder.__getitem__)
