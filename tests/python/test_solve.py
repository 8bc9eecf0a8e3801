"""Every kind of table, every option of the command, and what comes back."""
import json
import os
import pickle
import re
import subprocess
import warnings
from decimal import Decimal
from fractions import Fraction
from math import inf, nan
from pathlib import Path

import numpy
import pandas
import pytest
import scipy.sparse
from hypothesis import given, strategies
from scipy.optimize import linear_sum_assignment

import seriatim
from seriatim import InputError, solve

ROWS = [[9, 1], [10, 8]]
NAMED = {"Ann": {"a": 9, "b": 1}, "Bo": {"b": 8, "a": 10}}


@pytest.mark.parametrize("table", [
    ROWS, ((9, 1), (10, 8)), map(iter, ROWS), [numpy.array(row) for row in ROWS], seriatim.Instance(ROWS), NAMED,
    list(NAMED.values()), {"Ann": ROWS[0], "Bo": ROWS[1]}, {name: pandas.Series(row) for name, row in NAMED.items()},
    *(numpy.array(ROWS, dtype=kind) for kind in ("u1", "u8", ">i8", "i8", "f2", "f4", "f8", ">f8", "g", "O", "U2")),
    numpy.asfortranarray(ROWS), numpy.array([[8, 10], [1, 9]])[::-1, ::-1], numpy.ma.array(ROWS),
    pandas.DataFrame(ROWS), pandas.DataFrame(ROWS).astype({0: "Int64", 1: "float32"}),
])
def test_every_kind_of_table(table):
    result = solve(table, payments=True)
    assert (result.sequence, result.matching, result.welfare, result.payments) == ([0, 1], [0, 1], 17, [2, 0])
    assert type(result.welfare) is Fraction


@pytest.mark.parametrize("cell, exact", [
    (0.1, Fraction(1, 10)), (numpy.float32(0.1), Fraction(1, 10)), (1e23, 10**23), (5e-324, Fraction(5, 10**324)),
    (-0.0, 0), (True, 1), ("-7/2", Fraction(-7, 2)), (numpy.uint64(2**64 - 1), 2**64 - 1), (-2**63, -2**63),
    (Decimal("1.000000000000000000000000000000000000001"), 1 + Fraction(1, 10**39)), (Decimal("1e2000"), 10**2000),
    pytest.param(-7**9000, -7**9000, id="long"), pytest.param(Fraction(1, 3**20000), Fraction(1, 3**20000), id="tiny"),
])
def test_numbers_are_exact(cell, exact):
    assert solve([[cell]]).welfare == exact
    if isinstance(cell, (float, numpy.number)):
        assert solve(numpy.array([[cell]])).welfare == exact


@given(strategies.floats(allow_nan=False, allow_infinity=False))
def test_a_float_is_what_python_prints(number):
    assert solve(numpy.array([[number]])).welfare == Fraction(repr(number))


def test_unlike_columns_are_not_rounded_to_one_type():
    frame = pandas.DataFrame({"a": [2**60 + 1, 2**60], "b": numpy.float32([0.1, 0.1]), "c": [False, False]})
    assert solve(frame).welfare == 2**60 + 1 + Fraction(1, 10)


def test_it_agrees_with_scipy():
    table = numpy.random.default_rng(1).integers(-50, 50, (60, 45))
    for minimize in (False, True):
        assert solve(table, minimize).welfare == table[linear_sum_assignment(table, maximize=not minimize)].sum()


def test_names_are_the_users_own_objects():
    result = solve(pandas.DataFrame(ROWS, index=[("x", 1), ("x", 2)], columns=[1, 0]), forbidden=[(("x", 1), 1)])
    assert result.assignment == {("x", 1): 0, ("x", 2): 1}
    assert solve(ROWS, agents=["\ud800", "Bo"], items=["a", "b"], forbidden={("Bo", 1)}).order == ["Bo", "\ud800"]


