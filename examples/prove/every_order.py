"""Plays every sequence. Prove it with: seriatim prove -- python3 every_order.py"""
from fractions import Fraction
from itertools import permutations

from symbolic import query, serve


def welfare(order: tuple[int, ...]) -> Fraction:
    return sum((query(agent, order[:turn])[1] for turn, agent in enumerate(order)), Fraction(0))


def learn(agents: int, items: int) -> tuple[int, ...]:
    return max(permutations(range(agents)), key=welfare)


if __name__ == "__main__":
    serve(learn)
