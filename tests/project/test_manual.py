"""The manual page says all that --help says. Arguments: the seriatim program and its page."""
import re
import subprocess
import sys
import unittest
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "packaging"))
import manual_page  # noqa: E402

PROGRAM, PAGE = sys.argv[1:]


def words(text):
    return set(re.findall(r"[A-Za-z][A-Za-z0-9]+", text))


class Manual(unittest.TestCase):
    def test_each_command_has_a_section_with_every_option_and_word_of_its_help(self):
        page = Path(PAGE).read_text()
        for command in "solve", "test", "fuzz", "prove", "learn", "verify", "generate":
            text = subprocess.check_output([PROGRAM, command, "--help"], text=True)
            section = page.split(f".SH SERIATIM {command.upper()}\n")[1].split("\n.SH ")[0]
            plain = re.sub(r"\\\[\w+\]|\\\(..|\\[&e]", " ", section).replace("\\-", "-")
            listed = text.split("\nUsage:")[1].split("\n", 1)[1]
            self.assertEqual(words(listed) - words(plain) - {"Options", "Positionals", "REQUIRED"}, set())
            for option in re.findall(r"^  (?:-\w,)?(--[\w-]+)", text.split("\nOptions:\n")[1].split("\n\n")[0], re.M):
                self.assertRegex(plain, rf"(?m)^\.B .*{option}\b")

    def test_a_long_term_keeps_its_meaning_and_text_is_not_roff(self):
        page = manual_page.Help("Does it.\nUsage: seriatim do\n\nOptions:\n  --a" + " " * 25 + ".so x \\fB ≥\n"
                                "  --long-name-of-an-option one|two\n" + " " * 30 + "Below\n")
        self.assertEqual(list(page.options()), [
            ".TP", r".B \&\-\-a", r"\&.so x \efB \[u2265]",
            ".TP", r".B \&\-\-long\-name\-of\-an\-option one|two", r"\&Below"])


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
