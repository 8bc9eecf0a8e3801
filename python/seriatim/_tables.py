"""From what a user holds (rows, an array, a frame, dicts or a path) to a problem, with her names kept."""
import importlib
import os
import sys
import warnings
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence, Set, Sized
from dataclasses import dataclass, field
from typing import Any

from seriatim import _core
from seriatim._errors import Infeasible, InputError, SeriatimWarning
from seriatim._instance import Instance, natural

Names = list[Hashable] | None
MOST_CELLS = 10**8


@dataclass
class Posed:
    """A problem, with the objects that name its agents and items, and the files that it came from."""
    problem: _core.Problem
    agents: list[Hashable]
    items: list[Hashable]
    files: list[str] = field(default_factory=list)


def is_path(source: object) -> bool:
    return isinstance(source, (str, os.PathLike))


def is_mapping(table: object) -> bool:
    """A pandas Series is one in all but name."""
    return isinstance(table, Mapping) or (hasattr(table, "keys") and hasattr(table, "items"))


def require_size(agents: int, items: int) -> None:
    if agents * items > MOST_CELLS:
        raise InputError(f"{agents} agents by {items} items is past the limit of {MOST_CELLS} cells")


def array_cells(table: Any) -> Any:
    numpy = importlib.import_module("numpy")
    array = numpy.asarray(table)
    if array.ndim != 2:
        raise InputError(f"a table has two axes, but this array has the shape {array.shape}")
    require_size(*array.shape)
    if array.dtype.kind not in "biufOU":
        raise InputError(f"an array of {array.dtype} holds no real numbers")
    if numpy.ma.is_masked(table):
        rows = zip(array_cells(array), table.mask)
        return [[None if hidden else cell for cell, hidden in zip(row, mask)] for row, mask in rows]
    if array.dtype in (numpy.float32, numpy.float64):
        return numpy.require(array, requirements="A")
    if numpy.can_cast(array.dtype, numpy.int64):
        return numpy.require(array, numpy.int64, "A")
    return map(list, array)


def frame_cells(frame: Any) -> Any:
    """A common type for unlike columns could round them, so those are taken one by one."""
    require_size(*frame.shape)
    kinds = set(frame.dtypes)
    if len(kinds) == 1 and kinds.pop() in ("int64", "float64"):
        return array_cells(frame.to_numpy())
    columns = [column.astype("Int64") if column.dtype.kind == "b" else column for _, column in frame.items()]
    return zip(*([None if blank else cell for cell, blank in zip(column.array, column.isna())] for column in columns))


def ordered(things: Any, what: str) -> Any:
    if isinstance(things, (str, bytes, Set)) or is_mapping(things) or not isinstance(things, Iterable):
        raise InputError(f"{what} must be a list or the like, not {type(things).__name__}")
    return things


def cells_and_names(table: Any, items: Names) -> tuple[Any, Names, Names]:
    """The cells in a form that the core reads, and the table's own names for its agents and its items."""
    pandas = sys.modules.get("pandas")
    if isinstance(table, Instance):
        return table._core, None, None
    if pandas is not None and isinstance(table, pandas.DataFrame):
        return frame_cells(table), list(table.index), list(table.columns)
    if hasattr(table, "toarray"):
        raise InputError("a sparse matrix leaves open what its gaps mean: pass table.toarray() if they are 0")
    if hasattr(table, "__array__"):
        return array_cells(table), None, None
    if not isinstance(table, (Mapping, Sequence, Iterator)) or isinstance(table, bytes):
        raise InputError(f"a table is rows, an array, a frame, a dict of dicts or a path, not {type(table).__name__}")
    agents, rows = (list(table), list(table.values())) if isinstance(table, Mapping) else (None, list(table))
    if not rows or not all(map(is_mapping, rows)):
        rows = [ordered(row, f"row {index}") for index, row in enumerate(rows)]
        require_size(len(rows), len(rows[0]) if rows and isinstance(rows[0], Sized) else 0)
        return rows, agents, None
    keys = list(dict.fromkeys(key for row in rows for key in row.keys()))
    if items is not None and set(keys) <= set(items):
        keys = items
    require_size(len(rows), len(keys))
    return [[row.get(key) for key in keys] for row in map(dict, rows)], agents, keys


class Finder:
    """Finds an agent or an item by name or, unless the names are numbers themselves, by index."""

    def __init__(self, names: Names, noun: str) -> None:
        self.places = {name: index for index, name in enumerate(names or [])}
        self.by_index = not any(hasattr(name, "__index__") for name in self.places)
        self.noun = noun

    def __call__(self, key: Any) -> int:
        if key in self.places:
            return self.places[key]
        if self.by_index and hasattr(key, "__index__"):
            return natural(key, f"an {self.noun}'s index")
        raise InputError(f"there is no {self.noun} {key!r}")

    def in_order(self, entries: Any, what: str) -> list[Any]:
        """A list as it is, or the entries of a dict that has one for each."""
        if not is_mapping(entries):
            return list(ordered(entries, what))
        found = {self(key): entry for key, entry in entries.items()}
        for index, name in enumerate(self.places or range(len(found))):
            if index not in found:
                raise InputError(f"{what} has no entry for {self.noun} {name!r}")
        return [found[index] for index in sorted(found)]


def seat_count(seats: Any) -> int:
    """A column with a gap turns its whole numbers into floats."""
    return natural(int(seats) if isinstance(seats, float) and seats.is_integer() else seats, "a capacity")


