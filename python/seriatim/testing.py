"""Test your own learner, or prove it, in one line of a pytest.

    def test_my_learner():
        seriatim.testing.check(my_learner)

A learner is a function of an oracle, which has `agents`, `items` and `query(agent, after)`. It returns the agents in
order, or a dict with "sequence" and "payments". With table=True it is a function of a Table, and returns each agent's
item, SciPy's pair of arrays, or a dict with any of "matching", "sequence" and "payments".
"""
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NamedTuple, NoReturn

from seriatim import _core
from seriatim._contestant import Contestant, NumberType, Table
from seriatim._instance import Instance, natural

__all__ = ["Failure", "Proof", "ProvedSize", "Summary", "Table", "check", "check_instance", "decode_instance", "prove"]

Learner = Callable[[Any], Any]


class Failure(AssertionError):
    """The learner did not pass. If it raised, that exception is the cause of this one.

    `verdict` is a word such as "suboptimal" or "crash", with the shrunk `instance`; or it is "unknown", with None.
    """

    def __init__(self, report: str, verdict: str = "unknown", instance: Instance | None = None) -> None:
        super().__init__(report)
        self.verdict = verdict
        self.instance = instance


@dataclass(frozen=True)
class Summary:
    """A pass: how many cases ran, the most agents in one, and a report of what was and was not tested."""
    cases: int
    agents: int
    report: str = field(repr=False)

    def __str__(self) -> str:
        return self.report


class ProvedSize(NamedTuple):
    """Some instance of this size takes `most_queries`, and none takes more."""
    agents: int
    items: int
    paths: int
    most_queries: int


@dataclass(frozen=True)
class Proof:
    """The sizes for which the learner is right on every instance."""
    sizes: list[ProvedSize]
    report: str = field(repr=False)

    def __str__(self) -> str:
        return self.report


def check(learner: Learner, *, table: bool = False, numbers: NumberType = "exact", budget: int | str | None = None,
          cases: int | None = None, seed: int = 0, max_agents: int | None = None, extra_items: int = 0,
          small_integers: bool = False, climb: int | None = None, time: float | None = None) -> Summary:
    """Runs the cases of `seriatim test`, and raises Failure, an AssertionError, with the first that fails, shrunk.

    table           the function sees the whole table
    numbers         only instances that this type holds exactly; a Table then has floats or ints, not Fractions
    budget          the most queries for one instance, such as 500 or "3n^2"; by default n^5
    cases, seed     how many small cases to run, and which
    max_agents, extra_items, small_integers, climb      as the command's options
    time            end after this many seconds
    """
    __tracebackhide__ = True
    contestant = Contestant(learner, table, numbers)
    passed, failure, report, count, agents = _core.check(
        contestant, contestant.table, contestant.numbers, _text(budget), _count(cases, "cases", 1),
        natural(seed, "seed", 0, 2**64 - 1), _count(max_agents, "max_agents", 1), natural(extra_items, "extra_items"),
        bool(small_integers), _count(climb, "climb", 0), _text(time))
    if not passed:
        _fail(contestant, failure, report, budget)
    return Summary(count, agents, report)


def check_instance(learner: Learner, instance: Instance, *, table: bool = False, numbers: NumberType = "exact",
                   budget: int | str | None = None) -> None:
    """Judges the learner on this one instance, as `check` would. For a regression test, Hypothesis or a fuzzer."""
    __tracebackhide__ = True
    if not isinstance(instance, Instance):
        raise TypeError(f"expected a seriatim.Instance, not {type(instance).__name__}")
    contestant = Contestant(learner, table, numbers)
    failure = _core.check_one(contestant, contestant.table, contestant.numbers, _text(budget), instance._core)
    if failure is not None:
        raise Failure(failure[2], failure[0], Instance._around(failure[1])) from contestant.last_error


def prove(learner: Learner, agents: int = 3, *, items: int | None = None, budget: int | str | None = None,
          time: float | None = None) -> Proof:
    """Proves the learner right on every instance with up to `agents` agents, or raises Failure.

    It runs on unknowns in place of Fractions, down every path. It may add, subtract and compare them, and scale them
    by ints and Fractions. Anything else, such as float(), a hash or printing, gives the verdict "unknown".
    With `items`, there may be up to that many items rather than one for each agent.
    """
    __tracebackhide__ = True
    contestant = Contestant(learner, False, "exact")
    proved, failure, report, sizes = _core.prove(contestant, natural(agents, "agents"), _count(items, "items", 1),
                                                 _text(budget), _text(time))
    if not proved:
        _fail(contestant, failure, report, budget)
    return Proof([ProvedSize(*size) for size in sizes], report)


def decode_instance(data: bytes, *, max_agents: int = 6, extra_items: int = 0) -> Instance:
    """An instance from any bytes at all, for a coverage-guided fuzzer. Changing a byte mostly changes one cell."""
    return Instance._around(_core.decode_instance(bytes(data), natural(max_agents, "max_agents", 1, 1000),
                                                  natural(extra_items, "extra_items", 0, 1000)))


def _text(option: object) -> str | None:
    return None if option is None else str(option)


def _count(option: int | None, name: str, least: int) -> int | None:
    return None if option is None else natural(option, name, least)


def _fail(contestant: Contestant, failure: tuple[str, _core.Instance, str] | None, report: str,
          budget: int | str | None) -> NoReturn:
    __tracebackhide__ = True
    if failure is None:
        raise Failure(report) from contestant.last_error
    verdict, instance, _ = failure
    cause = None
    if verdict == "crash":
        # The last attempt of the shrinker need not be the instance that is shown.
        _core.check_one(contestant, contestant.table, contestant.numbers, _text(budget), instance)
        cause = contestant.last_error
    shown = Instance._around(instance)
    test = _test_to_paste(contestant, shown, verdict, budget)
    raise Failure(f"{report.rstrip()}\n\n{test}", verdict, shown) from cause


def _test_to_paste(contestant: Contestant, instance: Instance, verdict: str, budget: int | str | None) -> str:
    name = getattr(contestant.function, "__name__", "")
    options = {"table": contestant.table, "numbers": contestant.numbers.name, "budget": budget}
    words = [name if name.isidentifier() else "learner", "instance"]
    words += [f"{key}={option!r}" for key, option in options.items() if option not in (None, False, "exact")]
    return (f"As a test of its own:\n\ndef test_{verdict.replace('-', '_')}_case():\n    instance = {instance!r}\n"
            f"    seriatim.testing.check_instance({', '.join(words)})")
