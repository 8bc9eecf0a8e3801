"""SciPy's dense solver. Test it with: seriatim test --table --numbers double -- python3 scipy_solver.py"""
from math import inf

import numpy
from adapter import Pairs, Table, serve
from scipy.optimize import linear_sum_assignment  # type: ignore


def solve(table: Table) -> Pairs:
    rows = numpy.array(table.rows, dtype=float)  # None becomes NaN
    rows[numpy.isnan(rows)] = inf if table.minimize else -inf
    try:
        return zip(*linear_sum_assignment(rows, maximize=not table.minimize))
    except ValueError as error:
        if "infeasible" in str(error):
            return None
        raise


if __name__ == "__main__":
    serve(solve)
