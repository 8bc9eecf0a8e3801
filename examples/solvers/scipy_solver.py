"""SciPy's dense solver. Test it with: seriatim test --table --numbers double -- python3 scipy_solver.py"""
from math import inf

from adapter import Pairs, Table, serve
from scipy.optimize import linear_sum_assignment  # type: ignore


def solve(table: Table) -> Pairs:
    forbidden = inf if table.minimize else -inf
    rows = [[forbidden if value is None else float(value) for value in row] for row in table.rows]
    try:
        return zip(*linear_sum_assignment(rows, maximize=not table.minimize))
    except ValueError as error:
        if "infeasible" in str(error):
            return None
        raise


if __name__ == "__main__":
    serve(solve)
