"""Usage: carry_libraries.py WHEEL FOLDER

Writes a wheel that holds the shared libraries that its module loads, and their licences, as
auditwheel would. They are renamed, so that another package's FreeType cannot stand in for them.
"""

import hashlib
import platform
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

# Every Linux that Python runs on has these.
EVERYWHERE = re.compile(r"(ld-linux.*|lib(c|m|dl|pthread|gcc_s|stdc\+\+))\.so")
COMPILED_IN = ["libcli11-dev", "libhwy-dev", "libstb-dev", "nlohmann-json3-dev", "pybind11-dev"]


def output_of(*command: object) -> str:
    return subprocess.check_output([str(word) for word in command], text=True)


def carry(module: Path, folder: Path) -> list[Path]:
    """Returns the system's files that were copied."""
    loaded = {name: Path(file).resolve()
              for name, file in re.findall(r"(\S+) => (/\S+)", output_of("ldd", module))
              if not EVERYWHERE.match(name)}
    renamed = {name: name.replace(".so", f"-{hashlib.sha256(file.read_bytes()).hexdigest()[:8]}.so")
               for name, file in loaded.items()}
    folder.mkdir()
    for name, file in loaded.items():
        shutil.copyfile(file, folder / renamed[name])
        output_of("patchelf", "--set-soname", renamed[name], folder / renamed[name])
    output_of("strip", module)
    for file in [module, *folder.iterdir()]:
        for name in set(output_of("patchelf", "--print-needed", file).split()) & renamed.keys():
            output_of("patchelf", "--replace-needed", name, renamed[name], file)
        output_of("patchelf", "--force-rpath", "--set-rpath", f"$ORIGIN/../{folder.name}", file)
    return list(loaded.values())


def add_licences(libraries: list[Path], folder: Path) -> None:
    owners = output_of("dpkg-query", "--search", *(f"*/{file.name}" for file in libraries))
    packages = sorted({*re.findall(r"^([^:\s]+):", owners, re.MULTILINE), *COMPILED_IN})
    folder.mkdir(parents=True, exist_ok=True)
    for package in packages:
        notice = Path("/usr/share/doc", package, "copyright")
        shutil.copyfile(notice, folder / f"{package}.txt")
        for common in Path("/usr/share/common-licenses").iterdir():
            if f"common-licenses/{common.name}".encode() in notice.read_bytes():
                shutil.copyfile(common, folder / common.name)
    sources = output_of("dpkg-query", "-W", "-f=${source:Package} ${source:Version}\n", *packages)
    (folder / "SOURCES.txt").write_text(
        "Portions of this software are copyright The FreeType Project (www.freetype.org), and\n"
        "are based in part on the work of the Independent JPEG Group.\n\n"
        f"The libraries are built from these source packages of Debian:\n{sources}")


def main(wheel: str, destination: str) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        output_of(sys.executable, "-m", "wheel", "unpack", wheel, "--dest", scratch)
        root = next(Path(scratch).iterdir())
        info = next(root.glob("*.dist-info"))
        libraries = carry(next(root.glob("batten/_core*.so")), root / "batten.libs")
        add_licences(libraries, info / "licenses")
        tag = f"manylinux_{platform.libc_ver()[1].replace('.', '_')}_"
        (info / "WHEEL").write_text((info / "WHEEL").read_text().replace("-linux_", f"-{tag}"))
        output_of(sys.executable, "-m", "wheel", "pack", root, "--dest-dir", destination)


if __name__ == "__main__":
    main(*sys.argv[1:])
