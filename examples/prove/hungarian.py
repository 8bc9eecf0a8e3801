"""The Hungarian method by the book, for costs: seriatim prove --table --minimize -- python3 hungarian.py"""
from math import inf
from typing import Any

from symbolic import serve_tables


def hungarian(costs: list[list[Any]]) -> list[int]:
    items = len(costs[0])
    share: list[Any] = [0] * len(costs)
    discount: list[Any] = [0] * (items + 1)
    holder = [-1] * (items + 1)
    for newcomer in range(len(costs)):
        slack: list[Any] = [inf] * items
        before = [items] * items
        reached: list[int] = []
        last, holder[items] = items, newcomer
        while holder[last] >= 0:
            reached.append(last)
            step, following = inf, -1
            for item in range(items):
                if item in reached:
                    continue
                gap = costs[holder[last]][item] - share[holder[last]] - discount[item]
                if gap < slack[item]:
                    slack[item], before[item] = gap, last
                if slack[item] < step:
                    step, following = slack[item], item
            for item in range(items + 1):
                if item in reached:
                    share[holder[item]] += step
                    discount[item] -= step
                else:
                    slack[item] -= step
            last = following
        while last != items:
            holder[last], last = holder[before[last]], before[last]
    return [holder.index(agent) for agent in range(len(costs))]


if __name__ == "__main__":
    serve_tables(lambda rows, _: hungarian(rows))
