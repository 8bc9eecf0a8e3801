"""The first C++ block of a README, which is a whole program, and the text block after it, which is its output.

readme_example.py README prints the program; readme_example.py README PROGRAM checks the compiled program's output.
"""
import re
import subprocess
import sys
from pathlib import Path

readme = Path(sys.argv[1]).read_text(encoding="utf-8")
example = re.search(r"^```cpp\n(.*?)^```\n.*?^```(\w*)\n(.*?)^```$", readme, re.M | re.S)
if not example or example[2] != "text":
    sys.exit(f"{sys.argv[1]} needs a cpp block, and a text block as the next one")

if len(sys.argv) == 2:
    line = readme.count("\n", 0, example.start(1)) + 1
    sys.stdout.buffer.write(f'#line {line} "README.md"\n{example[1]}'.encode())
else:
    printed = subprocess.check_output([sys.argv[2]], encoding="utf-8")
    if printed != example[3]:
        sys.exit(f"The README says:\n{example[3]}The program prints:\n{printed}")
