"""Test your own learner, or prove it, in one line of a pytest.

    def test_my_learner():
        seriatim.testing.check(my_learner)

A learner is a function of an oracle, which has `agents`, `items` and `query(agent, after)`. It returns the agents in
order, or a dict with "sequence" and "payments". With table=True it is a function of a Table, and returns each agent's
item or None, SciPy's pair of arrays, or a dict with any of "matching", "sequence", "payments" and "infeasible".
"""
import os
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any, NamedTuple, NoReturn

from seriatim import _core
from seriatim._contestant import Contestant, NumberType, Signals, Table
from seriatim._instance import Instance, Number, natural
from seriatim._options import Options, count
from seriatim._symbolic import following_fractions

__all__ = ["Failure", "Proof", "ProvedSize", "Summary", "Table", "check", "check_instance", "decode_instance", "fuzz",
           "instance_in", "mutate_instance", "prove"]

Learner = Callable[[Any], Any]


class Failure(AssertionError):
    """The learner did not pass. If it raised, that exception is the cause of this one.

    `verdict` is a word such as "suboptimal" or "crash", with the shrunk `table`, which is also given as an `instance`
    if it is one. Or it is "unknown", with neither.
    """

    def __init__(self, report: str, verdict: str = "unknown", instance: Instance | None = None,
                 table: Table | None = None) -> None:
        super().__init__(report)
        self.verdict = verdict
        self.instance = instance
        self.table = table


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
          small_integers: bool = False, climb: int | None = None, time: float | None = None,
          with_: str | Iterable[str] = (), minimize: bool = False, tolerance: Number | None = None,
          timeout: float | None = None, infeasible: Signals = ()) -> Summary:
    """Runs the cases of `seriatim test`, and raises Failure, an AssertionError, with the first that fails, shrunk.

    table           the function sees the whole table
    numbers         only values that this type holds; a Table then has floats or ints, not Fractions
    with_           "all", or any of "negative", "forbidden", "more-agents" and "seats"
    minimize        the values are costs
    infeasible      the exceptions by which the function says that no full matching exists
    timeout         call the function in a forked process, and fail it if it is silent for this many seconds
    budget          the most queries for one instance, such as 500 or "3n^2"; by default n^5
    cases, seed     how many small cases to run, and which
    max_agents, extra_items, small_integers, climb, tolerance       as the command's options
    time            end after this many seconds
    """
    __tracebackhide__ = True
    options = Options.checked(
        numbers=numbers, budget=budget, cases=cases, seed=seed, max_agents=max_agents, extra_items=extra_items,
        small_integers=small_integers, climb=climb, time=time, with_=with_, minimize=minimize, tolerance=tolerance,
        timeout=timeout)
    return _run(Contestant(learner, table, numbers, infeasible), options, None)


def fuzz(learner: Learner, *, time: float | None = None, cases: int | None = None,
         corpus: str | os.PathLike[str] | None = None, table: bool = False, numbers: NumberType = "exact",
         infeasible: Signals = (), **options: Any) -> Summary:
    """Runs new cases as `seriatim fuzz` does, and raises Failure with the first that fails, shrunk.

    It ends after `time` seconds or, without that, after `cases`, which are 1000 by default. `corpus` is a folder that
    keeps the telling instances for the next run. All other options are those of `check`, but for `climb`.
    """
    __tracebackhide__ = True
    if "climb" in options or (time is not None and cases is not None):
        raise TypeError("fuzz takes no climb, and either a time or a number of cases")
    return _run(Contestant(learner, table, numbers, infeasible),
                Options.checked(numbers=numbers, time=time, cases=cases, **options), os.fsencode(corpus or ""))


def check_instance(learner: Learner, instance: Instance | Table, *, table: bool = False, numbers: NumberType = "exact",
                   budget: int | str | None = None, tolerance: Number | None = None, timeout: float | None = None,
                   infeasible: Signals = ()) -> None:
    """Judges the learner on this one instance, as `check` would. For a regression test, Hypothesis or a fuzzer."""
    __tracebackhide__ = True
    if isinstance(instance, Instance):
        instance = Table(instance, instance.capacities, False, instance.rankings)
    if not isinstance(instance, Table):
        raise TypeError(f"expected a seriatim.Instance or a Table, not {type(instance).__name__}")
    contestant = Contestant(learner, table, numbers, infeasible)
    options = Options.checked(numbers=numbers, budget=budget, tolerance=tolerance, timeout=timeout)
    failure = _core.check_one(contestant, contestant.table, options, instance.parts())
    if failure is not None:
        raise _failure(failure, failure[2]) from contestant.last_error


