#!/usr/bin/env python3
"""Prints the manual page of the given seriatim program, made from its --help so that the two always agree."""
import re
import subprocess
import sys
from collections.abc import Iterator

LISTS = ("Positionals:", "Options:", "Subcommands:")
COLUMN = 30


def escape(text: str) -> str:
    """Text that roff prints as it is, wherever in a line it stands."""
    special = {"\\": r"\e", "-": r"\-", "'": r"\(aq", '"': r"\(dq", "`": r"\(ga", "^": r"\(ha", "~": r"\(ti"}
    return r"\&" + "".join(special.get(char, char if char.isascii() else rf"\[u{ord(char):04X}]") for char in text)


def split_entry(line: str, following: str) -> tuple[str, str]:
    """A term and its meaning, which starts at COLUMN: on the following line if the term reaches that far."""
    term, meaning = line[:COLUMN], line[COLUMN:]
    if term.endswith("  ") or (term.endswith(" ") and not following.startswith(" " * COLUMN)):
        return term.strip(), meaning
    return line.strip(), ""


class Help:
    """CLI11's help: a summary, a usage line, indented lists under headings, and a free footer."""

    def __init__(self, text: str) -> None:
        summary, rest = text.split("\nUsage: ", 1)
        self.summary = " ".join(summary.split())
        usage, *lines = rest.strip().split("\n")
        self.usage = "seriatim " + usage.split("seriatim ", 1)[-1]
        self.lists: dict[str, list[tuple[str, str]]] = {heading: [] for heading in LISTS}
        self.footer: list[str] = []
        entries = None
        for line, following in zip(lines, lines[1:] + [""]):
            if line in LISTS and not self.footer:
                entries = self.lists[line]
            elif entries and line.startswith("   "):
                entries[-1] = (entries[-1][0], f"{entries[-1][1]} {line.strip()}".strip())
            elif entries is not None and line.startswith("  "):
                entries.append(split_entry(line, following))
            elif line or self.footer:
                entries = None
                self.footer.append(line)

    def options(self) -> Iterator[str]:
        for term, meaning in self.lists["Positionals:"] + self.lists["Options:"]:
            yield from (".TP", ".B " + escape(re.sub(" +REQUIRED", "", term).replace(",", ", ")), escape(meaning))

    def notes(self) -> Iterator[str]:
        for paragraph in filter(None, "\n".join(self.footer).split("\n\n")):
            yield ".PP"
            for line in paragraph.split("\n"):
                yield from (".nf", escape(line), ".fi") if line.startswith(" ") else (escape(line),)


def manual(program: str) -> Iterator[str]:
    def ask(*arguments: str) -> str:
        return subprocess.check_output([program, *arguments], encoding="utf-8")

    top = Help(ask("--help"))
    commands = {name: Help(ask(name, "--help")) for name, _ in top.lists["Subcommands:"]}
    yield f'.TH SERIATIM 1 "" "{ask("--version").strip()}" "User Commands"'
    yield from (".nh", ".ad l", ".SH NAME", r"seriatim \- " + escape(top.summary), ".SH SYNOPSIS")
    for command in commands.values():
        yield from (escape(command.usage), ".br")
    yield ".SH DESCRIPTION"
    yield escape(top.summary)
    yield from top.notes()
    yield ".SH OPTIONS"
    yield from top.options()
    for name, command in commands.items():
        yield from (".SH SERIATIM " + name.upper(), escape(command.summary))
        yield from command.options()
        yield from command.notes()


if __name__ == "__main__":
    print("\n".join(manual(sys.argv[1])))
