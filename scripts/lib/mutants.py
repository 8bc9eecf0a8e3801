"""Every small change that can be made to a C++ file, found by pattern, and a choice among them that has no bias."""
import hashlib
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

# clang-format puts spaces around binary operators and nowhere in a template's brackets, which tells the two apart.
SWAPS = {
    "comparison": {" < ": " <= ", " <= ": " < ", " > ": " >= ", " >= ": " > ", " == ": " != ", " != ": " == "},
    "logic": {" && ": " || ", " || ": " && "},
    "bound": {" + 1": " + 0", " - 1": " - 0", " + ": " - ", " - ": " + ", " += ": " -= ", " -= ": " += "},
}
ASSIGNMENT = r"[\w.>*\[\]()-]+ [-+|&]?= .*"
CALL = r"(\+\+|--)?[\w.:>\[\]-]+(\(.*\))?"
STATEMENT = re.compile(rf"^(?P<head> +((if|for) \(.*\) )?)(?!return\b)({ASSIGNMENT}|{CALL});$")
TEXT = re.compile(r"""//.*|R"\(.*?\)"|"(\\.|[^"\\])*"|'(\\.|[^'\\])'""")


@dataclass(frozen=True)
class Mutant:
    path: str
    line: int  # from 1
    kind: str
    before: str
    after: str
    repeat: int  # tells equal changes in one file apart

    @property
    def id(self) -> str:
        """Does not depend on the line number, so it outlasts edits elsewhere in the file."""
        key = f"{self.path}\n{self.before.strip()}\n{self.after.strip()}\n{self.repeat}"
        return hashlib.sha256(key.encode()).hexdigest()[:8]

    def applied_to(self, source: str) -> str:
        lines = source.split("\n")
        lines[self.line - 1] = self.after
        return "\n".join(lines)


def changes(line: str) -> Iterator[tuple[str, str]]:
    """The kind and the new text of each change to one line. Strings and comments are left alone."""
    code = TEXT.sub(lambda text: (" " if text[0].startswith("//") else "_") * len(text[0]), line).rstrip()
    if code.lstrip().startswith("#"):
        return
    for kind, swaps in SWAPS.items():
        for found in re.finditer("|".join(re.escape(old) + r"(?!(?<=1)\d)" for old in swaps), code):
            yield kind, line[:found.start()] + swaps[found[0]] + line[found.end():]
    statement = STATEMENT.match(code)
    if statement and code.count("(") == code.count(")"):
        yield "dropped", statement["head"] + "{}"


def mutants_of(path: str, source: str) -> Iterator[Mutant]:
    seen: Counter[tuple[str, str]] = Counter()
    for number, line in enumerate(source.split("\n"), 1):
        for kind, after in changes(line):
            yield Mutant(path, number, kind, line, after, seen[line.strip(), after.strip()])
            seen[line.strip(), after.strip()] += 1


def shuffled(mutants: list[Mutant], seed: int) -> list[Mutant]:
    return sorted(mutants, key=lambda mutant: hashlib.sha256(f"{seed} {mutant.id}".encode()).digest())