def test_capacities_rankings_and_scarcity():
    assert solve(NAMED, capacities={"b": 0, "a": 2}).welfare == 19
    assert solve(NAMED, capacities=pandas.Series({"b": 1.0, "a": 0.0})).assignment == {"Ann": None, "Bo": "b"}
    assert solve([[1, 1]], rankings=[[1, 0]]).matching == [1]
    assert solve(seriatim.Instance([[1, 1]], [[1, 0]])).matching == [1]
    assert solve({"Ann": {"a": 1, "b": 1}}, rankings={"Ann": ["b", "a"]}).matching == [1]
    assert {solve([[1], [1]], seed=seed).matching[0] for seed in range(20)} == {0, None}


@pytest.mark.parametrize("table", [
    [[None, 1], [10, 8]], numpy.array([[nan, 1], [10, 8]]), numpy.ma.masked_equal(ROWS, 9),
    [[Decimal("NaN"), 1], [10, 8]], {"Ann": {"b": 1}, "Bo": {"a": 10, "b": 8}},
    pandas.DataFrame([[None, 1], [10, 8]], dtype="Int64"),
])
def test_a_gap_needs_a_meaning(table):
    assert (solve(table, missing="forbid").welfare, solve(table, missing=0.5 * 9).welfare) == (11, 12.5)
    with pytest.raises(InputError, match="agent .*, item .*missing="):
        solve(table)


def test_an_infinitely_bad_pair_is_forbidden():
    assert solve([[1, inf], [2, 9]], minimize=True).welfare == 10
    with pytest.raises(seriatim.Infeasible, match="forbidden to 'Ann'") as raised:
        solve({"Ann": [-inf, -inf], "Bo": [1, 2]})
    assert pickle.loads(pickle.dumps(raised.value)).agents == ["Ann"]
    assert solve([[-inf, -inf], [1, 2]], partial=True).matching == [None, 1]


