"""Counts the cases in a Meson test log, where a whole GoogleTest, unittest or pytest program is one entry.

Prints the totals, and adds one line for each case to the file $SERIATIM_TALLY if that is set.
"""
import json
import os
import re
import sys
from collections import Counter

MESON_OUTCOMES = {"OK": "passed", "EXPECTEDFAIL": "passed", "SKIP": "skipped"}


def gtest_cases(output: str) -> Counter[str]:
    outcomes = {"OK": "passed", "FAILED": "failed", "SKIPPED": "skipped"}
    # Only a case's own line ends with its time; the closing summary repeats the others without it.
    return Counter(outcomes[word] for word in re.findall(r"^\[ +(OK|FAILED|SKIPPED) +\] .* \(\d+ ms\)$", output, re.M))


def unittest_cases(output: str) -> Counter[str]:
    summary = re.search(r"^Ran (\d+) tests? in .*\n\n(.*)", output, re.M)
    if not summary:
        return Counter()
    notes = Counter({word: int(count) for word, count in re.findall(r"(\w[\w ]*)=(\d+)", summary[2])})
    failed = notes["failures"] + notes["errors"] + notes["unexpected successes"]
    # Subtests can fail more often than there are tests; the unary plus drops what is not positive.
    return +Counter(passed=int(summary[1]) - failed - notes["skipped"], failed=failed, skipped=notes["skipped"])


def pytest_cases(output: str) -> Counter[str]:
    summary = re.search(r"^=+ (.*) in [\d.]+s.* =+$", output, re.M)
    counts = re.findall(r"(\d+) (passed|failed|skipped)", summary[1] if summary else "")
    return Counter({outcome: int(count) for count, outcome in counts})


def cases(result: str, output: str) -> Counter[str]:
    outcome = MESON_OUTCOMES.get(result, "failed")
    found = gtest_cases(output) + unittest_cases(output) + pytest_cases(output)
    if not found or result == "EXPECTEDFAIL":
        return Counter([outcome])
    if outcome == "failed" and not found["failed"]:  # a crash or a time-out
        found["failed"] = 1
    return found


def main(log_path: str) -> None:
    total: Counter[str] = Counter()
    with open(log_path, encoding="utf-8") as log, open(os.environ.get("SERIATIM_TALLY", os.devnull), "a") as tally:
        for entry in map(json.loads, log):
            found = cases(entry["result"], entry.get("stdout", "") + "\n" + entry.get("stderr", ""))
            total += found
            tally.writelines(f"{outcome} {entry['name']}\n" for outcome in found.elements())
    print(f"tests: {total['passed']} passed, {total['failed']} failed, {total['skipped']} skipped")


if __name__ == "__main__":
    main(sys.argv[1])
