"""A solver for `seriatim test --table` that is right, but for the quirk that its argument names."""
import json
import os
import signal
import sys
import time
from fractions import Fraction

QUIRK = sys.argv[1]


def solve(values):
    """The welfare and a matching, over sets of items."""
    best = {0: (0, [])}
    for row in values:
        best, shorter = {}, best
        for taken, (total, items) in shorter.items():
            for item, value in enumerate(row):
                if not taken >> item & 1:
                    best[taken | 1 << item] = max(best.get(taken | 1 << item, (-1,)), (total + value, items + [item]))
    return max(best.values())


def descend():
    descend()


FROM_EIGHT_AGENTS = {
    "array": lambda: [][0],
    "memory": lambda: bytearray(1 << 62),
    "killed": lambda: os.kill(os.getpid(), signal.SIGKILL),
    "recursion": descend,
    "sleep": lambda: time.sleep(600),
}

while (message := json.loads(input()))["type"] == "instance":
    if message["agents"] >= 8 and QUIRK in FROM_EIGHT_AGENTS:
        FROM_EIGHT_AGENTS[QUIRK]()
    if QUIRK == "uncontested":
        assert len({ranking[0] for ranking in message["rankings"]}) < 7, "seven different favourites"
    assert QUIRK in ("none", "payments") or message["agents"] == message["items"]
    values = [[Fraction(value) if "/" in value else int(value) for value in row] for row in message["values"]]
    if QUIRK == "single":
        values = [[Fraction(f"{float(value):.6e}") for value in row] for row in values]
    welfare, matching = solve(values)
    result = {"type": "result", "matching": matching}
    if QUIRK in ("payments", "bids"):
        own = [row[item] for row, item in zip(values, matching)]
        clarke = [solve(values[:agent] + values[agent + 1:])[0] - welfare + own[agent] for agent in range(len(own))]
        result["payments"] = [str(paid) for paid in (own if QUIRK == "bids" else clarke)]
    print(json.dumps(result), flush=True)
