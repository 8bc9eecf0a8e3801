"""Debian's python3-munkres, on exact fractions. Test it with: seriatim test --table -- python3 munkres_solver.py"""
import json
from fractions import Fraction

from munkres import Munkres  # type: ignore

while (message := json.loads(input()))["type"] == "instance":
    values = [[Fraction(value) for value in row] for row in message["values"]]
    most = max(value for row in values for value in row)
    pairs = Munkres().compute([[most - value for value in row] for row in values])
    print(json.dumps({"type": "result", "matching": [item for _, item in sorted(pairs)]}), flush=True)
