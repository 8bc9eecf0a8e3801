"""Puts questions to the checkers extracted from Coq, in the words that driver.ml reads."""

import os
import subprocess
from fractions import Fraction
from typing import Any

from duals import Weights
from instances import Instance, Line, exact, seats_of
from problems import Layout, Problem


def words(thing: Any) -> str:
    """A tuple is its fields; a list is its length and then its elements."""
    if isinstance(thing, Fraction):
        return f"{thing.numerator:b} {thing.denominator:b}"
    if isinstance(thing, tuple):
        return " ".join(map(words, thing))
    if isinstance(thing, list):
        return words((len(thing), *thing))
    return str(thing)


def entry(line: Line) -> tuple[Any, ...]:
    return line["agent"], line["after"], line["item"], Fraction(line["value"])


def event(line: Line) -> tuple[Any, ...]:
    if line["type"] == "query":
        return "query", entry(line)
    if line["type"] == "state":
        known = [sorted(j for i, j in line["known"] if i == agent) for agent in range(len(line["weights"]))]
        return "state", [exact(row) for row in line["weights"]], line["rankings"], known
    if line["type"] == "round":
        return "round", line["matching"], line["sequence"], Fraction(line["upper"]), Fraction(line["lower"])
    return (line["type"], line["case"], line["agent"], line["item"], Fraction(line["value"]),
            exact(line["weights"]), line["ranking"])


def step(line: Line) -> tuple[Any, ...]:
    if line["type"] == "query":
        return "query", entry(line)
    if line["type"] == "enter":
        return "enter", line["agent"], Fraction(line["utility"])
    if line["type"] == "raise":
        return "raise", Fraction(line["amount"])
    if line["type"] == "grow":
        return "grow", line["agent"], line["item"]
    return line["type"], line["agent"], line["matching"], exact(line["prices"])


class Proved:
    def __init__(self) -> None:
        self.process = subprocess.Popen([os.environ["PROVED_CHECKERS"]], text=True,
                                        stdin=subprocess.PIPE, stdout=subprocess.PIPE)

    def close(self) -> None:
        self.process.communicate()

    def ask(self, *request: Any) -> list[str]:
        assert self.process.stdin and self.process.stdout
        print(words(request), file=self.process.stdin, flush=True)
        answer: str = self.process.stdout.readline()
        if not answer:
            raise RuntimeError(f"the proved checker died on {request}")
        return answer.split()

    def check(self, n: int, seats: list[int], queries: list[Line], sequence: list[int],
              utilities: list[Fraction], prices: list[Fraction]) -> tuple[bool, list[str]]:
        """Whether the certificate is accepted, and the rules that it breaks."""
        verdict, *broken = self.ask("check", n, len(seats), seats, [entry(query) for query in queries],
                                    sequence, utilities, prices)
        return verdict == "true", broken

    def bounds(self, n: int, seats: list[int], queries: list[Line]) -> Weights:
        m = len(seats)
        flat = [None if word == "none" else Fraction(*(int(part, 2) for part in word.split("/")))
                for word in self.ask("bounds", n, m, seats, [entry(query) for query in queries])]
        return [flat[i * m:(i + 1) * m] for i in range(n)]

    def replay_auction(self, instance: Instance, trace: list[Line]) -> bool:
        header, *steps, result = trace
        return seats_of(header) == instance.seats and self.ask(
            "auction", header["agents"], header["items"], instance.seats, instance.values, instance.rankings,
            [step(line) for line in steps], result["sequence"], Fraction(result["welfare"]), result["queries"],
        ) == ["true"]

    def is_model(self, problem: Problem, layout: Layout, model: Instance) -> bool:
        return self.ask("model", len(problem.merits), len(problem.capacities), problem.merits, problem.wishes,
                        problem.capacities, len(model.seats), model.seats, layout, model.values,
                        model.rankings) == ["true"]

    def replay(self, instance: Instance, hints: list[Any], trace: list[Line]) -> bool:
        header, *events, result = trace
        return self.ask("replay", header["agents"], header["items"], instance.values, instance.rankings, hints,
                        [event(line) for line in events],
                        result["sequence"], Fraction(result["welfare"]), result["queries"]) == ["true"]
