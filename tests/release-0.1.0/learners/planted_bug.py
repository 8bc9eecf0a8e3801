"""A learner with a bug for the kit to find: seriatim test -- python3 planted_bug.py

To save queries it remembers answers by who went before, but not in which order. Its sums are then sometimes wrong.
"""
import json
from fractions import Fraction
from itertools import permutations

answers: dict[tuple[int, frozenset[int]], Fraction] = {}


def value(agent: int, after: tuple[int, ...]) -> Fraction:
    key = agent, frozenset(after)  # the bug: the order decides which items are gone
    if key not in answers:
        print(json.dumps({"type": "query", "agent": agent, "after": after}), flush=True)
        answers[key] = Fraction(json.loads(input())["value"])
    return answers[key]


while (message := json.loads(input()))["type"] == "instance":
    answers.clear()
    best = max(permutations(range(message["agents"])),
               key=lambda order: sum(value(agent, order[:turn]) for turn, agent in enumerate(order)))
    print(json.dumps({"type": "result", "sequence": best}), flush=True)
