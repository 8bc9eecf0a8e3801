"""The package against what it wraps, in turns. Arguments: the command, and bench/auction's timed_solver."""
import json
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from statistics import median
from typing import Any

import seriatim
from textbook import hungarian

LEARNERS = Path(__file__).resolve().parents[2] / "examples/learners"
SIDE = 1000


def seconds(run: Callable[[], object]) -> float:
    """Processor time, that of finished children included."""
    def used() -> float:
        return time.process_time() + sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    start = used()
    run()
    return used() - start


def compare(title: str, ours: Callable[[], float], theirs: Callable[[], float], turns: int) -> None:
    times = [(ours(), theirs()) for _ in range(turns)]
    print(f"{title}: {median(a for a, _ in times):.3f} s against {median(b for _, b in times):.3f} s, "
          f"ratio {median(a / b for a, b in times):.2f}")


def solving(timed_solver: str, table: Any) -> None:
    """The C++ call starts from values that are exact already."""
    with tempfile.NamedTemporaryFile("w", suffix=".json") as file:
        json.dump(table.tolist(), file)
        file.flush()
        with subprocess.Popen([timed_solver, file.name], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as solver:
            def in_cpp() -> float:
                assert solver.stdin and solver.stdout
                solver.stdin.write(b"auction full\n")
                solver.stdin.flush()
                return float(json.loads(solver.stdout.readline())["seconds"])
            compare(f"solve on {table.dtype}, over C++", lambda: seconds(lambda: seriatim.solve(table)), in_cpp, 9)


def checking(command: str) -> None:
    sys.path.insert(0, str(LEARNERS))
    example: Any = __import__("algorithm_1")

    def learner(oracle: Any) -> object:
        example.query = oracle.query
        example.Proxy.report = lambda proxy: oracle.report(proxy.weights, proxy.rankings, proxy.known)
        return example.learn(oracle.agents, oracle.items)
    words = [command, "test", "--cases", "1000", "--", sys.executable, str(LEARNERS / "algorithm_1.py")]
    compare("check on Algorithm 1, over the wire", lambda: seconds(lambda: seriatim.testing.check(learner, climb=0)),
            lambda: seconds(lambda: subprocess.run(words, check=True, stdout=subprocess.DEVNULL)), 1)


def proving() -> None:
    start = time.process_time()
    paths = seriatim.testing.prove(hungarian, table=True, minimize=True).sizes[-1].paths
    print(f"prove on a textbook Hungarian method: {paths} paths at 3 x 3, {time.process_time() - start:.1f} s in all")


if __name__ == "__main__":
    random = __import__("numpy").random.default_rng(1)
    solving(sys.argv[2], random.integers(0, 10**6, (SIDE, SIDE)))
    solving(sys.argv[2], random.random((SIDE, SIDE)))
    checking(sys.argv[1])
    proving()