def merged_names(own: Names, given: Names, what: str) -> Names:
    if own is not None and given is not None and own != given:
        raise InputError(f"the table names its {what} itself, and differently")
    return given if own is None else own


def pose_table(table: Any, *, minimize: Any = None, capacities: Any = None, forbidden: Any = None, missing: Any = None,
               rankings: Any = None, agents: Any = None, items: Any = None, partial: bool = False, seed: Any = None,
               seats: Any = None, **reading: Any) -> Posed:
    if reading:
        raise TypeError(f"{min(reading)!r} is no option for a table that is not in a file")
    agents, items = (None if names is None else list(ordered(names, "names")) for names in (agents, items))
    cells, own_agents, own_items = cells_and_names(table, items)
    agents, items = merged_names(own_agents, agents, "agents"), merged_names(own_items, items, "items")
    if isinstance(table, Instance) and capacities is None and seats is None and max(table.capacities) > 1:
        capacities = table.capacities
    find_agent, find_item = Finder(agents, "agent"), Finder(items, "item")
    terms = _core.ProblemTable()
    terms.minimize, terms.partial = bool(minimize), bool(partial)
    terms.seed = None if seed is None else natural(seed, "seed", 0, 2**64 - 1)
    terms.agent_names, terms.item_names = ([str(name).encode(errors="replace") for name in names or []]
                                           for names in (agents, items))
    if seats is not None:
        setattr(terms, "seats", str(seats))
    by_item = {}
    if is_mapping(capacities):
        by_item = {find_item(item): seat_count(count) for item, count in capacities.items()}
    elif capacities is not None:
        terms.capacities = list(map(seat_count, ordered(capacities, "capacities")))
    if capacities is not None and not by_item and not terms.capacities and not (is_mapping(capacities) and seats):
        raise InputError("capacities is empty")
    if forbidden is not None:
        terms.forbidden = [(find_agent(agent), find_item(item)) for agent, item in pairs_in(forbidden)]
    if rankings is not None:
        terms.rankings = [list(map(find_item, ranking)) for ranking in find_agent.in_order(rankings, "rankings")]
    problem = _core.Problem(terms, cells, missing, by_item)
    return Posed(problem, agents or list(range(len(problem.agents))), items or list(range(len(problem.items))))


def pairs_in(forbidden: Any) -> Iterator[tuple[Any, Any]]:
    for pair in forbidden if isinstance(forbidden, Set) else ordered(forbidden, "forbidden"):
        pair = tuple(ordered(pair, "a forbidden pair"))
        if len(pair) != 2 or any(type(part).__name__ in ("bool", "bool_") for part in pair):
            raise InputError("forbidden takes pairs of an agent and an item; for a mask, pass numpy.argwhere(mask)")
        yield pair[0], pair[1]


def option_word(name: str, given: Any, usual: object) -> object:
    """An argument as the command would have had it."""
    if isinstance(usual, list):
        return [given] if isinstance(given, str) else list(map(str, given))
    if isinstance(usual, bool):
        return bool(given)
    if name in ("seed", "skip_lines", "header_rows"):
        return natural(given, name, 0, 2**64 - 1)
    if isinstance(given, bool):
        return "yes" if given else "no"
    if isinstance(given, Mapping):
        return ",".join(f"{word}={score}" for word, score in given.items())
    return ",".join(map(str, given)) if isinstance(given, (list, tuple)) else str(given)


def read(path: str, reading: dict[str, Any], seats: list[tuple[bytes, int]] | None = None) -> _core.Problem:
    options = _core.ReadingOptions()
    for name, given in reading.items():
        if name.startswith("_") or not hasattr(options, name):
            raise TypeError(f"{name!r} is no option for a file")
        setattr(options, name, option_word(name, given, getattr(options, name)))
    with open(path, "rb") as file:
        return _core.Problem.read(file, os.fsencode(path), options, seats)


def pose_file(path: str, *, minimize: Any = None, capacities: Any = None, **reading: Any) -> Posed:
    if minimize is not None:
        reading["minimize" if minimize else "maximize"] = True
    files = [path]
    if capacities is None:
        problem = read(path, reading)
    elif is_path(capacities):
        files.append(os.path.abspath(capacities))
        problem = read(path, reading | {"capacities": files[1]})
    elif is_mapping(capacities):
        if len(capacities) == 0:
            raise InputError("capacities is empty")
        seats = [(str(item).encode(errors="replace"), seat_count(count)) for item, count in capacities.items()]
        problem = read(path, reading | {"capacities": "capacities"}, seats)
    else:
        raise InputError("for a file, capacities is a path or a dict from items to seats")
    return Posed(problem, list(problem.agents), list(problem.items), files)


def pose(table: Any, options: dict[str, Any]) -> Posed:
    """Warns in the name of the caller's caller, and raises Infeasible if there is no full assignment."""
    given = {name: option for name, option in options.items() if option is not None}
    posed = pose_file(os.fsdecode(table), **given) if is_path(table) else pose_table(table, **given)
    for warning in posed.problem.warnings:
        warnings.warn(warning, SeriatimWarning, stacklevel=3)
    if fault := posed.problem.infeasibility:
        explanation, agents, items = fault
        raise Infeasible(f"no full assignment exists, since {explanation}", [posed.agents[agent] for agent in agents],
                         [posed.items[item] for item in items])
    return posed
