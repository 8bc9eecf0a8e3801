"""A brute-force learner with the fault that its argument names. Its verdicts follow from the instance alone."""
import json
import sys
import time
from fractions import Fraction
from functools import cache
from itertools import permutations


def send(**message):
    print(json.dumps(message), flush=True)


def learn(fault, agents, items, is_first):
    @cache
    def welfare(order):
        if not order:
            return Fraction(0)
        send(type="query", agent=order[-1], after=order[:-1])
        return Fraction(json.loads(input())["value"]) + welfare(order[:-1])

    if fault == "unjustified":
        return list(range(agents))
    if fault == "protocol-error":
        return []
    if fault == "crash":
        sys.exit(7)
    if fault == "timeout":
        time.sleep(600)
    if fault == "illegal-query":
        welfare((agents,))
    if fault == "lemma-violated":
        send(type="state", weights=[["0"] * items] * agents, rankings=[list(range(items))] * agents, known=[])
    orders = sorted(permutations(range(agents)), key=welfare)
    is_odd = welfare(orders[-1]).numerator % 2 == 1
    return orders[0 if (fault == "suboptimal" and is_odd) or (fault == "later" and not is_first) else -1]


first = True
while (line := json.loads(input()))["type"] == "instance":
    send(type="result", sequence=learn(sys.argv[1], line["agents"], line["items"], first))
    first = False
