"""Usage: tidy_units.py BUILD FILE...

Joins the files of each Meson target into one unit, since clang-tidy spends most of its time on their shared headers.
Writes the units and their compile_commands.json to BUILD/units, and prints their names, the largest first.
"""
import json
import shutil
import sys
from collections import defaultdict
from pathlib import Path


def main(build: Path, files: list[Path]) -> None:
    commands = {(build / entry["file"]).resolve(): entry
                for entry in json.loads((build / "compile_commands.json").read_text())}
    # A file that Meson does not build borrows the flags of one that it does.
    borrowed = next(entry for file, entry in commands.items() if file.parent.name == "cli")
    targets = defaultdict(list)
    for file in files:
        # The clients of a release never change, and their private names clash.
        alone = file not in commands or file.parent.name == "clients"
        targets[file if alone else Path(commands[file]["output"]).parent].append(file)

    folder = build / "units"
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    entries = []
    for number, members in enumerate(sorted(targets.values(), key=len, reverse=True)):
        unit = folder / f"{number}.cpp"
        unit.write_text("".join(f'#include "{file}"  // NOLINT(bugprone-suspicious-include)\n' for file in members))
        entry = commands.get(members[0], borrowed)
        flags = entry["command"].split(" -MD ")[0]
        entries.append({"directory": str(build), "file": str(unit), "command": f"{flags} -c units/{unit.name}"})
        print(unit, end="\0")
    (folder / "compile_commands.json").write_text(json.dumps(entries))


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve(), [Path(name).resolve() for name in sys.argv[2:]])
