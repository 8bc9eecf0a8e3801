"""Callbacks, signals, threads, hostile arguments and the docs."""
import doctest
import inspect
import os
import signal
import threading
from types import SimpleNamespace

import numpy
import pytest
from hypothesis import given, settings, strategies as st

import seriatim
from seriatim._loading import explained


def oracle_with(query, agents=2, items=2, **more):
    return SimpleNamespace(agents=agents, items=items, query=query, **more)


def test_learn_takes_any_oracle():
    def query(agent, after):
        item = int(len(after) == 2)
        return [numpy.int64(item), [[9, 0.5], [8, 0], [7, "13/2"]][agent][item]]
    learned = seriatim.learn(oracle_with(query, agents=3, capacities=[2, 1]))
    assert (learned.matching, learned.welfare) == ([0, 0, 1], 23.5)


@pytest.mark.parametrize("answer", [None, (0,), (0.0, 1), (2, 1), (-1, 1), (0, -1), (0, None), (0, 1)])
def test_an_oracle_that_no_instance_has(answer):
    for learner in ("paper", "auction"):
        with pytest.raises(seriatim.InconsistentOracle):
            seriatim.learn(oracle_with(lambda agent, after: answer), learner=learner)


def test_a_table_oracle_refuses_illegal_queries():
    with pytest.raises(seriatim.IllegalQuery):
        seriatim.Instance([[1]]).oracle().query(0, [0])


@pytest.mark.parametrize("error", [KeyError("mine"), seriatim.InputError("mine"), KeyboardInterrupt(), SystemExit(3)])
def test_a_callbacks_exception_passes_through_unchanged(error):
    def fail(*arguments):
        raise error
    runs = [lambda: seriatim.learn(oracle_with(fail), certificate="c"), lambda: seriatim.solve([map(fail, [1])])]
    if not isinstance(error, Exception):
        runs += [lambda: seriatim.testing.check(fail), lambda: seriatim.testing.check(fail, table=True),
                 lambda: seriatim.testing.prove(fail)]
    for run in runs:
        with pytest.raises(BaseException) as raised:
            run()
        assert raised.value is error
    assert os.listdir() == []


@pytest.mark.parametrize("run", [
    lambda table: seriatim.solve(table, learner="paper", csv="out"),
    lambda table: seriatim.learn(table.oracle(), learner="paper", certificate="out"),
])
def test_another_thread_runs_and_its_ctrl_c_ends_a_call_that_would_take_hours(run):
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    table = seriatim.generate("same-order", 300)
    with pytest.raises(KeyboardInterrupt):
        threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()
        run(table)
    signal.signal(signal.SIGINT, previous)
    assert os.listdir() == []


ANYTHING = st.recursive(
    st.none() | st.booleans() | st.integers(-1, 3) | st.integers() | st.floats() | st.text(max_size=2) | st.fractions(),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.integers(0, 2), inner, max_size=3), max_leaves=8)
OPTIONS = "minimize capacities forbidden missing rankings agents items partial seed payments learner".split()


@settings(max_examples=400)
@given(st.just([[1, 2], [3, 4]]) | ANYTHING, st.dictionaries(st.sampled_from(OPTIONS), ANYTHING, max_size=2))
def test_any_arguments_give_a_result_or_a_users_error(table, options):
    try:
        assert sorted((result := seriatim.solve(table, **options)).sequence) == list(range(len(result.agents)))
    except (ValueError, TypeError, OSError):
        pass


def test_a_missing_library_is_named_by_its_package():
    with pytest.raises(ImportError, match="apt-get install libz3-dev"), explained():
        raise ImportError("libz3.so.4: cannot open shared object file")


def test_everything_has_a_docstring():
    for module in (seriatim, seriatim.testing, seriatim.strategies):
        assert [name for name in module.__all__ if not inspect.getdoc(getattr(module, name))] == []


def test_the_examples_in_the_docs(root):
    for outcome in (doctest.testfile(str(root / "docs/python.md"), module_relative=False), doctest.testmod(seriatim)):
        assert outcome.attempted > 0 and outcome.failed == 0
