"""The shortest correct learner: it plays every sequence. Test it with: seriatim test -- python3 brute_force.py"""
import json
from fractions import Fraction
from functools import cache
from itertools import permutations


def learn(agents: int) -> tuple[int, ...]:
    @cache
    def welfare(order: tuple[int, ...]) -> Fraction:
        if not order:
            return Fraction(0)
        print(json.dumps({"type": "query", "agent": order[-1], "after": order[:-1]}), flush=True)
        return Fraction(json.loads(input())["value"]) + welfare(order[:-1])

    return max(permutations(range(agents)), key=welfare)


while (message := json.loads(input()))["type"] == "instance":
    print(json.dumps({"type": "result", "sequence": learn(message["agents"])}), flush=True)
