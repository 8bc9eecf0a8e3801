"""Rewrites docs/performance.md and its plot. Run it through scripts/performance; its argument is a build folder.

With --queries after that, it rewrites only the section on queries, which needs no quiet machine.
"""
import os
import platform
import re
import sys
import tempfile
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import direct
import measure
import plot
import tables

ROOT = Path(__file__).resolve().parents[2]
TIE_ORDERS = {"random": "at random", "item": "by item order"}

# What each of the other benchmarks measures, and the headings of its counters.
OTHERS: dict[str, tuple[str, str, dict[str, str]]] = {
    "model": (
        "Exact arithmetic", "One addition and one comparison, beside the same loop on `int64_t`.",
        {"nanoseconds": "ns", "vs_int64": "Time / `int64_t`"}),
    "paper": (
        "Algorithm 1",
        "On same-order, its worst family. Its memory follows n², and not the queries.",
        {"queries": "Queries", "checked_seconds": "Seconds, checks on", "checked_over_unchecked": "Checks on / off",
         "peak_bytes_per_cell": "Peak heap, bytes a cell", "peak_over_first_round": "Peak / first round"}),
    "read": (
        "Reading files",
        "An n × n table, from memory into the model, beside a loop that only calls `strtod` on the same text.\n"
        "Decimals of 17 digits, as programs print doubles, do not fit a machine word and take longer.",
        {"seconds": "Seconds", "ns_per_cell": "ns a cell", "vs_strtod": "Time / `strtod`"}),
    "prove": ("Proofs", "From `bench/prove`; [prove.md](prove.md) says what is proved.", {}),
    "python": ("The Python package", "It takes turns with what it wraps, on a table of 1000 × 1000.", {}),
    "kit": ("The conformance kit",
            "Runs of `seriatim test`. CPU time covers the kit and the learner together. On an idle virtual machine,\n"
            "most of the time goes into waking the other core for each message. The queries leave out those of the\n"
            "samples.", {}),
}
# The keys of a Google Benchmark row that are not counters.
BOOKKEEPING = {"name", "family_index", "per_family_instance_index", "run_name", "run_type", "repetitions", "threads",
               "repetition_index", "iterations", "real_time", "cpu_time", "time_unit"}
SECONDS = {"s": 1, "ms": 1e-3, "us": 1e-6, "ns": 1e-9}


def show(cell: object) -> str:
    if isinstance(cell, float) and abs(cell) < 100:
        return f"{cell:.{1 if cell >= 10 else 2 if cell >= 0.1 else 3}f}"
    return f"{cell:,.0f}" if isinstance(cell, (int, float)) else str(cell)


def table(headings: list[str], rows: Iterable[Iterable[object]]) -> str:
    lines = [headings, ["---"] * len(headings), *([show(cell) for cell in row] for row in rows)]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def method(build: measure.Build) -> str:
    cpu = re.search(r"^model name\s*: (.*)", Path("/proc/cpuinfo").read_text(), re.M)
    options = {option["name"]: option["value"] for option in build.introspect("buildoptions")}
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2 ** 30
    return f"""# Performance

`scripts/performance` measures everything on this page and rewrites it.
Families are those of `seriatim generate FAMILY -n N --seed 1`, and other tables come from `bench/report/tables.py`.
Query counts are the same on every machine. Times are CPU time on one core. The speed of a virtual machine can
double from one table to the next, so compare ratios rather than seconds.

{table(["Hardware", "Software"], [[
    f"{cpu[1] if cpu else platform.machine()}, {os.cpu_count()} cores, {memory:.0f} GiB; "
    f"load average {os.getloadavg()[0]:.1f} at the start",
    f"{platform.freedesktop_os_release()['PRETTY_NAME']}, {build.compiler()} at "
    f"`-O{options['optimization']}`, SciPy {measure.scipy.__version__}"]])}"""


