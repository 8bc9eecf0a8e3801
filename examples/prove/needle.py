"""A bug that sampling does not find. It passes `seriatim test`, and fails: seriatim prove -- python3 needle.py"""
from itertools import permutations

from every_order import welfare
from symbolic import serve

NO_GAIN = 987_654_321  # the bug: a marker that is also a possible gain


def learn(agents: int, items: int) -> tuple[int, ...]:
    best, *others = permutations(range(agents))
    most = welfare(best)
    for order in others:
        total = welfare(order)
        gain = total - most if total > most else NO_GAIN
        if gain != NO_GAIN:
            best, most = order, total
    return best


serve(learn)
