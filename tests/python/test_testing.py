"""check, prove, serve and the strategies, on right and wrong functions."""
import json
import os
import subprocess
import sys
import threading
from fractions import Fraction
from itertools import permutations
from math import inf

import pytest
from hypothesis import find, given
from scipy.optimize import linear_sum_assignment

import seriatim
from seriatim.testing import Failure, check, check_instance, decode_instance, prove

FEW = {"cases": 150, "max_agents": 4}


def every_order(oracle, change=lambda value: value):
    best, most = None, -inf
    for order in permutations(range(oracle.agents)):
        total = sum(change(oracle.query(agent, order[:turn])[1]) for turn, agent in enumerate(order))
        if total > most:
            best, most = order, total
    return best


def failure_of(run, *arguments, **options):
    with pytest.raises(Failure) as raised:
        run(*arguments, **options)
    return raised.value


def test_right_learners_pass_and_hear_what_was_tested():
    assert check(every_order, **FEW).cases == 150
    summary = check(lambda oracle: seriatim.learn(oracle, learner="auction", payments=True), cases=100, climb=20)
    assert summary.agents > 16 and "PASS" in str(summary)


def test_a_failure_ends_with_a_test_that_fails_alike():
    def on_floats(oracle):
        return every_order(oracle, float)
    failure = failure_of(check, on_floats, max_agents=4, budget="9n^4")
    assert failure.verdict in ("suboptimal", "unjustified") and failure.instance.agents == 2
    pasted = {"seriatim": seriatim, "on_floats": on_floats}
    exec(str(failure).split("As a test of its own:")[1], pasted)
    assert failure_of(pasted[f"test_{failure.verdict}_case"]).verdict == failure.verdict


def test_the_learners_own_traceback_is_the_cause():
    def fragile(oracle):
        if oracle.agents > 2:
            raise KeyError(oracle.agents)
        return every_order(oracle)
    for failure in (failure_of(check, fragile), failure_of(prove, fragile)):
        assert failure.verdict == "crash" and failure.__cause__.args == (failure.instance.agents,)
        assert failure.__cause__.__traceback__.tb_next.tb_frame.f_code is fragile.__code__


def swallowing(oracle):
    while True:
        try:
            oracle.query(0, [])
        except Exception:
            pass


@pytest.mark.parametrize("learner, verdict", [
    (lambda oracle: oracle.query(-1, []), "illegal-query"), (lambda oracle: oracle.query(0, [2**70]), "illegal-query"),
    (swallowing, "over-budget"), (lambda oracle: [], "protocol-error"), (lambda oracle: None, "crash"),
    (lambda oracle: [0.0], "crash"), (lambda oracle: oracle.query("0"), "crash"),
    (lambda oracle: {"sequence": every_order(oracle), "payments": [1] * oracle.agents}, "wrong-payments"),
    (lambda oracle: oracle.report([[0] * oracle.items] * oracle.agents, [], []), "protocol-error"),
])
def test_each_fault_has_its_verdict(learner, verdict):
    assert failure_of(check, learner, **FEW).verdict == verdict


def test_whole_tables():
    def by_scipy(table):
        return linear_sum_assignment(table, maximize=True)
    check(by_scipy, table=True, numbers="double", **FEW)
    check(lambda table: seriatim.solve(table, rankings=table.rankings, payments=True), table=True, **FEW)
    failure = failure_of(check, lambda table: by_scipy([list(map(float, row)) for row in table]), table=True)
    assert str(failure).endswith("check_instance(learner, instance, table=True)")
    assert failure_of(check_instance, lambda table: [1, 0], seriatim.Instance([[9, 1], [10, 8]]), table=True).instance


def test_no_case_is_no_pass():
    assert failure_of(check, every_order, time=0).verdict == "unknown"


@pytest.mark.parametrize("options", [{"cases": 0}, {"cases": 2**31}, {"max_agents": 10**6}, {"extra_items": 10**6},
                                     {"climb": 10**6}, {"budget": "n!"}, {"numbers": "float"}, {"time": -1}])
def test_bad_options(options):
    with pytest.raises(seriatim.InputError):
        check(every_order, **options)


def test_a_proof_and_a_needle():
    assert [size.most_queries for size in prove(every_order).sizes] == [1, 4, 18]
    prove(lambda oracle: every_order(oracle, lambda value: abs(Fraction(1, 3) * -value) / 2 + (1 - value + value)), 2)

    def needle(oracle):
        tops = [oracle.query(agent)[1] for agent in range(oracle.agents)]
        return range(oracle.agents) if tops[-1] - tops[0] == 987_654_321 else every_order(oracle)
    check(needle, budget=1000, **FEW)
    assert "987654321" in str(failure_of(prove, needle, 2, budget=1000))


@pytest.mark.parametrize("operation", [float, int, hash, str, repr, round, "{}".format, lambda value: value * 0.5,
                                       lambda value: value * value, lambda value: value // 1,
                                       lambda value: value.denominator, lambda value: 1 / (value + 1)])
def test_what_cannot_be_followed_is_no_proof_even_if_it_is_caught(operation):
    def learner(oracle):
        try:
            operation(oracle.query(0)[1])
        except BaseException:
            pass
        return every_order(oracle)
    assert failure_of(prove, learner, 2).verdict == "unknown"


def test_what_outlives_its_run_is_refused():
    kept = []

    def hoarder(oracle):
        kept.extend((oracle, oracle.query(0)[1]))
        return [0]
    prove(hoarder, 1)
    for misuse in (lambda: kept[0].query(0), lambda: kept[1] < 1):
        with pytest.raises(seriatim.InputError, match="last only"):
            misuse()


def test_another_thread_is_refused():
    errors = []

    def ask(oracle):
        with pytest.raises(seriatim.InputError, match="thread") as raised:
            oracle.query(0)
        errors.append(raised.value)

    def learner(oracle):
        thread = threading.Thread(target=ask, args=[oracle])
        thread.start()
        thread.join()
        return [0]
    check_instance(learner, seriatim.Instance([[1]]))
    assert errors


def verdict_of(*words):
    return json.loads(subprocess.run([os.environ["SERIATIM"], *words], stdout=subprocess.PIPE).stdout)["verdict"]


def test_serve(root):
    example = ["--json", "--", sys.executable, root / "examples/python/my_learner.py"]
    assert verdict_of("test", "--cases", "40", *example) == "pass"
    assert verdict_of("prove", "--agents", "2", *example) == "proved"
    chatty = "import seriatim; seriatim.serve(lambda table: print('hi') or seriatim.solve(table).matching, table=True)"
    assert verdict_of("test", "--table", "--cases", "40", "--json", "--", sys.executable, "-c", chatty) == "pass"


@given(seriatim.strategies.instances(min_agents=2, max_agents=3, extra_items=1))
def test_strategies_keep_their_sizes(instance):
    assert 2 <= instance.agents <= 3 and instance.items - instance.agents in (0, 1)


def test_strategies_have_ties_and_shrink():
    instances = seriatim.strategies.instances()
    assert find(instances, lambda found: found.rankings != seriatim.Instance(found).rankings).agents == 2
    smallest = find(instances, lambda one: one.welfare(one.play(range(len(one)))) < seriatim.solve(one).welfare)
    assert smallest.agents == 2 and max(map(max, smallest)) == 1


def test_any_bytes_are_an_instance():
    instances = {decode_instance(bytes(range(start, 255, 3)), max_agents=3) for start in range(40)}
    assert len(instances) > 10 and {instance.agents for instance in instances} <= {1, 2, 3}
