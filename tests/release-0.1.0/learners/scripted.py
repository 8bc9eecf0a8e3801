"""Says the learner's lines of a stored conversation, and exits 1 unless the oracle's lines hold all that they did."""
import json
import sys
from pathlib import Path

for line in Path(sys.argv[1]).read_text(encoding="utf-8").splitlines():
    stored = json.loads(line)
    if stored["type"] in ("query", "state", "result"):
        print(line, flush=True)
    elif not stored.items() <= (heard := json.loads(input())).items():
        sys.exit(f"expected {stored}, but heard {heard}")
