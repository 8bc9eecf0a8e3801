"""Runs the seriatim program that is the test's first argument."""
import json
import os
import subprocess
import sys
from fractions import Fraction

PROGRAM = os.path.abspath(sys.argv.pop(1))


def solve(*arguments, **options):
    command = [PROGRAM, "solve", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=False, **options)


def result_of(*arguments, **options):
    run = solve("--json", *arguments, **options)
    if run.returncode != 0:
        raise AssertionError(f"exit {run.returncode}: {run.stderr}")
    result = json.loads(run.stdout)
    result["welfare"] = Fraction(result["welfare"])
    return result


def warnings_of(run):
    return [line for line in run.stderr.splitlines() if line.startswith("warning: ")]


def doubts_of(run):
    """The warnings, but for the one about seats, which any file with more agents than items gets."""
    return [line for line in warnings_of(run) if "must go without" not in line]