def direct_solver(build: measure.Build) -> str:
    return f"""## Which to use

| You have | Use | Why |
| --- | --- | --- |
| The whole table | `--learner direct` | It is the fastest by far, and its certificate is short. |
| Only an oracle, or queries to count | `--learner auction` | It asks the fewest queries. |
| The paper to follow | `--learner paper` | It is Algorithm 1 as printed, with three repairs. |

## The direct solver beside SciPy

SciPy's `linear_sum_assignment` works in doubles, and checks nothing. Our times are exact and have the checks on. The
first two ratios are for what `--timing` covers. The last two are for `seriatim.solve` on a NumPy array, so they include
making each cell exact. Whole numbers are millionths of the doubles, or the doubles are sevenths of the whole numbers.
All three take turns on one table. Each figure is the median of up to {measure.TURNS} turns, and of one where SciPy is
slow.

{table(["Table", "n", "SciPy, s", "Whole numbers / SciPy", "Doubles / SciPy", "`int64` / SciPy", "`float64` / SciPy"],
       direct.races(build))}

The whole command on 1,000,000 agents and 20 items, with just enough seats, reading and printing included:

{table(["Values", "Seconds", "Memory, MB"], direct.crowds(build))}"""


def queries(build: measure.Build) -> str:
    small, decimal, doubling = [2, 3, 5, 10, 20, 40], [100, 200, 500, 1000], [80, 160, 320, 640]
    large = {"uniform": decimal, "ties": decimal, "correlated": decimal, "same-order": decimal[:-1],
             "drift": doubling, "turning": doubling}
    families = {family: {"paper": {n: build.queries("paper", family, n) for n in small},
                         "auction": {n: build.queries("auction", family, n) for n in small + more}}
                for family, more in large.items()}
    plot.draw(families, ROOT / "docs/queries.svg")
    growing = [small[-1], *doubling]
    drifting = {"drift": families["drift"]["auction"],
                "shuffled-drift": {n: build.queries("auction", "shuffled-drift", n) for n in growing},
                "turning": families["turning"]["auction"]}
    return f"""## Queries

![Queries of both learners against n, on six families, beside n², the cubic bound and n⁵](queries.svg)

{table(["Family, n = 40", "Algorithm 1", "Auction"],
       ([family, curves["paper"][40], curves["auction"][40]] for family, curves in families.items()))}

The auction's queries / n² where tastes change from row to row, so that the order of the prices keeps changing:

{table(["Family", *(f"n = {n}" for n in growing)],
       ([family, *(counts[n] / n ** 2 for n in growing)] for family, counts in drifting.items()))}"""


def worst_instances(build: measure.Build) -> str:
    folder = ROOT / "tests/learn/auction/worst"
    found = {n: build.solve(folder / f"{n}.json").result["queries"] for n in range(2, 13)}
    sizes = [50, 100, 200, 400]
    return f"""### The worst instances found

These come from [two adversarial searches](auction.md#the-worst-case) against the auction, and are kept in
`tests/learn/auction/worst`. The true worst case lies between them and the bound. First the shapes, in queries for each
cell of the table:

{table(["Shape", *(f"n = {n}" for n in sizes)],
       ([path.stem, *(build.queries_a_cell(path, n) for n in sizes)] for path in sorted(folder.glob("worst-*.shape"))))}

Then the small square tables:

{table(["n", *map(str, found)], [["Queries", *found.values()]])}"""


def speed(build: measure.Build) -> str:
    rows = []
    for family, n in ("uniform", 2000), ("ties", 2000), ("correlated", 500):
        for ties, order in TIE_ORDERS.items():
            race = build.race(family, str(n), ties)
            rows.append([family, n, order, race.queries, race.scipy_seconds, race.unchecked_seconds,
                         race.unchecked_ratio, race.checked_ratio, race.checks_cost])
    return f"""## The auction beside SciPy

Our time is what `--timing` covers, the oracle's answers included. Ties by item order make the oracle rank the rows
itself. The two take turns on one table. Each figure is the median of {measure.TURNS} turns.

{table(["Family", "n", "Ties", "Queries", "SciPy, s", "Checks off, s", "Checks off / SciPy", "Checks on / SciPy",
        "Checks on / off"], rows)}"""


