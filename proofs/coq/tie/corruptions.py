"""Every small change to a trace."""

from fractions import Fraction
from typing import Any, Iterator

from instances import Line


def altered(field: Any) -> Iterator[Any]:
    """The field with one number or case changed, or two neighbours exchanged, in every way."""
    if isinstance(field, list):
        for k, element in enumerate(field):
            for other in altered(element):
                yield [*field[:k], other, *field[k + 1:]]
            if k and element != field[k - 1]:
                yield [*field[:k - 1], element, field[k - 1], *field[k + 1:]]
    elif isinstance(field, int):
        yield field ^ 1
    elif field.startswith("C"):
        yield from sorted({"C2", "C3", "C4"} - {field})
    else:
        yield str(Fraction(field) + Fraction(1, 10**20))


def corruptions(trace: list[Line]) -> Iterator[tuple[str, list[Line]]]:
    for k, line in enumerate(trace[1:], 1):
        if k < len(trace) - 1:
            yield f"{line['type']} dropped", trace[:k] + trace[k + 1:]
            yield f"{line['type']} repeated", trace[:k + 1] + trace[k:]
        for key in sorted(line.keys() - {"type", "round", "step", "known"}):
            for field in altered(line[key]):
                yield f"{line['type']}.{key}", [*trace[:k], {**line, key: field}, *trace[k + 1:]]
        for edge in line.get("known", []):
            yield "state.known", [*trace[:k], {**line, "known": [e for e in line["known"] if e != edge]},
                                  *trace[k + 1:]]


def recounted(trace: list[Line]) -> list[Line]:
    return [*trace[:-1], {**trace[-1], "queries": sum(line["type"] == "query" for line in trace)}]
