"""check on solvers of whole tables: shapes, costs, doubles, and hangs."""
import os
import pickle
import signal
import time
from math import inf

import pytest
from scipy.optimize import linear_sum_assignment

import seriatim
from seriatim.testing import Failure, Table, check, check_instance

DOUBLES = {"table": True, "numbers": "double", "minimize": True, "infeasible": ValueError}


def scipy(table):
    return linear_sum_assignment(table.filled(inf))


def failure_of(*arguments, **options):
    with pytest.raises(Failure) as raised:
        check(*arguments, **options)
    return raised.value


def test_scipy_passes_all_that_it_takes_within_a_far_smaller_tolerance():
    summary = check(scipy, **DOUBLES, with_=["negative", "forbidden", "more_agents"], cases=3000, max_agents=12,
                    extra_items=2, tolerance="1e-14")
    assert "infeasible tables" in str(summary) and "sums round" in str(summary)


@pytest.mark.parametrize("options, verdict", [
    ({"with_": "seats"}, "suboptimal"), ({"with_": "forbidden", "infeasible": KeyError}, "crash"),
    ({"tolerance": 0, "cases": 3000}, "suboptimal")])
def test_a_failure_has_its_table_and_a_test_that_fails_alike(options, verdict):
    failure = failure_of(scipy, **{**DOUBLES, **options})
    assert (failure.verdict, failure.instance, failure.table.minimize) == (verdict, None, True)
    pasted = {"seriatim": seriatim, "scipy": scipy}
    exec(str(failure).split("As a test of its own:")[1], pasted)
    with pytest.raises(Failure, match=verdict):
        pasted[f"test_{verdict.replace('-', '_')}_case"]()


def test_each_way_to_say_infeasible():
    def raising(table):
        raise seriatim.Infeasible("no")
    for solver in raising, lambda table: {"infeasible": True}:
        check_instance(solver, Table([[1, None], [2, None]]), table=True)
        with pytest.raises(Failure, match="false-infeasible"):
            check_instance(solver, Table([[1, None], [2, 3]]), table=True)


def test_a_learner_sees_seats():
    assert "shapes: seats" in str(check(seriatim.learn, with_="seats", cases=100))
    instance = seriatim.Instance([[3, 1], [2, 0], [5, 1]], capacities=[2, 1])
    assert eval(repr(instance)) == pickle.loads(pickle.dumps(instance)) == instance
    assert seriatim.learn(instance.oracle()).welfare == seriatim.solve(instance).welfare == 8


@pytest.mark.parametrize("stumble, verdict, words", [
    (lambda: time.sleep(600), "timeout", "no message"), (lambda: {}["lost"], "crash", "KeyError"),
    (lambda: os.kill(os.getpid(), signal.SIGKILL), "crash", "signal")])
def test_with_a_timeout_nothing_takes_the_test_down(stumble, verdict, words):
    def solver(table):
        print("chatter")
        return stumble() if table[0][0] == 0.1 else scipy(table)
    failure = failure_of(solver, **DOUBLES, timeout=0.5)
    assert (failure.verdict, failure.table[0][0]) == (verdict, 0.1) and words in str(failure)


def test_ctrl_c_ends_the_wait_for_a_forked_function():
    def solver(table):
        os.kill(test, signal.SIGINT)
        time.sleep(600)
    test = os.getpid()
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        check(solver, table=True, timeout=600)
    signal.signal(signal.SIGINT, previous)


@pytest.mark.parametrize("options", [{"with_": "holes", "table": True}, {"minimize": True}, {"tolerance": 1e-6},
                                     {"timeout": 0}])
def test_options_that_do_not_fit_are_refused(options):
    with pytest.raises(seriatim.InputError):
        check(scipy, **options)
