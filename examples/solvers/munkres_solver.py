"""Debian's python3-munkres. Test it with: seriatim test --table -- python3 munkres_solver.py"""
from adapter import Pairs, Table, serve
from munkres import DISALLOWED, Munkres, UnsolvableMatrix  # type: ignore


def solve(table: Table) -> Pairs:
    # It only minimises, and its manual takes profits from their maximum.
    most = max((value for _, _, value in table.edges()), default=0)
    costs = [[DISALLOWED if value is None else value if table.minimize else most - value for value in row]
             for row in table.rows]
    try:
        return list(Munkres().compute(costs))
    except UnsolvableMatrix:
        return None


serve(solve)
