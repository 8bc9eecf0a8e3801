"""prove on ordinary code: whole tables, payments, and what people do with values besides adding them."""
import logging
import math
import runpy
import sys
from fractions import Fraction
from itertools import permutations
from math import inf, isinf

import numpy
import pytest

from seriatim.testing import Failure, prove


def best_total(rows):
    return max((sum(row[item] for row, item in zip(rows, items)), items)
               for items in permutations(range(len(rows[0]) if rows else 0), len(rows)))


def after(deed):
    def solver(table):
        deed(table[0][0])
        return best_total(table)[1]
    return solver


def chatter(value):
    print("so far", value, [value], f"{value} {value!r}", file=sys.stderr)
    logging.warning("so far %s", value)


def check_arrays(value):
    row = numpy.array([value, 2 * value], dtype=object)
    assert (value + row - numpy.int64(1)).min() == 2 * value - 1 and (row * numpy.ones(2, dtype=int) >= value).all()


def check_infinities(value):
    finite = not math.isinf(value) and not isinf(value) and math.isfinite(value)
    assert finite
    assert value + inf == inf - value == inf and value - inf == -inf


@pytest.mark.parametrize("deed", [chatter, check_arrays, check_infinities,
                                  lambda value: Fraction(value) - Fraction(value, 2)])
def test_ordinary_code_is_followed(deed):
    plain = Fraction.__new__
    report = str(prove(after(deed), 2, table=True))
    assert ("OverflowError" in report) == (deed is check_infinities) and Fraction.__new__ is plain


def measures_text(value):
    print(length := len(str(value)))
    return length


@pytest.mark.parametrize("deed, advice", [
    (lambda value: {value: 1}, "key by"), (lambda value: value + 0.5, "Fraction('0.5')"), (measures_text, "print()"),
    (lambda value: math.isinf(float(value)), "whole values"), (lambda value: str(value) < "5", "print()")])
def test_the_rest_is_told_what_to_write(deed, advice):
    with pytest.raises(Failure) as raised:
        prove(after(deed), 2, table=True)
    assert raised.value.verdict == "unknown" and advice in str(raised.value) and "test_prove.py" in str(raised.value)


def test_payments_are_proved():
    def clarke(table, rebate=0):
        total, items = best_total(table)
        return {"matching": items, "payments": [
            best_total(table[:agent] + table[agent + 1:])[0] - total + row[item] - rebate * (row[item] == 987654)
            for agent, (row, item) in enumerate(zip(table, items))]}
    assert "Clarke" in str(prove(clarke, 2, table=True))
    with pytest.raises(Failure, match="wrong-payments"):
        prove(lambda table: clarke(table, 1), 2, table=True)


def test_the_hungarian_method_takes_negative_costs_but_no_forbidden_pair(root, monkeypatch):
    monkeypatch.syspath_prepend(root / "examples/prove")
    hungarian = runpy.run_path(root / "examples/prove/hungarian.py")["hungarian"]
    prove(hungarian, 2, items=3, table=True, minimize=True, with_="negative")
    with pytest.raises(Failure, match="TypeError"):
        prove(hungarian, 2, table=True, minimize=True, with_="forbidden")


def test_rounding_only_true_fractions_is_no_way_round():
    def solver(table):
        return best_total([[float(cell) if type(cell) is Fraction else cell for cell in row] for row in table])[1]
    with pytest.raises(Failure, match="suboptimal"):
        prove(solver, 2, table=True)
