"""The theorems rest on no axiom and no unfinished proof, and this check would notice one."""

import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

PROJECT = Path(__file__).resolve().parent.parent

# The type is spelled out so that the audit covers exactly what Spec.v states.
EVERYTHING = """
From Seriatim Require Spec Fast TableChecker Replay AuctionReplay ModelCheck Theorems.
Definition audited :
  Spec.theorems Fast.fast_check TableChecker.judge_on_table Replay.replay
    AuctionReplay.replay_auction ModelCheck.is_model /\\
  Spec.examples Fast.fast_check TableChecker.judge_on_table Replay.replay
    AuctionReplay.replay_auction ModelCheck.is_model :=
  conj Theorems.all_theorems Theorems.all_examples.
"""

HOLES = {
    "unfinished": "Lemma unfinished : False. Admitted. Definition audited := unfinished.",
    "postulate": "Axiom postulate : False. Definition audited := postulate.",
    "classic": "Require Classical_Prop. Definition audited := Classical_Prop.NNPP.",
    "endless": "Unset Guard Checking. Fixpoint endless (n : nat) : False := endless n. Set Guard Checking. "
               "Definition audited := endless 0.",
}


def assumptions(source: str) -> str:
    """What Coq says that `audited` depends on; empty if nothing."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "Audit.v").write_text(source + "\nPrint Assumptions audited.\n")
        command = [os.environ["COQC"], "-q", "-Q", os.environ["THEORIES"], "Seriatim", "Audit.v"]
        said = subprocess.run(command, cwd=folder, check=True, stdout=subprocess.PIPE, text=True).stdout
    return "" if said.strip() == "Closed under the global context" else f"Coq said: {said}"


def has_hole(source: str) -> bool:
    """Also finds holes in lemmas that no theorem uses, which Print Assumptions never visits."""
    return bool(re.search(r"\b(Admitted|admit|Abort|Axioms?|Parameters?|Conjectures?|Unset|Classical\w*)\b", source))


class Assumptions(unittest.TestCase):
    def test_the_theorems_and_examples_assume_nothing(self) -> None:
        self.assertEqual(assumptions(EVERYTHING), "")

    def test_every_file_is_built_and_has_no_hole(self) -> None:
        files = sorted([*PROJECT.glob("spec/*.v"), *PROJECT.glob("theories/*.v")])
        listed = [PROJECT / word for word in (PROJECT / "_CoqProject").read_text().split() if word.endswith(".v")]
        self.assertEqual(files, sorted(listed))
        self.assertEqual([file.name for file in files if has_hole(file.read_text())], [])

    def test_the_statements_import_no_proof(self) -> None:
        statements = [*PROJECT.glob("spec/*.v"), PROJECT / "theories/Spec.v"]
        for file in statements:
            imported = " ".join(re.findall(r"From Seriatim Require \w+ ([^.]*)", file.read_text())).split()
            self.assertLessEqual(set(imported), {other.stem for other in statements}, file.name)

    def test_each_kind_of_hole_is_reported(self) -> None:
        for name, source in HOLES.items():
            with self.subTest(name):
                self.assertIn(name, assumptions(source))
                self.assertTrue(has_hole(source))


if __name__ == "__main__":
    unittest.main()
