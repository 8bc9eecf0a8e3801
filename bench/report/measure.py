"""Takes the measurements of the performance page from the programs in a Meson build folder."""
import json
import os
import statistics
import subprocess
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from fractions import Fraction
from importlib import import_module
from pathlib import Path
from typing import IO, Any

# By name, since the type checker runs where these are not installed.
numpy = import_module("numpy")
scipy = import_module("scipy")
optimize = import_module("scipy.optimize")

TURNS = 5


@dataclass(frozen=True)
class Run:
    queries: int
    welfare: str
    seconds: float


class Solver:
    """A running timed_solver, and the values of its instance."""

    def __init__(self, requests: IO[bytes], replies: IO[bytes], values: Any) -> None:
        self.requests, self.replies, self.values = requests, replies, values

    def solve(self, learner: str, checks: str) -> Run:
        self.requests.write(f"{learner} {checks}\n".encode())
        self.requests.flush()
        return Run(**json.loads(self.replies.readline()))


@dataclass(frozen=True)
class Race:
    """Medians over the turns. A ratio is taken within each turn, so that a change of load hits both sides."""
    queries: int
    scipy_seconds: float
    unchecked_seconds: float
    checked_seconds: float
    unchecked_ratio: float
    checked_ratio: float
    checks_cost: float


@dataclass(frozen=True)
class Command:
    result: dict[str, Any]
    cpu_seconds: float
    peak_megabytes: float


def require_same_optimum(scipys_picks: Any, one: Fraction, other: Fraction) -> None:
    """SciPy rounds, so on doubles it may fall short in the last digits."""
    theirs = sum(Fraction(str(value)) for value in scipys_picks.tolist())
    if one != other or not 0 <= one - theirs < 1e-6:
        raise SystemExit(f"SciPy finds {theirs}, but Seriatim {one} and {other}")


class Build:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.seriatim = folder / "src/cli/seriatim"

    def introspect(self, subject: str) -> Any:
        return json.loads((self.folder / f"meson-info/intro-{subject}.json").read_bytes())

    def compiler(self) -> str:
        command = self.introspect("targets")[0]["target_sources"][0]["compiler"]
        return subprocess.check_output([*command, "--version"], text=True).splitlines()[0]

    @contextmanager
    def solver(self, *arguments: str | Path, values: Any = None) -> Iterator[Solver]:
        """For a file with these values, or else for a family, a size and a tie order."""
        command = [self.folder / "bench/auction/timed_solver", *arguments]
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
            assert process.stdin is not None and process.stdout is not None
            if values is None:
                n = int(str(arguments[1]))
                values = numpy.frombuffer(process.stdout.read(8 * n * n), dtype=numpy.int64).reshape(n, n)
            yield Solver(process.stdin, process.stdout, values)

    def queries(self, learner: str, family: str, n: int, ties: str = "random") -> int:
        with self.solver(family, str(n), ties) as solver:
            return solver.solve(learner, "off").queries

    def queries_a_cell(self, shape: Path, n: int) -> float:
        instance = subprocess.check_output([self.folder / "bench/auction/worst_shape", "print", shape, str(n)])
        with tempfile.NamedTemporaryFile(suffix=".json") as file:
            Path(file.name).write_bytes(instance)
            queries: int = self.solve(file.name, "--checks", "off").result["queries"]
        return queries / (n * len(json.loads(instance)["values"][0]))

    def race(self, *arguments: str | Path, values: Any = None) -> Race:
        turns = []
        with self.solver(*arguments, values=values) as solver:
            # Negated beforehand: with maximize=True, SciPy would also be charged for a copy of the matrix.
            costs = -solver.values.astype(float)
            for _ in range(TURNS):
                start = time.process_time()
                rows, columns = optimize.linear_sum_assignment(costs)
                theirs = time.process_time() - start
                unchecked, checked = solver.solve("auction", "off"), solver.solve("auction", "full")
                picks = solver.values[rows, columns]
                require_same_optimum(picks, Fraction(unchecked.welfare), Fraction(checked.welfare))
                ours, audited = unchecked.seconds, checked.seconds
                turns.append((theirs, ours, audited, ours / theirs, audited / theirs, audited / ours))
        return Race(unchecked.queries, *(statistics.median(column) for column in zip(*turns)))

    def network_simplex(self, table: Path, seats: Path, welfare: str) -> float:
        """LEMON's seconds. It must find this welfare."""
        found = json.loads(subprocess.check_output([self.folder / "bench/auction/network_simplex", table, seats]))
        if found["welfare"] != welfare:
            raise SystemExit(f"LEMON finds {found['welfare']}, not {welfare}")
        return float(found["seconds"])

    def solve(self, *arguments: str | Path, stdin: IO[bytes] | None = None, learner: str = "auction") -> Command:
        """The whole of `seriatim solve`, reading included."""
        command = [str(self.seriatim), "solve", "--json", "--learner", learner, *map(str, arguments)]
        # Through GNU time, since a child of this process would inherit its peak memory.
        done = subprocess.run(["time", "--format=%U %S %M", *command], stdin=stdin, capture_output=True, text=True)
        if done.returncode != 0:
            raise SystemExit(done.stderr)
        user, system, kibibytes = map(float, done.stderr.splitlines()[-1].split())
        return Command(json.loads(done.stdout), user + system, kibibytes * 1024 / 1e6)

    def solve_generated(self, family: str, n: int, ties: str) -> Command:
        command = [str(self.seriatim), "generate", family, "-n", str(n), "--seed", "1", "--ties", ties]
        with subprocess.Popen(command, stdout=subprocess.PIPE) as generator:
            return self.solve("-", stdin=generator.stdout)

    def benchmarks(self) -> Iterator[tuple[str, list[dict[str, Any]] | str]]:
        """Each of Meson's benchmarks by name: the rows of a Google Benchmark program, or what another one prints."""
        for benchmark in self.introspect("benchmarks"):
            environment = os.environ | benchmark["env"] | {"BENCHMARK_FORMAT": "json"}
            folder = benchmark["workdir"] or self.folder
            output = subprocess.check_output(benchmark["cmd"], cwd=folder, env=environment, text=True)
            yield benchmark["name"], json.loads(output)["benchmarks"] if output.startswith("{") else output
