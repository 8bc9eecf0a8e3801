"""Builds and tests mutants one after another, for scripts/mutate."""
import argparse
import os
import resource
import subprocess
import sys
from collections import Counter
from pathlib import Path

from mutants import Mutant, mutants_of, shuffled

ROOT = Path(__file__).resolve().parents[2]
COPY = ROOT / "build/mutate"
BUILD = COPY / "build/test"
EQUIVALENT = ROOT / "tests/equivalent-mutants.tsv"

AUDITS = "tests/check/check_audits_test"
JUDGES = "tests/check/check_judges_test"
RUN = "tests/run/run_test"
PAPER = ["tests/learn/learn_paper_test", AUDITS, RUN]
AUCTION = [AUDITS, "tests/learn/learn_auction_test", RUN]
# The test programs that must notice a fault in each folder, the quickest first.
PROGRAMS = {
    "src/learn/paper": PAPER,
    "src/check/paper": PAPER,
    "src/learn/auction": AUCTION,
    "src/check/auction": AUCTION,
    "src/check/certificate": ["tests/check/check_certificate_test", RUN],
    "src/check/optimum": [JUDGES],
    "src/check/z3": [JUDGES],
    "src/check/conformance": [JUDGES, "tests/kit/kit_test"],
}
# A mutant that loops or grows for ever counts as killed. Processor time does not depend on the machine's load.
LIMITS = {resource.RLIMIT_CPU: 60, resource.RLIMIT_AS: 4 << 30, resource.RLIMIT_CORE: 0}


def refresh_copy() -> None:
    """Rewrites only what differs, so that a second run builds little, and undoes a mutant that was interrupted."""
    listing = subprocess.check_output(["git", "ls-files", "-z", "-co", "--exclude-standard"], cwd=ROOT, text=True)
    for name in filter(None, listing.split("\0")):
        source, target = ROOT / name, COPY / name
        if source.is_file() and not (target.is_file() and target.read_bytes() == source.read_bytes()):
            target.parent.mkdir(parents=True, exist_ok=True)
            target.write_bytes(source.read_bytes())
            target.chmod(source.stat().st_mode)
    if not (BUILD / "build.ninja").exists():
        options = os.environ.get("SERIATIM_MESON_ARGS", "").split()
        # The flags of scripts/test, whose objects ccache then supplies. A mutant with a warning does not count.
        subprocess.run(["meson", "setup", BUILD, COPY, "-Dwerror=true", "-Dproofs=disabled", *options], check=True,
                       stdout=sys.stderr)


def builds(program: str) -> bool:
    return subprocess.run(["ninja", "-C", BUILD, program], capture_output=True).returncode == 0


def set_limits() -> None:
    for kind, limit in LIMITS.items():
        resource.setrlimit(kind, (limit, limit))


def passes(program: str) -> bool:
    environment = {**os.environ, "RC_PARAMS": "seed=20240704 noshrink=1"}
    return subprocess.run([BUILD / program, "--gtest_fail_fast"], cwd=BUILD, env=environment, preexec_fn=set_limits,
                          stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL).returncode == 0


def verdict(programs: list[str]) -> str:
    for program in programs:
        if not builds(program):
            return "uncompilable"
        if not passes(program):
            return "killed"
    return "survived"


def programs_for(mutant: Mutant) -> list[str]:
    return PROGRAMS[str(Path(mutant.path).parent)]


def trial(mutant: Mutant) -> str:
    file = COPY / mutant.path
    sound = file.read_text(encoding="utf-8")
    file.write_text(mutant.applied_to(sound), encoding="utf-8")
    try:
        return verdict(programs_for(mutant))
    finally:
        file.write_text(sound, encoding="utf-8")


def report(outcome: str, mutant: Mutant, in_full: bool) -> None:
    print(f"{outcome:12} {mutant.id} {mutant.path}:{mutant.line} {mutant.kind}", flush=True)
    if in_full:
        print(f"    - {mutant.before.strip()}\n    + {mutant.after.strip()}", flush=True)


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/mutate")
    parser.add_argument("--count", type=int, default=100, help="how many mutants that compile to try")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--only", nargs="+", metavar="ID", help="try just these")
    parser.add_argument("--list", action="store_true", help="print all mutants in the order of the seed")
    arguments = parser.parse_args()

    files = sorted(file for folder in PROGRAMS for file in (ROOT / folder).glob("*.cpp"))
    everything = [mutant for file in files
                  for mutant in mutants_of(str(file.relative_to(ROOT)), file.read_text(encoding="utf-8"))]
    if unknown := set(arguments.only or []) - {mutant.id for mutant in everything}:
        parser.error(f"no such mutant: {' '.join(sorted(unknown))}")
    queue = [each for each in shuffled(everything, arguments.seed) if not arguments.only or each.id in arguments.only]
    if arguments.list:
        for mutant in queue:
            report("listed", mutant, True)
        return 0

    refresh_copy()
    if verdict(sorted({program for mutant in queue for program in programs_for(mutant)})) != "survived":
        print("scripts/mutate: the tests fail without any mutant; run scripts/test", file=sys.stderr)
        return 2

    explained = {line.split("\t")[0] for line in EQUIVALENT.read_text(encoding="utf-8").splitlines()}
    tally: Counter[str] = Counter()
    for mutant in queue:
        if tally.total() - tally["uncompilable"] >= arguments.count:
            break
        outcome = trial(mutant)
        if outcome == "survived" and mutant.id in explained:
            outcome = "equivalent"
        tally[outcome] += 1
        report(outcome, mutant, outcome == "survived")
    counts = ", ".join(f"{tally[word]} {word}" for word in ("killed", "equivalent", "survived", "uncompilable"))
    print(f"{counts}; drawn from {len(everything)} possible mutants")
    return 1 if tally["survived"] else 0


if __name__ == "__main__":
    sys.exit(main())
