import io
import subprocess
from pathlib import Path

import numpy
import PIL.Image
import pytest

import batten

pytest_plugins = ["pytester"]
ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture(autouse=True)
def project_folder(tmp_path, monkeypatch):
    """An empty folder to work in, where the project's fonts and examples are."""
    for name in ("fonts", "examples", "docs"):
        (tmp_path / name).symlink_to(ROOT / name)
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def font():
    return batten.Font.built_in()


@pytest.fixture
def program():
    """The pixels that the C++ program draws for these arguments, as Pillow reads them."""
    def run(*arguments):
        png = subprocess.check_output([ROOT / "build/release/batten", *arguments, "-o", "-"])
        return numpy.asarray(PIL.Image.open(io.BytesIO(png)))
    return run
