"""Has CMake build the extension module.

BATTEN_BUILD_FOLDER names a configured build to use, and BATTEN_LICENSES a folder with the licences
of the libraries that the wheel will carry.
"""

import os
import re
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent
SCRATCH = Path("build/python")
CMAKE_FOLDER = Path("build/pip")


def run(*command: object) -> None:
    try:
        subprocess.run([str(word) for word in command], check=True)
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"{error}\nBuilding Batten needs CMake, a C++20 compiler and the libraries that "
                 "docs/embedding.md lists. On Debian, `tools/wheel --packages` installs them.")


def configure(folder: Path) -> None:
    options = ["-DBATTEN_BUILD_PYTHON=ON", "-DBATTEN_INSTALL=OFF", "-DCMAKE_UNITY_BUILD=ON",
               f"-DPython3_EXECUTABLE={sys.executable}"]
    try:
        import pybind11

        options.append(f"-DBATTEN_PYBIND11_INCLUDE_DIR={pybind11.get_include()}")
    except ImportError:
        pass  # CMake looks for the system's.
    run("cmake", "-S", ROOT, "-B", folder, *options)


class BuildWithCMake(build_ext):
    def build_extension(self, extension: Extension) -> None:
        given = os.environ.get("BATTEN_BUILD_FOLDER")
        folder = Path(given or CMAKE_FOLDER)
        if not given:
            configure(folder)
        run("cmake", "--build", folder, "--target", "batten_python", "--parallel",
            os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or min(os.cpu_count() or 1, 8))
        target = Path(self.get_ext_fullpath(extension.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        name = f"_core{sysconfig.get_config_var('EXT_SUFFIX')}"
        shutil.copy(folder / "python/batten" / name, target)


def licences() -> list[str]:
    folder = os.environ.get("BATTEN_LICENSES")
    carried = [str(file) for file in Path(folder).rglob("*") if file.is_file()] if folder else []
    return ["LICENSE", "fonts/DejaVuSans.LICENSE.txt", *sorted(carried)]


SCRATCH.mkdir(parents=True, exist_ok=True)
setup(
    name="batten",
    version=".".join(re.findall(r"#define BATTEN_VERSION_[A-Z]+ (\d+)",
                                (ROOT / "include/batten/version.h").read_text())),
    description="An exact, reproducible and fast font rasteriser and vector renderer",
    long_description=(ROOT / "README.md").read_text(encoding="utf-8"),
    long_description_content_type="text/markdown",
    python_requires=">=3.9",
    classifiers=["Framework :: Pytest", "Typing :: Typed"],
    entry_points={"console_scripts": ["batten = batten.__main__:main"],
                  "pytest11": ["batten = batten.pytest_plugin"]},
    license="MIT",
    license_files=licences(),
    package_dir={"": "python"},
    packages=["batten"],
    package_data={"batten": ["py.typed", "*.pyi"]},
    include_package_data=False,
    ext_modules=[Extension("batten._core", sources=[])],
    cmdclass={"build_ext": BuildWithCMake},
    options={"build": {"build_base": str(SCRATCH)}, "egg_info": {"egg_base": str(SCRATCH)}},
)
