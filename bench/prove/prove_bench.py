"""Processor time of the proofs with 3 agents, the learner's included. Arguments: seriatim and prove_own."""
import re
import resource
import subprocess
import sys
from pathlib import Path

EXAMPLES = Path(__file__).resolve().parents[2] / "examples/prove"


def processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def measure(name: str, *command: str | Path) -> None:
    before = processor_seconds()
    report = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout
    found = re.search(r"3 x 3\b.*?(\d+) paths, (?:with )?at most (\d+)", report)
    assert found, report
    print(f"| {name} | {int(found[1]):,} | {found[2]} | {processor_seconds() - before:.1f} s |", flush=True)


seriatim, prove_own = sys.argv[1:]
print("| Learner | Paths at 3 × 3 | Most queries | Processor time |\n|---|---|---|---|")
measure("Algorithm 1 in C++, with audits", prove_own, "paper", "3", "3")
measure("The auction in C++, with audits and payments", prove_own, "auction", "3", "3")
for example in "paper_algorithm.py", "every_order.py", "search.mjs":
    runner = sys.executable if example.endswith(".py") else "node"
    measure(f"`{example}`", seriatim, "prove", "--", runner, EXAMPLES / example)
