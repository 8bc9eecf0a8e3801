"""A learner as a plain function. Run as a program, it speaks the wire protocol."""
from fractions import Fraction
from functools import cache
from itertools import permutations

import seriatim


def my_learner(oracle: seriatim.Oracle) -> list[int]:
    """Plays every order. That is right, but within the budget only for a few agents."""
    ask = cache(oracle.query)

    def welfare(order: tuple[int, ...]) -> Fraction:
        return sum((ask(agent, order[:turn])[1] for turn, agent in enumerate(order)), Fraction(0))

    best = max(permutations(range(oracle.agents)), key=welfare)
    return list(best)


if __name__ == "__main__":
    seriatim.serve(my_learner)
