"""Instances for Hypothesis: `@given(seriatim.strategies.instances())`."""
from fractions import Fraction
from itertools import accumulate

from hypothesis import strategies as st

from seriatim._errors import InputError
from seriatim._instance import Instance

__all__ = ["instances"]

# Levels lie whole steps above an offset, which gives fractions, and near-ties that no double or int64 tells apart.
_OFFSETS = [0, 1, 2**53, 2**63, 10**40]
_STEPS = [Fraction(1), Fraction(1, 3), Fraction(1, 10), Fraction(1, 10**20), Fraction(10**20)]


def _levels() -> st.SearchStrategy[list[Fraction]]:
    return st.builds(lambda offset, step, gaps: [offset + count * step for count in accumulate(gaps, initial=0)],
                     st.sampled_from([0] * 4 + _OFFSETS), st.sampled_from(_STEPS[:1] * 3 + _STEPS),
                     st.lists(st.integers(1, 6), min_size=1, max_size=5))


def instances(*, min_agents: int = 1, max_agents: int = 6, extra_items: int = 0,
              values: st.SearchStrategy[int | Fraction] | None = None) -> st.SearchStrategy[Instance]:
    """Instances rich in ties, with up to `extra_items` more items than agents.

    All cells of one instance share a few levels, drawn from `values` if that is given, and each agent breaks her ties
    in her own way. They shrink to few agents, small whole numbers and ties that go to the earlier item.
    """
    if not 1 <= min_agents <= max_agents or extra_items < 0:
        raise InputError("instances need 1 <= min_agents <= max_agents, and extra_items >= 0")

    @st.composite
    def instance(draw: st.DrawFn) -> Instance:
        levels = draw(_levels() if values is None else st.lists(values.map(Fraction), min_size=1, max_size=6))
        widest = max_agents + extra_items
        # Rows of one length, whatever the size, so that shrinking can drop an agent and leave the others as they are.
        cells = st.lists(st.tuples(st.sampled_from(levels), st.integers(0, widest)), min_size=widest, max_size=widest)
        # Newer versions of Hypothesis cannot delete a whole row, but can lower this cap, which seldom binds at first.
        cap = draw(st.integers(min_agents, 4 * max_agents))
        rows = draw(st.lists(cells, min_size=min_agents, max_size=max_agents))[-cap:]
        items = range(len(rows) + draw(st.integers(0, extra_items)))
        # Shrinking moves what matters to the end, so the last rows and columns are kept.
        rows = [row[-len(items):] for row in rows]
        return Instance([[level for level, _ in row] for row in rows],
                        [sorted(items, key=row.__getitem__, reverse=True) for row in rows])

    return instance()
