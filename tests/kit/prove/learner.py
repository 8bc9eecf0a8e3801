"""A learner that runs its argument on two favourites' values, `one` and `other`, and then plays every sequence."""
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[3] / "examples/prove"))
import every_order  # noqa: E402
import symbolic  # noqa: E402

DEED = compile(sys.argv[1], "deed", "exec")
names = {"send": symbolic._send, "ask": symbolic._ask, "query": symbolic.query, "runs": 0}
exec("import copy, decimal, math, os, random, time; from fractions import Fraction", names)


def learn(agents, items):
    if agents > 1:
        one, other = (symbolic.query(agent, [])[1] for agent in (0, 1))
        names.update(one=one, other=other, unknown=type(one) is symbolic.Unknown, runs=names["runs"] + 1)
        exec(DEED, names)
    return every_order.learn(agents, items)


symbolic.serve(learn)
