"""Usage: headers.py cpp|c INCLUDE_FOLDER OUTPUT_FOLDER

Has Doxygen write the reference for one language's headers. Fails if a public name has no comment.
"""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Iterator
from xml.etree import ElementTree

HERE = Path(__file__).resolve().parent
SETTINGS = {
    "cpp": ['PROJECT_NAME = "Batten for C++"', "FILE_PATTERNS = *.hpp"],
    "c": ['PROJECT_NAME = "Batten for C"', "FILE_PATTERNS = *.h", "OPTIMIZE_OUTPUT_FOR_C = YES"],
}


def is_bare(name: ElementTree.Element) -> bool:
    return all(name.find(f"{part}description/para") is None for part in ("brief", "detailed"))


def overlooked(xml_folder: Path) -> Iterator[str]:
    """Doxygen 1.9.4 does not warn of enumerators, friends or destructors that have no comment."""
    for file in sorted(xml_folder.glob("*.xml")):
        for member in ElementTree.parse(file).iterfind(".//memberdef[@prot='public']"):
            names = member.findall("enumvalue")
            is_friend_function = member.get("kind") == "friend" and member.findtext("argsstring")
            if is_friend_function or member.findtext("name", "").startswith("~"):
                names.append(member)
            place = next(member.iter("location")).attrib
            for name in filter(is_bare, names):
                yield (f"{place['file']}:{place['line']}: error: "
                       f"Member {name.findtext('name')} is not documented.")


def main(language: str, include: str, output: str) -> int:
    with tempfile.TemporaryDirectory() as xml_folder:
        settings = [
            (HERE / "Doxyfile").read_text(), *SETTINGS[language],
            f'INPUT = . "{HERE / language}.dox"',
            f'HTML_OUTPUT = "{Path(output).resolve()}"', f'XML_OUTPUT = "{xml_folder}"',
        ]
        doxygen = subprocess.run(["doxygen", "-"], input="\n".join(settings) + "\n", text=True,
                                 cwd=include, env={**os.environ, "BATTEN_REFERENCE": str(HERE)})
        faults = list(dict.fromkeys(overlooked(Path(xml_folder))))
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults or doxygen.returncode != 0 else 0


if __name__ == "__main__":
    if len(sys.argv) != 4 or sys.argv[1] not in SETTINGS:
        sys.exit(__doc__)
    sys.exit(main(*sys.argv[1:]))
