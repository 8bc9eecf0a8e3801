"""Confirms a failure with neither the kit nor an adapter: a few lines call the library on the literal table."""
import json
import re
import resource
import signal
import subprocess
from collections import Counter
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from pathlib import Path

SECONDS = 10
INTERPRETERS = {"py": "/usr/bin/python3", "mjs": "node", "pl": "perl", "R": "Rscript"}


@dataclass(frozen=True)
class Program:
    """Source in which TABLE, SEATS and MAXIMIZE (0 or 1) are filled in. It prints each agent and then her item."""
    extension: str
    source: str
    forbidden: str = ""  # how a forbidden pair is written
    may_be_short: bool = False  # a heaviest matching need not be full


@dataclass(frozen=True)
class Case:
    rows: list[list[Fraction | None]]
    seats: list[int]
    minimize: bool
    doubles: bool

    @property
    def full_size(self) -> int:
        return min(len(self.rows), sum(self.seats))

    def text(self, forbidden: str) -> str:
        cells = [[forbidden if value is None else self.decimal(value) for value in row] for row in self.rows]
        return json.dumps(cells).replace('"', "")

    def decimal(self, value: Fraction) -> str:
        """The shortest text that reads back as this integer or double."""
        return repr(float(value)) if self.doubles else str(value)


def best_total(case: Case) -> Fraction | None:
    """Of all full matchings, by trying each item for each agent in turn. None if there is none."""
    @cache
    def best(agent: int, seats: tuple[int, ...], wanted: int) -> Fraction | None:
        if wanted == 0 or wanted > len(case.rows) - agent:
            return None if wanted else Fraction(0)
        totals = [best(agent + 1, seats, wanted)]
        for item, value in enumerate(case.rows[agent]):
            if value is not None and seats[item]:
                rest = best(agent + 1, (*seats[:item], seats[item] - 1, *seats[item + 1:]), wanted - 1)
                totals.append(None if rest is None else value + rest)
        return (min if case.minimize else max)((total for total in totals if total is not None), default=None)

    return best(0, tuple(case.seats), case.full_size)


def written(program: Program, case: Case, path: Path) -> list[str | Path]:
    """Saves the program, and gives the command that runs it."""
    table, seats = case.text(program.forbidden), str(case.seats)
    if program.extension == "cpp":
        table, seats = (text.replace("[", "{").replace("]", "}") for text in (table, seats))
    if program.extension == "R":
        table = "rbind" + table.replace("[", "c(").replace("]", ")")[1:]
    source = program.source.replace("TABLE", table).replace("SEATS", seats)
    file = path.with_suffix(f".{program.extension}")
    file.write_text(source.replace("MAXIMIZE", str(int(not case.minimize))).lstrip() + "\n", encoding="utf-8")
    if program.extension != "cpp":
        return [INTERPRETERS[program.extension], file]
    subprocess.run(["c++", "-std=c++17", "-w", file, "-o", path, "-llemon"], check=True)
    return [path]


def fault_of(pairs: list[tuple[int, int]], case: Case, may_be_short: bool) -> str | None:
    best = best_total(case)
    if len(pairs) < case.full_size and not may_be_short:
        return None if best is None else f"matches {len(pairs)} where {case.full_size} can be matched"
    values = [value for agent, item in pairs if (value := case.rows[agent][item]) is not None]
    is_overfull = any(count > case.seats[item] for item, count in Counter(item for _, item in pairs).items())
    if best is None or is_overfull or len(values) < len(pairs) or len(dict(pairs)) < len(pairs):
        return "returns no valid matching"
    loss = abs(sum(values) - best)
    return f"misses the optimum of {float(best):.3g} by {float(loss):.3g}" if loss else None


def limit_time() -> None:
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    resource.setrlimit(resource.RLIMIT_CPU, (SECONDS, SECONDS + 1))


def run(program: Program, case: Case, path: Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run(written(program, case, path), capture_output=True, text=True, preexec_fn=limit_time)


def confirm(program: Program, case: Case, verdict: str, path: Path) -> str | None:
    """What the library does wrong on this case, or None unless that bears out the kit's verdict."""
    # A program that cannot even load its library would confirm every crash.
    run(program, Case([[Fraction(1)]], [1], case.minimize, case.doubles), path).check_returncode()
    done = run(program, case, path)
    if done.returncode == -signal.SIGXCPU:
        return "does not return" if verdict == "timeout" else None
    if verdict == "timeout" or (verdict == "crash") != (done.returncode != 0):
        return None
    if done.returncode != 0:
        message = re.search(r"^(?:.*\(\): +|\w*Error: )(.*?)\.?$", done.stderr, re.M)
        return f"stops with `{message[1].strip()}`" if message else f"exits with status {done.returncode}"
    indices = list(map(int, re.findall(r"\d+", done.stdout)))
    return fault_of(list(zip(indices[::2], indices[1::2], strict=True)), case, program.may_be_short)
