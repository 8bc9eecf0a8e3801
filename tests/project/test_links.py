"""Every relative link in the Markdown files leads to a file, and to a heading if it names one."""
import os
import re
import tempfile
import unittest
from pathlib import Path
from urllib.parse import unquote

ROOT = Path(__file__).resolve().parents[2]


def prose(page):
    return re.sub(r"^ *```.*?^ *```", "", page.read_text(encoding="utf-8"), flags=re.M | re.S)


def anchors(page):
    """As GitHub makes them."""
    headings = re.findall(r"^#+ +(.*?) *$", prose(page), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links(page):
    text = re.sub(r"`[^`]*`", "", prose(page))
    found = re.findall(r"\]\(([^)\s]+)", text) + re.findall(r"^\[[^]^]+\]: +(\S+)", text, re.M)
    found += re.findall(r'(?:src|href)="([^"]+)"', text)
    return [link for link in found if not re.match(r"[a-z]+:", link)]


def pages(root):
    for folder, children, names in os.walk(root):
        children[:] = [name for name in children if name not in ("build", "corpus") and not name.startswith(".")]
        yield from (Path(folder, name) for name in names if name.endswith(".md"))


def leads_somewhere(root, page, link):
    path, _, anchor = unquote(link).partition("#")
    target = (page.parent / path).resolve() if path else page
    if not target.exists() or not target.is_relative_to(root):
        return False
    return not anchor or target.suffix != ".md" or anchor in anchors(target)


def broken(root):
    return [f"{page.relative_to(root)}: {link}"
            for page in pages(root) for link in links(page) if not leads_somewhere(root, page, link)]


class Links(unittest.TestCase):
    def test_none_is_broken(self):
        self.assertTrue(any(links(page) for page in pages(ROOT)))
        self.assertEqual(broken(ROOT), [])

    def test_broken_ones_are_found_and_code_is_left_alone(self):
        with tempfile.TemporaryDirectory() as folder:
            root = Path(folder).resolve()
            (root / "b.md").write_text("## The `--z3` check, twice\n```sh\n# comment\n```\n")
            (root / "a.md").write_text(
                "# Top\n[`b`](b.md#the---z3-check-twice) [x](#top) [x](https://example.org) `v[i](j)`\n"
                "```\n[x](code.md)\n```\n![x](gone.png) [x](b.md#comment) [x](..)\n[name]: lost.md\n")
            self.assertEqual(broken(root), ["a.md: gone.png", "a.md: b.md#comment", "a.md: ..", "a.md: lost.md"])


if __name__ == "__main__":
    unittest.main()
