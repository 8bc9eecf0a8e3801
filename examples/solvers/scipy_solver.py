"""SciPy's assignment solver. Test it with: seriatim test --table --numbers double -- python3 scipy_solver.py"""
import json
from fractions import Fraction

from scipy.optimize import linear_sum_assignment  # type: ignore

while (message := json.loads(input()))["type"] == "instance":
    values = [[float(Fraction(value)) for value in row] for row in message["values"]]
    _, items = linear_sum_assignment(values, maximize=True)
    print(json.dumps({"type": "result", "matching": items.tolist()}), flush=True)