def prove(learner: Learner, agents: int = 3, *, items: int | None = None, budget: int | str | None = None,
          time: float | None = None, table: bool = False, with_: str | Iterable[str] = (), minimize: bool = False,
          rankings: bool = False, timeout: float | None = None, infeasible: Signals = ()) -> Proof:
    """Proves the learner right on every instance with up to `agents` agents, payments too, or raises Failure.

    It runs on unknowns in place of Fractions, down every path. It may add, subtract and compare them, and scale them
    by ints and Fractions. Anything else, such as float() or a hash, gives the verdict "unknown".
    With `items`, there may be up to that many items rather than one for each agent. A Table of unknowns has its
    rankings only with `rankings`, which takes many more paths. The other options are those of `check`.
    """
    __tracebackhide__ = True
    contestant = Contestant(learner, table, "exact", infeasible)
    options = Options.checked(budget=budget, time=time, with_=with_, minimize=minimize, timeout=timeout)
    with following_fractions():
        proved, failure, report, sizes = _core.prove(contestant, contestant.table, options, natural(agents, "agents"),
                                                     count(items, "items", 1), bool(rankings))
    if not proved:
        _fail(contestant, options, failure, report)
    return Proof([ProvedSize(*size) for size in sizes], report)


def decode_instance(data: bytes, *, max_agents: int = 6, extra_items: int = 0) -> Instance:
    """An instance from any bytes at all, for a coverage-guided fuzzer. Changing a byte mostly changes one cell."""
    return Instance._around(_core.decode_instance(bytes(data), natural(max_agents, "max_agents", 1, 1000),
                                                  natural(extra_items, "extra_items", 0, 1000)))


def instance_in(data: bytes, **limits: Any) -> Instance:
    """The instance that any bytes stand for, also those that `mutate_instance` makes.

    The limits are the options max_agents, extra_items, numbers, small_integers and with_="seats" of `check`.
    """
    return Instance._around(_core.instance_in(bytes(data), Options.checked(**limits)))


def mutate_instance(data: bytes, max_size: int, seed: int, **limits: Any) -> bytes:
    """A custom mutator for a coverage-guided fuzzer such as Atheris. It makes and breaks ties, and more."""
    return _core.mutate_instance(bytes(data), natural(max_size, "max_size", 0, 2**26),
                                 natural(seed, "seed", 0, 2**64 - 1), Options.checked(**limits))


def _run(contestant: Contestant, options: Options, corpus: bytes | None) -> Summary:
    __tracebackhide__ = True
    passed, failure, report, cases, agents = _core.check(contestant, contestant.table, options, corpus)
    if not passed:
        _fail(contestant, options, failure, report)
    return Summary(cases, agents, report)


def _failure(found: "_core.Failure", report: str) -> Failure:
    verdict, instance, _, parts = found
    return Failure(report, verdict, None if instance is None else Instance._around(instance), Table(*parts))


def _fail(contestant: Contestant, options: Options, found: "_core.Failure | None", report: str) -> NoReturn:
    __tracebackhide__ = True
    if found is None:
        raise Failure(report) from contestant.last_error
    cause = None
    if found[0] == "crash" and options.timeout is None:
        # The last attempt of the shrinker need not be the instance that is shown.
        _core.check_one(contestant, contestant.table, options, found[3])
        cause = contestant.last_error
    test = _test_to_paste(contestant, options, _failure(found, report))
    raise _failure(found, f"{report.rstrip()}\n\n{test}") from cause


def _test_to_paste(contestant: Contestant, options: Options, failure: Failure) -> str:
    name = getattr(contestant.function, "__name__", "")
    given = {"table": contestant.table, "numbers": options.numbers, "budget": options.budget,
             "tolerance": options.tolerance, "timeout": options.timeout and float(options.timeout)}
    words = [name if name.isidentifier() else "learner", "instance"]
    words += [f"{key}={option!r}" for key, option in given.items() if option not in (None, False, "exact")]
    if contestant.signals:
        words.append(f"infeasible=({''.join(signal.__name__ + ',' for signal in contestant.signals)})")
    exact = failure.instance is not None and options.numbers != "double"
    shown = repr(failure.instance) if exact or failure.table is None else failure.table.source()
    return (f"As a test of its own:\n\ndef test_{failure.verdict.replace('-', '_')}_case():\n    instance = {shown}\n"
            f"    seriatim.testing.check_instance({', '.join(words)})")
