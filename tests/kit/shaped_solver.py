"""A solver for every shape of `seriatim test --table` that is right, but for the quirk that its argument names."""
import json
import os
import sys
import time
from fractions import Fraction

QUIRK = sys.argv[1]


def matchings(values, seats, idle):
    if not values:
        yield 0, []
        return
    if idle:
        yield from ((total, [None] + rest) for total, rest in matchings(values[1:], seats, idle - 1))
    for item, value in enumerate(values[0]):
        if value is not None and seats[item]:
            left = [count - (other == item) for other, count in enumerate(seats)]
            yield from ((total + value, [item] + rest) for total, rest in matchings(values[1:], left, idle))


while (line := input()) and (message := json.loads(line))["type"] == "instance":
    if QUIRK == "log":
        with open("lines", "a") as log:
            print(line, file=log)
    values = [[cell and Fraction(cell) for cell in row] for row in message["values"]]
    if "numbers" in message:
        assert [[cell and Fraction(cell) for cell in row] for row in message["numbers"]] == values
    if QUIRK == "zeros":
        values = [[cell or 0 for cell in row] for row in values]
    if QUIRK == "tenths" and any(0.1 in row for row in message["numbers"]):
        time.sleep(600)
    seats = message.get("capacities", [1] * message["items"])
    found = sorted(matchings(values, seats, max(0, message["agents"] - sum(seats))), key=lambda pair: pair[0],
                   reverse=not message.get("minimize"))
    if QUIRK == "once" and len(found) > 1 and found[0][0] != found[-1][0] and not os.path.exists("marker"):
        open("marker", "w").close()
        found.reverse()
    if QUIRK == "minus" and found:
        found[0] = 0, [-1 if item is None else item for item in found[0][1]]
    print(json.dumps({"type": "result", **({"matching": found[0][1]} if found else {"infeasible": True})}), flush=True)
