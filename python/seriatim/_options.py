"""The options of a campaign, as the core reads them."""
from collections.abc import Iterable
from dataclasses import dataclass

from seriatim._instance import natural


def count(option: int | None, name: str, least: int) -> int | None:
    return None if option is None else natural(option, name, least)


def text(option: object) -> str | None:
    return None if option is None else str(option)


@dataclass(frozen=True)
class Options:
    numbers: str
    budget: str | None
    tolerance: str | None
    timeout: str | None
    time: str | None
    cases: int | None
    seed: int
    climb: int | None
    max_agents: int | None
    extra_items: int
    small_integers: bool
    shapes: str | None
    minimize: bool

    @staticmethod
    def checked(*, numbers: str = "exact", budget: object = None, tolerance: object = None, timeout: object = None,
                time: object = None, cases: int | None = None, seed: int = 0, climb: int | None = None,
                max_agents: int | None = None, extra_items: int = 0, small_integers: bool = False,
                with_: str | Iterable[str] = (), minimize: bool = False) -> "Options":
        """From the keywords of `check`."""
        shapes = (with_ if isinstance(with_, str) else ",".join(with_)).replace("_", "-")
        return Options(numbers, text(budget), text(tolerance), text(timeout), text(time), count(cases, "cases", 1),
                       natural(seed, "seed", 0, 2**64 - 1), count(climb, "climb", 0),
                       count(max_agents, "max_agents", 1), natural(extra_items, "extra_items"), bool(small_integers),
                       shapes or None, bool(minimize))
