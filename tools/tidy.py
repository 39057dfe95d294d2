"""Usage: tidy.py CLANG_TIDY BUILD_FOLDER CACHE_FOLDER

Runs clang-tidy on every unit that a build compiles, but for embedded data. A unit that passed is
not checked again until its command, a file that it reads, the checks or clang-tidy changes.
"""

import hashlib
import json
import os
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
CHECKS = ROOT / ".clang-tidy"


def digest(*parts: bytes) -> bytes:
    """The checkout's own place is left out, so that every checkout shares the results."""
    return hashlib.sha256(b"\0".join(parts).replace(bytes(ROOT), b"")).hexdigest().encode()


def files_read(unit: dict[str, str]) -> list[Path]:
    words = shlex.split(unit["command"])
    options = words[1:words.index("-o")]
    rule = subprocess.run(["clang", *options, "-w", "-M", unit["file"]], cwd=unit["directory"],
                          stdout=subprocess.PIPE, text=True, check=True).stdout
    return [Path(unit["directory"], name) for name in shlex.split(rule.replace("\\\n", ""))[1:]]


def fingerprint(units: list[dict[str, str]], files: list[Path]) -> bytes:
    return digest(*(unit["command"].encode() for unit in units),
                  *(digest(bytes(file), file.read_bytes()) for file in files))


def main(clang_tidy: str, build: str, cache: str) -> int:
    # A file may be compiled in several ways, and clang-tidy then checks each.
    units_of: dict[str, list[dict[str, str]]] = {}
    for unit in json.loads(Path(build, "compile_commands.json").read_text()):
        if "/embedded/" not in unit["file"]:
            units_of.setdefault(unit["file"], []).append(unit)
    version = subprocess.check_output([clang_tidy, "--version"]).split(b"Host CPU")[0]
    Path(cache).mkdir(parents=True, exist_ok=True)

    def passes(source: str) -> bool:
        units = units_of[source]
        files = [Path(__file__).resolve(), CHECKS, *(f for unit in units for f in files_read(unit))]
        before = fingerprint(units, files)
        passed = Path(cache, digest(version, before).decode())
        if passed.exists():
            return True
        # GCC 12's own stable_sort calls a deprecated function.
        result = subprocess.run([clang_tidy, "--quiet", "-p", build, f"--config-file={CHECKS}",
                                 "--extra-arg=-Wno-unknown-warning-option",
                                 "--extra-arg=-Wno-deprecated-declarations", source],
                                capture_output=True, text=True)
        if result.returncode != 0:
            print(result.stdout + result.stderr, file=sys.stderr)
        elif fingerprint(units, files) == before:  # Or else a file was edited meanwhile.
            passed.touch()
        return result.returncode == 0

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return 0 if all(list(pool.map(passes, units_of))) else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