def decimals(build: measure.Build) -> str:
    uniform, correlated = tables.drawn(tables.uniform, 1000), tables.drawn(tables.correlated, 400)
    distances, product = tables.drawn(tables.distances, 500, seed=4), tables.drawn(tables.product, 300)
    same_order = tables.drawn(tables.same_order, 300)
    cases = [("Uniform in [0, 1)", uniform, tables.in_millionths(uniform)),
             ("A common U[0, 1) for each item plus a private U[0, 0.3)", correlated, tables.in_millionths(correlated)),
             ("2 minus the distance between random points of the unit square", distances,
              tables.in_millionths(distances)),
             ("(i + 1)(j + 1)/7", product / 7, product), ("Same-order", None, same_order)]
    rows: list[list[object]] = []
    with tempfile.TemporaryDirectory() as folder:
        def race(values: Any) -> measure.Race:
            return build.race(tables.write(Path(folder, "table.csv"), values.tolist()), values=values)
        for words, doubles, whole in cases:
            base = race(whole)
            exact = None if doubles is None else race(doubles)
            rows.append([words, len(whole), base.queries, base.scipy_seconds, base.checked_ratio,
                         *((exact.checked_ratio, exact.checked_seconds / base.checked_seconds) if exact else "––")])
    return f"""### Decimals and long prefixes

The same race with checks on, on tables of doubles as Python prints them, and on the same tables in whole numbers:
millionths, or the product without its 7. The more the agents agree, the more and longer are the queries.
With distances that varies threefold from draw to draw; this one has the most queries of the seeds 1 to 6.

{table(["Table", "n", "Queries", "SciPy, s", "Whole numbers / SciPy", "Doubles / SciPy", "Doubles / whole numbers"],
       rows)}"""


def seats(build: measure.Build) -> str:
    cases: list[tuple[str, tables.Rows, list[int]]] = []
    note = "`SERIATIM_DATA` was not set, so the students' ratings were not measured."
    if data := os.environ.get("SERIATIM_DATA"):
        note = ("The students' ratings are by Wiratchotisatian, Atef Yekta and Trapp (doi:10.1287/ijoc.2022.1237), and "
                "are read from\n`SERIATIM_DATA`. The larger tables repeat each student and each seat.")
        cases += [("Students' ratings", *tables.students(Path(data), copies)) for copies in (1, 4, 10)]
    cases += [
        ("Random ratings of 0, 0.5 or 1", tables.drawn(tables.ratings, 50_000, 100).tolist(), [500] * 100),
        ("Correlated", tables.in_millionths(tables.drawn(tables.correlated, 5000, 100)).tolist(), [50] * 100),
        ("Correlated", tables.in_millionths(tables.drawn(tables.correlated, 20_000, 10)).tolist(), [20] * 10)]
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        for words, values, capacities in cases:
            path, seats_path = tables.write_with_seats(Path(folder), values, capacities)
            run = build.solve(path, "--capacities", seats_path)
            theirs = build.network_simplex(path, seats_path, run.result["welfare"])
            ours = build.solve(path, "--capacities", seats_path, "--timing", learner="direct").result
            if ours["welfare"] != run.result["welfare"]:
                raise SystemExit(f"the direct solver finds {ours['welfare']}, not {run.result['welfare']}")
            rows.append([words, len(values), len(capacities), sum(capacities), theirs, ours["seconds"] / theirs,
                         run.result["queries"] / len(values), run.cpu_seconds, run.peak_megabytes])
    return f"""## Seats, beside LEMON

LEMON's network simplex sees the whole table, in integers, and must find the same welfare. Its time is for building the
graph and solving. The direct solver's is `--timing` with checks on. The auction's figures are for the whole command
with checks on, reading included, and memory is the peak resident size.

{table(["Values", "Agents", "Items", "Seats", "LEMON, s", "Direct / LEMON", "Auction's queries an agent", "Its seconds",
        "Its memory, MB"], rows)}

{note}"""


