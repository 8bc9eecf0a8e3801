"""Discharge the Z3 obligations, each with its two twins. Exits 1 unless all of them hold."""

import argparse
import sys
import time
from collections.abc import Iterable

import matching_lemmas
import round_lemmas
import row_lemmas
from obligation import Obligation, failure

GROUPS = {"rows": row_lemmas.OBLIGATIONS, "rounds": round_lemmas.OBLIGATIONS, "matchings": matching_lemmas.OBLIGATIONS}


def prove(obligations: Iterable[Obligation], deep: bool = False) -> bool:
    all_hold = True
    for obligation in obligations:
        for n in range(2, (obligation.deep if deep else obligation.quick) + 1):
            began = time.process_time()
            reason = failure(obligation, n)
            verdict = "proved" if reason is None else f"FAILED: {reason}"
            print(f"{obligation.name:30} n = {n}  {time.process_time() - began:6.2f} s  {verdict}", flush=True)
            all_hold = all_hold and reason is None
    return all_hold


def main() -> int:
    choices = GROUPS | {each.name: [each] for group in GROUPS.values() for each in group}
    parser = argparse.ArgumentParser(description=__doc__, epilog="Names: " + ", ".join(choices))
    parser.add_argument("names", nargs="*", metavar="NAME", help="a group or an obligation (default: all)")
    parser.add_argument("--deep", action="store_true", help="go on to larger n, which takes longer")
    arguments = parser.parse_args()
    for name in arguments.names:
        if name not in choices:
            parser.error(f"no group or obligation is called {name!r}; --help lists them")
    chosen = [each for name in arguments.names or GROUPS for each in choices[name]]
    return 0 if prove(chosen, arguments.deep) else 1


if __name__ == "__main__":
    sys.exit(main())
