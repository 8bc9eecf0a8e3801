"""SciPy's sparse solver. Test it with: seriatim test --table --numbers double -- python3 scipy_sparse_solver.py

It takes no weight of 0. Adding a constant would round the other values, so the dense solver gets such tables.
"""
import scipy_solver
from adapter import Pairs, Table, serve
from scipy.sparse import csr_matrix  # type: ignore
from scipy.sparse.csgraph import min_weight_full_bipartite_matching  # type: ignore


def solve(table: Table) -> Pairs:
    if any(0 in row for row in table.rows):
        return scipy_solver.solve(table)
    graph = csr_matrix([[float(value or 0) for value in row] for row in table.rows])
    try:
        return zip(*min_weight_full_bipartite_matching(graph, maximize=not table.minimize))
    except ValueError as error:
        if "no full matching" in str(error):
            return None
        raise


serve(solve)