@pytest.mark.parametrize("table, options, cause", [
    ([], {}, "an agent and an item"), ([[]], {}, "an agent and an item"), (numpy.zeros((0, 3)), {}, "an agent"),
    ([[1, 2], [3]], {}, "agent 1 has 1 values"), ([1, 2], {}, "row 0"), (["12", "34"], {}, "row 0"),
    ([{1, 2}], {}, "row 0"), ([[1, 2], {0: 1, 1: 2}], {}, "row 1"), (None, {}, "a table is"), (b"12", {}, "a table is"),
    ([[1, "two"]], {}, "agent 0, item 1: 'two' is not a number"), ([[1j]], {}, "not a number"),
    ([[[1]]], {}, "not a number"), ([[inf]], {}, "infinitely good"), ([[Decimal("1e999999999")]], {}, "limit"),
    (numpy.zeros(3), {}, "two axes"), (numpy.zeros((1, 1), "m8[s]"), {}, "no real numbers"),
    (scipy.sparse.eye(2), {}, "sparse"), (pandas.DataFrame(ROWS, index=["A", "A"]), {}, "two agents are named 'A'"),
    (ROWS, {"capacities": [1]}, "1 capacities for 2"), (ROWS, {"capacities": [-1, 3]}, "a capacity"),
    (ROWS, {"capacities": []}, "empty"),
    (NAMED, {"forbidden": [("Cy", "a")]}, "no agent 'Cy'"), (ROWS, {"forbidden": [(0, 2)]}, "outside"),
    (ROWS, {"forbidden": numpy.eye(2, dtype=bool)}, "mask"), (ROWS, {"rankings": [[1, 0], [0, 1]]}, "above"),
    (NAMED, {"agents": ["Bo", "Ann"]}, "differently"), (ROWS, {"learner": "greedy"}, "'greedy'"),
    (ROWS, {"csv": "a\0b"}, "NUL"), (ROWS, {"csv": "no/where"}, "cannot be written"),
])
def test_bad_input_names_its_cause(table, options, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        solve(table, **options)


def test_no_option_is_ignored(root):
    for table, options in ((ROWS, {"sheet": "a"}), (ROWS, {"minimise": True}),
                           (root / "examples/rooms.csv", {"agents": []})):
        with pytest.raises(TypeError, match=next(iter(options))):
            solve(table, **options)


def test_every_reading_option_of_the_command_is_a_keyword():
    usage = subprocess.check_output([os.environ["SERIATIM"], "verify", "--help"], text=True)
    flags = set(re.findall(r"^  --([a-z-]+)", usage, re.M)) - {"instance", "json"}
    assert len(flags) > 10
    assert {flag.replace("-", "_") for flag in flags} <= set(dir(seriatim._core.ReadingOptions))


def test_a_file_gives_what_the_command_gives(root):
    path, seats = root / "examples/projects.csv", root / "examples/project-seats.csv"
    words = [os.environ["SERIATIM"], "solve", path, "--capacities", seats, "--missing", "0"]
    result = solve(path, capacities=seats, missing=0)
    assert str(result) + "\n" == subprocess.check_output(words, text=True)
    assert result.items == json.loads(subprocess.check_output([*words, "--json"]))["items"]


def test_a_files_options_warnings_and_errors():
    Path("t.csv").write_text("name,a,b,c\nAnn,1,2,3\nBo,1,3,2\nCy,2,1,3\n")
    with pytest.warns(seriatim.SeriatimWarning, match="rank") as warned:
        assert solve("t.csv").welfare == 8
    assert warned[0].filename == __file__
    assert solve("t.csv", minimize=True, header=True, ignore="Cy", capacities={"a": 2, "b": 1, "c": 1}).welfare == 2
    with pytest.raises(InputError, match="t.csv is also an input"):
        solve("t.csv", minimize=False, csv="t.csv")
    with pytest.raises(FileNotFoundError):
        solve("none.csv")


def test_what_it_writes_verifies():
    result = solve(NAMED, True, z3=True, certificate="c", trace=Path("t"), report="r.html", csv="r.csv")
    assert result.z3 == {"sequences": "optimal", "matchings": "optimal"}
    assert sorted(os.listdir()) == ["c", "r.csv", "r.html", "t"]
    verdict = seriatim.verify("c", NAMED, minimize=True)
    assert verdict and (verdict.welfare, verdict.matching) == (11, [1, 0])
    assert seriatim.verify(Path("c").read_bytes(), NAMED).reason == "other-instance"
    assert not seriatim.verify("c", NAMED)
    with pytest.raises(InputError, match="r.csv:1"):
        seriatim.verify("r.csv")
    with pytest.raises(TypeError, match="needs an instance"):
        seriatim.verify("c", minimize=True)
    with pytest.warns(seriatim.SeriatimWarning, match="Z3 did not"):
        solve(numpy.eye(101), z3=True)


def test_seats():
    rows = [[5, 1]] * 3
    assert [solve(rows, seats=seats).welfare for seats in (None, 1, "even", 3)] == [6, 6, 11, 15]
    assert "leaves 1 agent without" in solve(rows).notes[0]
    assert solve(rows, capacities={"b": 0}, items=["a", "b"], seats=2).welfare == 10
    Path("rows.csv").write_text("Name,a,b\nAnn,5,1\nBo,5,1\nCy,5,1\n")
    assert [solve("rows.csv", seats=seats).welfare for seats in ("even", 3)] == [11, 15]
    with pytest.warns(seriatim.SeriatimWarning, match="--seats even"):
        solve("rows.csv")
    for table in rows, "rows.csv":
        with pytest.raises(InputError, match="takes 'even' or a number"):
            solve(table, seats=0)


def test_a_result_shows_itself():
    result = solve({"<b>": {"a&": 0.5}, "Bo": {"a&": 0}}, payments=True)
    assert "<td>&lt;b&gt;</td><td>a&amp;</td><td>0.5</td>" in result._repr_html_()
    assert "and 40 more" in solve(numpy.eye(100))._repr_html_()
    assert result.to_frame().to_dict("list") == {"order": [1, 2], "agent": ["<b>", "Bo"], "item": ["a&", None],
                                                 "value": [Fraction(1, 2), 0], "payment": [0, 0]}
    assert pickle.loads(pickle.dumps(result)) == result


def test_generate_is_the_commands():
    printed = json.loads(subprocess.check_output([os.environ["SERIATIM"], *"generate ties -n 3 -m 4 --seed 7".split()]))
    instance = seriatim.generate("ties", 3, 4, seed=7)
    assert instance == seriatim.Instance(**printed) == eval(repr(instance)) == pickle.loads(pickle.dumps(instance))
    for arguments in (("other", 3), ("ties", 0), ("ties", 3, 2), ("ties", 10**5)):
        with pytest.raises(InputError):
            seriatim.generate(*arguments)


@pytest.mark.parametrize("minimize", [False, True])
def test_the_direct_solver_gives_the_learners_results(minimize, tmp_path):
    random = numpy.random.default_rng(1)
    for table in random.integers(-5, 5, (30, 9)), random.random((12, 14)), random.integers(0, 5, (9, 9)) / 7:
        ours, theirs = (seriatim.solve(table, minimize, seats=2, payments=True, learner=learner,
                                       certificate=tmp_path / learner) for learner in ("direct", "auction"))
        assert (ours.learner, ours.queries) == ("direct", 0)
        assert (ours.welfare, sum(ours.payments)) == (theirs.welfare, sum(theirs.payments))
        assert seriatim.verify(tmp_path / "direct", table, minimize=minimize, seats=2).matching == ours.matching
    with pytest.raises(seriatim.InputError, match="whole table"):
        seriatim.learn(seriatim.TableOracle(seriatim.Instance([[1]])), learner="direct")


def test_doubles_of_every_size_are_the_decimals_that_python_prints():
    random = numpy.random.default_rng(2)
    doubles = numpy.concatenate([
        random.random(6000) * 10.0 ** random.integers(-14, 20, 6000), numpy.round(random.random(2000) * 1e4, 3),
        random.integers(1, 2**53, 4000) / 2.0 ** random.integers(0, 12, 4000), 2.0 ** numpy.arange(-60, 60),
        [0.0, -0.0, -0.1, 5e-324, 1.7976931348623157e308]])
    result = seriatim.solve(doubles.reshape(-1, 1), seats="even", learner="direct")
    assert result.values == [Fraction(repr(double)) for double in doubles.tolist()]


def test_a_dict_of_capacities_means_the_same_for_a_file_as_for_a_table(tmp_path):
    table = {name: {"Café": value, "B": 1} for name, value in [("Ann", 5), ("Bo", 6), ("Cy", 7), ("Di", 1)]}
    file = tmp_path / "table.csv"
    file.write_text(pandas.DataFrame(table).T.to_csv(), encoding="cp1252")
    for options, welfare in ({}, 14), ({"seats": 2}, 15), ({"seats": "even"}, 15):
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", seriatim.SeriatimWarning)
            assert seriatim.solve(file, capacities={"Café": 2}, encoding="cp1252", **options).welfare == welfare
        assert seriatim.solve(table, capacities={"Café": 2}, **options).welfare == welfare
    for source in table, file:
        with pytest.raises(seriatim.InputError, match="there is no item 'C'"):
            seriatim.solve(source, capacities={"C": 2})


def test_lists_may_hold_the_blanks_and_truths_of_pandas_and_numpy():
    assert seriatim.solve([[pandas.NA, numpy.True_], [numpy.False_, 1]], missing="forbid").values == [1, 0]


def test_a_table_past_the_limit_is_refused_before_it_is_copied():
    for table in numpy.broadcast_to(numpy.int8(1), (10**6, 10**6)), [range(10**6)] * 10**3:
        with pytest.raises(seriatim.InputError, match="past the limit"):
            seriatim.solve(table)
