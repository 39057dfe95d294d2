"""What tools/run and tools/test say on a system that has neither apt nor CMake."""

import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
NEEDED = ["awk", "basename", "bash", "dirname", "getconf", "mkdir", "readlink", "rm"]
COMMANDS = {"brew": "brew install cmake ", "dnf": "dnf install gcc-c++ ",
            "pacman": "pacman -S --needed gcc "}


@pytest.mark.parametrize("script", ["run", "test"])
@pytest.mark.parametrize("manager", [*COMMANDS, None])
def test_it_gives_the_command_of_the_package_manager_that_is_there(tmp_path, script, manager):
    for folder in ("tools", "tests", "bin"):
        (tmp_path / folder).mkdir()
    for file in ("tools/common.sh", "tools/packages.sh", f"tools/{script}",
                 "tests/installed_fonts.txt"):
        shutil.copy(ROOT / file, tmp_path / file)
    for name in NEEDED:
        (tmp_path / "bin" / name).symlink_to(shutil.which(name))
    if manager:
        (tmp_path / "bin" / manager).symlink_to(shutil.which("true"))

    result = subprocess.run([tmp_path / "tools" / script], env={"PATH": str(tmp_path / "bin")},
                            capture_output=True, text=True)
    assert result.returncode == 2
    for name, command in COMMANDS.items():
        assert (command in result.stderr) == (manager in (name, None))
    assert f"conda env create -f {tmp_path}/environment.yml" in result.stderr
    assert "libfreetype-dev" not in result.stderr
