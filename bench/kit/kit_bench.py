"""Times the conformance kit, and prints a Markdown table: kit_bench.py SERIATIM EAGER_LEARNER

CPU time covers the kit and the learner together. They take turns, so on an idle machine it is close to the wall time.
"""
import json
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

EXAMPLES = Path(__file__).resolve().parents[2] / "examples" / "learners"
FLOOD = 300_000


def cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def measure(label: str, command: list[str], folder: str, flood: bool = False) -> None:
    cpu, wall = cpu_seconds(), time.monotonic()
    report = json.loads(subprocess.run(command, cwd=folder, stdout=subprocess.PIPE).stdout)
    cpu, wall = cpu_seconds() - cpu, time.monotonic() - wall
    if [failure["verdict"] for failure in report["failures"]] != (["over-budget"] if flood else []):
        sys.exit(f"{label}: unexpected report {report}")
    queries = FLOOD if flood else sum(size["total"] for size in report["queries"])
    reached = "" if flood else report["tested"]["agents"]
    print(f"| {label} | {queries:,} | {cpu:.2f} | {wall:.2f} | {queries / wall:,.0f} | {reached} |", flush=True)


def main() -> None:
    seriatim, eager = (str(Path(word).resolve()) for word in sys.argv[1:])
    test = [seriatim, "test", "--json"]
    print("| Run | Queries | CPU s | Wall s | Queries per wall s | Most agents |\n|---|--:|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        measure("default run, `seriatim learn`", [*test, "--", seriatim, "learn"], folder)
        measure("default run, `algorithm_1.py`",
                [*test, "--", sys.executable, str(EXAMPLES / "algorithm_1.py")], folder)
        Path(folder, "six.json").write_bytes(subprocess.check_output([seriatim, "generate", "uniform", "-n", "6"]))
        options = ["--replay", "six.json", "--budget", str(FLOOD), "--shrink-time", "0"]
        measure("queries alone, 6 agents", [*test, *options, "--", eager], folder, flood=True)


if __name__ == "__main__":
    main()
