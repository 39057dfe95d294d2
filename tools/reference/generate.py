"""Usage: generate.py PROGRAM [--check]

Rewrites the parts of the Python stub and of the manual that come from the table of options. With
--check it changes nothing, and fails if one is out of date. The batten package must be importable.
"""

import re
import subprocess
import sys
from pathlib import Path

from batten import _core

ROOT = Path(__file__).resolve().parents[2]


def stub_classes() -> str:
    """A keyword that is None keeps its default."""
    return "\n\n".join(
        f"class {name}(TypedDict, total=False):\n"
        + "".join(f"    {keyword}: {annotation} | None\n" for keyword, annotation in keywords)
        for name, keywords in zip(("_TextTable", "_RenderTable"), _core._table_keywords()))


def table_of_options(program: str) -> str:
    """Each heading of --help becomes a row in bold, above its options."""
    text = subprocess.check_output([program, "text", "--help"], encoding="utf-8")
    text = re.sub(r"\n {4,}", "  ", text[text.index("\nOptions:"):text.index("\nExamples:")])
    rows = ["| Option | Meaning |", "| --- | --- |"]
    for line in filter(None, text.replace("|", r"\|").splitlines()):
        if not line.startswith(" "):
            heading = line.rstrip(":").replace("Options", "Input and output")
            rows.append(f"| **{heading}** | |")
            continue
        term, meaning = re.split(r"(?<=^.{31}) +| {2,}", line[2:], maxsplit=1)
        rows.append(f"| `{term.strip()}` | {meaning.replace('<', '&lt;')} |")
    return "\n" + "\n".join(rows) + "\n\n"


def refresh(name: str, generated: str, check: bool) -> bool:
    file = ROOT / name
    old = file.read_text("utf-8")
    part = re.search(r"generated from .*\n((?:.*\n)*?).*end of the generated part", old)
    if part is None:
        sys.exit(f"{name} has no generated part")
    if part[1] == generated:
        return True
    if check:
        print(f"{name} is out of date; run tools/docs", file=sys.stderr)
    else:
        file.write_text(old[:part.start(1)] + generated + old[part.end(1):], "utf-8")
    return not check


def main(program: str, *options: str) -> int:
    parts = {"python/batten/_core.pyi": stub_classes(), "docs/text.md": table_of_options(program)}
    return 0 if all([refresh(*part, "--check" in options) for part in parts.items()]) else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
