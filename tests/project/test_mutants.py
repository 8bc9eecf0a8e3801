"""The patterns behind scripts/mutate, and its list of equivalent mutants."""
import sys
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.dont_write_bytecode = True
sys.path.insert(0, str(ROOT / "scripts/lib"))

from mutants import changes, mutants_of  # noqa: E402


class Patterns(unittest.TestCase):
    def test_each_operator_is_changed_alone(self):
        self.assertEqual([after for _, after in changes("  return a < b && c + 1;")],
                         ["  return a <= b && c + 1;", "  return a < b || c + 1;", "  return a < b && c + 0;"])

    def test_updates_and_calls_are_dropped(self):
        for line, after in (("  seen[x] = 1;", "  {}"), ("  ++count_;", "  {}"), ("  if (a) check(b);", "  if (a) {}")):
            self.assertEqual(list(changes(line)), [("dropped", after)])

    def test_text_templates_and_declarations_stay(self):
        for line in ('  return "a < b";', "  // a == b", "#if A && B", "  std::vector<int> row = f();"):
            self.assertEqual(list(changes(line)), [])

    def test_ids_differ_and_outlast_a_move(self):
        source = "  f();\n  f();"
        ids = [mutant.id for mutant in mutants_of("a.cpp", source)]
        self.assertEqual(len(set(ids)), 2)
        self.assertEqual([mutant.id for mutant in mutants_of("a.cpp", "\n" + source)], ids)
        self.assertEqual(list(mutants_of("a.cpp", source))[1].applied_to(source), "  f();\n  {}")


if __name__ == "__main__":
    unittest.main()
