"""Each layer includes only what docs/architecture.md lets it use."""
import posixpath
import re
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
MAY_USE = {
    "model": set(),
    "learn": {"model"},
    "direct": {"model"},
    "check": {"model"},
    "text": {"model"},
    "system": {"model", "text"},
    "wire": {"model", "text"},
    "problem": {"model", "text"},
    "read": {"model", "text", "system", "problem"},
    "write": {"model", "text", "problem", "wire"},
    "kit": {"model", "check", "text", "system", "wire"},
    "run": {"model", "learn", "direct", "check", "text", "wire", "problem", "write"},
    "cli": {"model", "text", "system", "wire", "read", "write", "kit", "run"},
}
# The truth, which a learner must not see, even through another header.
HIDDEN_FROM_LEARNERS = "include/seriatim/instance.hpp"


def includes(path, files):
    """The files of the project, as paths, and the others, as written."""
    for name in re.findall(r'^\s*#\s*include\s*["<]([^">]+)[">]', files[path], re.M):
        places = (posixpath.normpath(f"{folder}/{name}") for folder in (posixpath.dirname(path), "src", "include"))
        yield next((place for place in places if place in files), name)


def reachable(path, files):
    found, pending = set(), [path]
    while pending:
        fresh = {name for name in includes(pending.pop(), files) if name in files} - found
        found |= fresh
        pending += fresh
    return found


def allowed(path, name):
    if path.startswith("include/"):
        standard = re.fullmatch(r"[a-z_]+", name)
        test_library = path.startswith("include/seriatim/testing/") and re.match(r"gtest/|rapidcheck[./]", name)
        return name.startswith("include/") or standard or test_library
    layer = path.split("/")[1]
    return not name.startswith("src/") or name.split("/")[1] in MAY_USE.get(layer, set()) | {layer}


def breaches(files):
    found = [f"{path} includes {name}" for path in files for name in includes(path, files) if not allowed(path, name)]
    found += [f"{path} is in no layer" for path in files
              if path.startswith("src/") and path.split("/")[1] not in MAY_USE]
    found += [f"{path} can see the instance" for path in files
              if path.startswith("src/learn/") and HIDDEN_FROM_LEARNERS in reachable(path, files)]
    return found


class Layers(unittest.TestCase):
    def test_the_project_keeps_to_them(self):
        files = {path.relative_to(ROOT).as_posix(): path.read_text(encoding="utf-8")
                 for folder in ("src", "include") for path in (ROOT / folder).rglob("*.[ch]pp")}
        self.assertIn("src/model/events.hpp", includes("src/model/paper_events.hpp", files))
        self.assertIn(HIDDEN_FROM_LEARNERS, files)
        self.assertEqual(breaches(files), [])

    def test_a_checker_that_uses_a_learner_is_caught_however_it_is_spelt(self):
        for line in '#include "learn/a.hpp"', "#include <learn/a.hpp>", ' #  include "../learn/a.hpp"':
            self.assertEqual(breaches({"src/check/b.cpp": line, "src/learn/a.hpp": ""}),
                             ["src/check/b.cpp includes src/learn/a.hpp"])

    def test_a_public_header_that_leaks_is_caught(self):
        for name in "nlohmann/json.hpp", "CLI/CLI.hpp", "boost/any.hpp", "z3++.h", "gmp.h", "gtest/gtest.h", "model/a":
            files = {"include/seriatim/a.hpp": f"#include <vector>\n#include <{name}>", "src/model/a": ""}
            self.assertEqual(len(breaches(files)), 1, name)

    def test_a_learner_that_sees_the_instance_through_the_model_is_caught(self):
        files = {"src/learn/a.cpp": '#include "model/b.hpp"', "src/model/b.hpp": '#include "seriatim/instance.hpp"',
                 HIDDEN_FROM_LEARNERS: ""}
        self.assertEqual(breaches(files), ["src/learn/a.cpp can see the instance"])

    def test_a_new_folder_must_be_given_its_place(self):
        self.assertEqual(breaches({"src/misc/a.cpp": ""}), ["src/misc/a.cpp is in no layer"])


if __name__ == "__main__":
    unittest.main()
