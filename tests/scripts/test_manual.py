"""The manual's links, which must work both in the source tree and where the manual is installed."""
import re
import unittest
from pathlib import Path
from typing import Iterator

from program import ROOT

# What cmake/install.cmake puts in the folder of documents.
INSTALLED = {ROOT / "README.md", ROOT / "CONTRIBUTING.md", ROOT / "LICENSE", *(ROOT / "docs").rglob("*")}
PAGES = sorted(path for path in INSTALLED if path.suffix == ".md")


def without_code_blocks(text: str) -> str:
    return re.sub(r"^ *```.*?^ *```", "", text, flags=re.MULTILINE | re.DOTALL)


def relative_links(text: str) -> list[str]:
    """The targets of links and images, except those on the web."""
    prose = re.sub(r"`[^`]*`", "", without_code_blocks(text))
    return [target for target in re.findall(r"\]\(([^)\s]+)", prose) if not re.match(r"\w+:", target)]


def anchors(text: str) -> set[str]:
    """The anchors that GitHub gives the headings. A repeated heading gets a number."""
    found: set[str] = set()
    for heading in re.findall(r"^#+ (.*)", without_code_blocks(text), flags=re.MULTILINE):
        name = re.sub(r"[^\w -]", "", heading.strip().lower()).replace(" ", "-")
        anchor = name
        repeats = 0
        while anchor in found:
            repeats += 1
            anchor = f"{name}-{repeats}"
        found.add(anchor)
    return found


def read(page: Path) -> str:
    return page.read_text(encoding="utf-8")


def links_from(page: Path) -> Iterator[tuple[Path, str]]:
    """The file and the anchor of each link. The anchor may be empty."""
    for link in relative_links(read(page)):
        file, _, anchor = link.partition("#")
        yield (page.parent / file).resolve() if file else page, anchor


class Manual(unittest.TestCase):
    def test_every_link_leads_to_an_installed_file_and_a_heading(self) -> None:
        for page in PAGES:
            for target, anchor in links_from(page):
                with self.subTest(page=page.name, target=str(target), anchor=anchor):
                    self.assertTrue(target.exists(), "there is no such file")
                    self.assertTrue(target in INSTALLED, "it is not installed with the manual; name it without a link")
                    if anchor:
                        self.assertIn(anchor, anchors(read(target)))

    def test_the_readme_lists_every_page(self) -> None:
        listed = {target for target, _ in links_from(ROOT / "README.md")}
        self.assertEqual([page.name for page in PAGES if page not in listed], ["README.md"])

    def test_links_and_headings_are_found_outside_code_only(self) -> None:
        text = ("# A station's `power`\n## Size\n## Size\n```sh\n# comment [a](b)\n```\n"
                "[`one`](a.md#b), ![two\nlines](c.png), `f[0](x)` and [the web](https://example.org)\n")
        self.assertEqual(relative_links(text), ["a.md#b", "c.png"])
        self.assertEqual(anchors(text), {"a-stations-power", "size", "size-1"})


if __name__ == "__main__":
    unittest.main()
