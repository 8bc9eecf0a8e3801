"""Certificates to compare the two checkers on: honest ones of three kinds, and forgeries of them."""

import json
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import permutations
from random import Random
from typing import Callable, Optional

from instances import Instance, Line, exact, seats_of, solve

Duals = tuple[list[Fraction], list[Fraction]]


@dataclass(frozen=True)
class Certificate:
    agents: int
    seats: list[int]
    queries: list[Line]  # each with its answer
    sequence: list[int]
    duals: Optional[Duals] = None

    @property
    def items(self) -> int:
        return len(self.seats)

    def text(self) -> str:
        lines: list[Line] = [{"type": "instance", "protocol": 1, "agents": self.agents, "items": self.items}]
        if max(self.seats) > 1:
            lines[0].update(protocol=2, capacities=self.seats)
        for query in self.queries:
            lines.append({"type": "query", "agent": query["agent"], "after": query["after"]})
            lines.append({"type": "answer", "item": query["item"], "value": query["value"]})
        lines.append({"type": "result", "sequence": self.sequence})
        if self.duals:
            lines[-1].update(utilities=self.duals[0], prices=self.duals[1])
        return "".join(json.dumps(line, default=str) + "\n" for line in lines)


def from_learner(instance: Instance, learner: str) -> Certificate:
    header, *talk, result = solve(instance, learner, "--certificate")
    queries = [{**query, **answer} for query, answer in zip(talk[::2], talk[1::2])]
    duals = (exact(result["utilities"]), exact(result["prices"])) if "prices" in result else None
    return Certificate(header["agents"], seats_of(header), queries, result["sequence"], duals)


def from_random_queries(random: Random, instance: Instance) -> Certificate:
    """True answers to aimless queries, many with prefixes that cannot be derived, and a best sequence."""
    agents = len(instance.values)
    best = max((list(order) for order in permutations(range(agents))), key=instance.welfare)
    queries: list[Line] = []
    for _ in range(random.randrange(3 * agents)):
        run = instance.run(random.sample(range(agents), agents))
        queries += run if random.random() < 0.6 else [random.choice(run)]
    ending = instance.run(best)
    if random.random() < 0.3:
        random.shuffle(ending)
    return Certificate(agents, instance.seats, queries + ending, best)


def nudge(random: Random) -> Fraction:
    return random.choice([1, -1]) * random.choice([Fraction(1), Fraction(1, 3), Fraction(1, 10**25)])


def edit_query(random: Random, c: Certificate, edit: Callable[[Line], Line]) -> Certificate:
    """Edits a query in place, or appends an edited copy, which leaves the rest of the proof standing."""
    k = random.randrange(len(c.queries))
    edited = {**c.queries[k], **edit(c.queries[k])}
    if random.random() < 0.5:
        return replace(c, queries=[*c.queries, edited])
    return replace(c, queries=[*c.queries[:k], edited, *c.queries[k + 1:]])


def other_item(random: Random, c: Certificate) -> Certificate:
    return edit_query(random, c, lambda query: {"item": random.randrange(c.items + 1)})


def other_value(random: Random, c: Certificate) -> Certificate:
    return edit_query(random, c, lambda query: {"value": str(Fraction(query["value"]) + nudge(random))})


def other_agent(random: Random, c: Certificate) -> Certificate:
    return edit_query(random, c, lambda query: {"agent": random.randrange(c.agents + 1)})


def other_prefix(random: Random, c: Certificate) -> Certificate:
    return edit_query(random, c, lambda query: {
        "after": random.sample([i for i in range(c.agents) if i != query["agent"]], random.randrange(c.agents))})


def longer_prefix(random: Random, c: Certificate) -> Certificate:
    return edit_query(random, c, lambda query: {"after": [*query["after"], random.randrange(c.agents + 1)]})


def one_query_fewer(random: Random, c: Certificate) -> Certificate:
    k = random.randrange(len(c.queries))
    return replace(c, queries=c.queries[:k] + c.queries[k + 1:])


def shuffled_queries(random: Random, c: Certificate) -> Certificate:
    return replace(c, queries=random.sample(c.queries, len(c.queries)))


def other_sequence(random: Random, c: Certificate) -> Certificate:
    return replace(c, sequence=random.sample(c.sequence, c.agents))


def not_a_sequence(random: Random, c: Certificate) -> Certificate:
    return replace(c, sequence=c.sequence[:c.agents - random.randrange(2)] +
                   [random.randrange(c.agents + 1)] * random.randrange(2))


def one_dual_moved(random: Random, c: Certificate) -> Certificate:
    assert c.duals
    duals = list(c.duals[0]), list(c.duals[1])
    side = random.choice(duals)
    side[random.randrange(len(side))] += nudge(random)
    return replace(c, duals=duals)


def duals_traded(random: Random, c: Certificate) -> Certificate:
    """Keeps the total, so only an uncovered edge or a negative dual can give it away."""
    assert c.duals
    utilities, prices, amount = list(c.duals[0]), list(c.duals[1]), nudge(random)
    utilities[random.randrange(c.agents)] += amount
    prices[random.randrange(c.items)] -= amount
    return replace(c, duals=(utilities, prices))


def duals_shifted(random: Random, c: Certificate) -> Certificate:
    """Keeps every edge's cover, and the total too if there are as many items as agents."""
    assert c.duals
    amount = nudge(random)
    return replace(c, duals=([u + amount for u in c.duals[0]], [p - amount for p in c.duals[1]]))


def duals_miscounted(random: Random, c: Certificate) -> Certificate:
    assert c.duals
    u, p = c.duals
    return replace(c, duals=random.choice([(u + [Fraction(0)], p), (u, p + [Fraction(0)]), (u[:-1], p), (u, p[:-1])]))


Forgery = Callable[[Random, Certificate], Certificate]
OF_TRANSCRIPTS: list[Forgery] = [other_item, other_value, other_agent, other_prefix, longer_prefix, one_query_fewer,
                                 shuffled_queries, other_sequence, not_a_sequence]
OF_DUALS: list[Forgery] = [one_dual_moved, duals_traded, duals_shifted, duals_miscounted]
