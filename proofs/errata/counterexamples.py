"""The counterexamples of docs/errata.md. Run this file to print a run that shows each of them."""

import json
from typing import NamedTuple

import faults
from exploration import Fault, Runs
from paper_model import REPAIRED, Case, Graph, Reading, Round, graph

PERTURBED = Reading(perturbed_mwpo=True)
ITEMS = Reading(items_in_phase_two=True)
BY_INDEX = Reading(ties_by_index=True)
BY_POSITION = Reading(resort_by_position=True)


class Counterexample(NamedTuple):
    reading: Reading  # REPAIRED where the slip is in the analysis, not in the algorithm.
    fault: Fault
    truth: Graph
    in_every_run: bool
    minimal: bool = True  # No instance has fewer agents, or as many with whole values of a smaller sum.


TWO_AGENTS = graph([[0, 0], [0, 1]], [[1, 0], [1, 0]])

COUNTEREXAMPLES = {
    "level-distance": Counterexample(
        REPAIRED, faults.level_footrule,
        graph([[0, 1, 0, 0], [0] * 4, [0] * 4, [0] * 4], [[1, 2, 3, 0], [1, 3, 2, 0], [3, 2, 0, 1], [3, 1, 2, 0]]),
        in_every_run=False),
    "light-matching": Counterexample(
        PERTURBED, faults.light_matching, graph([[6, 0, 0], [6, 0, 0], [0, 5, 0]]), in_every_run=True),
    "no-answer": Counterexample(
        PERTURBED, faults.reaches(Case.NO_ANSWER), graph([[0, 10, 0], [11, 0, 0], [11, 11, 0]],
                                                         [[1, 0, 2], [0, 2, 1], [0, 1, 2]]),
        in_every_run=True, minimal=False),
    "wrong-answer": Counterexample(
        PERTURBED, faults.suboptimal, graph([[0, 0, 0], [0, 11, 0], [0, 21, 11]], [[2, 0, 1], [1, 2, 0], [1, 2, 0]]),
        in_every_run=True, minimal=False),
    "no-epsilon": Counterexample(PERTURBED, faults.no_epsilon, graph([[0]]), in_every_run=True),
    "phase-two": Counterexample(ITEMS, faults.inconsistent, TWO_AGENTS, in_every_run=True),
    "no-sequence": Counterexample(ITEMS, faults.reaches(Case.NO_SEQUENCE), TWO_AGENTS, in_every_run=True),
    "undone-swap": Counterexample(BY_INDEX, faults.stalls, TWO_AGENTS, in_every_run=False),
    "endless-loop": Counterexample(
        BY_INDEX, faults.stalls, graph([[0, 0, 0], [0, 0, 1], [0, 0, 2]], [[2, 1, 0], [2, 1, 0], [2, 0, 1]]),
        in_every_run=True, minimal=False),
    "wrong-row": Counterexample(
        BY_POSITION, faults.inconsistent, graph([[0, 0, 1], [0, 0, 0], [0, 0, 0]], [[2, 1, 0], [2, 0, 1], [0, 1, 2]]),
        in_every_run=True),
    "falling-welfare": Counterexample(
        REPAIRED, faults.welfare_falls, graph([[0, 0, 0], [0, 0, 0], [0, 0, 1]], [[0, 1, 2], [2, 0, 1], [2, 0, 1]]),
        in_every_run=False),
    "always-falling-welfare": Counterexample(
        REPAIRED, faults.welfare_falls, graph([[0, 0, 0], [0, 0, 1], [0, 0, 2]], [[0, 1, 2], [2, 0, 1], [2, 0, 1]]),
        in_every_run=True, minimal=False),
    "rising-true-weight": Counterexample(
        REPAIRED, faults.true_weight_rises, graph([[0, 1], [0, 0]], [[1, 0], [1, 0]]), in_every_run=False),
    "zero-welfare": Counterexample(REPAIRED, faults.exits_at_zero, graph([[0]]), in_every_run=True),
    "no-such-pair": Counterexample(REPAIRED, faults.bounds_differ, TWO_AGENTS, in_every_run=True),
    "two-cases": Counterexample(REPAIRED, faults.exits_on_new_edge, graph([[0, 0], [0, 0]]), in_every_run=False),
}


def compact(table: object) -> str:
    return json.dumps(table, separators=(",", ":"))


def witness(example: Counterexample) -> list[Round]:
    """The rounds of one run, up to the faulty one."""
    parents: dict[Round, Round | None] = {}
    for previous, current in Runs(example.truth, example.reading).steps():
        if example.fault(example.truth, previous, current):
            run = [current]
            while previous:
                run.append(previous)
                previous = parents[previous]
            return run[::-1]
        parents.setdefault(current, previous)
    raise LookupError("no run shows the fault")


def main() -> None:
    for name, example in COUNTEREXAMPLES.items():
        print(f"{name}: values {compact(example.truth.weights)}, rankings {compact(example.truth.rankings)}")
        for each in witness(example):
            played = f", sequence {compact(each.sequence)}, SW {each.welfare}" if each.sequence else ""
            print(f"  w' {compact(each.before.proxy.weights)}, r' {compact(each.before.proxy.rankings)}, "
                  f"M' {compact(each.matching)}, w'(M') {each.upper}, w'(M*) {each.lower}{played}: {each.case.value}")


if __name__ == "__main__":
    main()
