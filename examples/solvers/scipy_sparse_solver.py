"""SciPy's sparse solver. Test it with: seriatim test --table --numbers double -- python3 scipy_sparse_solver.py"""
from adapter import Pairs, Table, serve
from scipy.sparse import csr_matrix  # type: ignore
from scipy.sparse.csgraph import min_weight_full_bipartite_matching  # type: ignore


def solve(table: Table) -> Pairs:
    values = [value for _, _, value in table.edges()]
    # A weight of 0 is no edge, so the manual says to add a constant to all of them.
    shift = (2 * max(abs(value) for value in values) or 1) if 0 in values else 0
    graph = csr_matrix([[0.0 if value is None else float(value + shift) for value in row] for row in table.rows])
    try:
        return zip(*min_weight_full_bipartite_matching(graph, maximize=not table.minimize))
    except ValueError as error:
        if "no full matching" in str(error):
            return None
        raise


serve(solve)