def whole_commands(build: measure.Build) -> str:
    rows: list[list[object]] = []
    for ties, order in TIE_ORDERS.items():
        run = build.solve_generated("uniform", 5000, ties)
        rows.append([f"uniform, n = 5000, ties {order}, as JSON", run.result["queries"], run.cpu_seconds,
                     run.peak_megabytes])
    with tempfile.TemporaryDirectory() as scratch:
        costs = tables.in_millionths(tables.drawn(tables.uniform, 1000)).tolist()
        for outlier, words in (costs[0][0], "none"), ("1e1000", "1e1000"), ("0." + "3" * 100_000, "100,000 digits"):
            # Negative, so that the long fraction is the greatest cost, from which the model counts.
            changed = [[-cost - 1 for cost in row] if words.endswith("digits") else list(row) for row in costs]
            changed[0][0] = outlier
            run = build.solve(tables.write(Path(scratch, "costs.csv"), changed), "--minimize")
            rows.append([f"uniform costs, n = 1000, outlier: {words}", run.result["queries"], run.cpu_seconds,
                         run.peak_megabytes])
    note = "\n\n`SERIATIM_DATA` was not set, so no real files were measured."
    if folder := os.environ.get("SERIATIM_DATA"):
        note = "\n\nThe assign files are from J. E. Beasley's OR-Library, and are read from `SERIATIM_DATA`."
        run = build.solve(Path(folder, "orlib/assign400.txt"), "--minimize")
        rows.append([f"assign400.txt, least cost {run.result['welfare']}", run.result["queries"], run.cpu_seconds,
                     run.peak_megabytes])
        run = build.solve(Path(folder, "orlib/assign100.txt"), "--minimize", learner="paper")
        rows.append([f"assign100.txt by Algorithm 1, least cost {run.result['welfare']}", run.result["queries"],
                     run.cpu_seconds, run.peak_megabytes])
    return f"""## Large and real files

The whole of one `seriatim solve` with checks on, reading included, by the auction unless the row says otherwise. Memory
is the peak resident size.

{table(["File", "Queries", "Seconds", "Memory, MB"], rows)}{note}"""


def other_benchmark(name: str, output: list[dict[str, Any]] | str) -> str:
    title, text, headings = OTHERS.get(name, (name.capitalize(), f"From `bench/{name}`.", {}))
    if isinstance(output, str):
        body = output.strip() if output.startswith("|") else f"```text\n{output.strip()}\n```"
        return f"## {title}\n\n{text}\n\n{body}"
    # Rows with the same counters share a table.
    tables: dict[tuple[str, ...], list[list[object]]] = {}
    for row in output:
        counters = {key: row[key] for key in row if key not in BOOKKEEPING}
        if "ns_per_cell" in counters:
            counters["seconds"] = counters["ns_per_cell"] * int(re.findall(r"/(\d+)", row["name"])[0]) ** 2 / 1e9
        elif not headings:
            counters["CPU seconds"] = row["cpu_time"] * SECONDS[row["time_unit"]]
        keys = tuple(sorted(counters, key=[*headings, *counters].index))
        label = re.sub(r"/(\d+)", r"`, n = \1", re.sub(r"/(iterations:\d+|real_time|manual_time)", "", row["name"]), 1)
        tables.setdefault(keys, []).append([f"`{label}" if "`" in label else f"`{label}`", *map(counters.get, keys)])
    parts = (table(["Benchmark", *(headings.get(key, key) for key in keys)], rows) for keys, rows in tables.items())
    return "\n\n".join([f"## {title}", text, *parts])


def whole_page(build: measure.Build) -> str:
    sections = []
    for section in method, direct_solver, seats, queries, worst_instances, speed, decimals, whole_commands:
        print(f"measuring: {section.__name__.replace('_', ' ')}", file=sys.stderr)
        sections.append(section(build))
    print("measuring: the other benchmarks", file=sys.stderr)
    sections += [other_benchmark(name, output) for name, output in build.benchmarks()]
    return "\n\n".join(sections) + "\n"


def with_new_queries(text: str, build: measure.Build) -> str:
    start = text.index("## Queries\n")
    end = text.index("\n\n## ", start)
    return f"{text[:start]}{queries(build)}\n\n{worst_instances(build)}{text[end:]}"


def main() -> None:
    if len(sys.argv) < 2 or sys.argv[2:] not in ([], ["--queries"]):
        raise SystemExit("usage: page.py BUILD_FOLDER [--queries]")
    build = measure.Build(Path(sys.argv[1]).resolve())
    page = ROOT / "docs/performance.md"
    text = with_new_queries(page.read_text(encoding="utf-8"), build) if sys.argv[2:] else whole_page(build)
    draft = page.with_suffix(".draft")
    draft.write_text(text, encoding="utf-8")
    draft.replace(page)
    print(f"wrote {page}", file=sys.stderr)


if __name__ == "__main__":
    main()
