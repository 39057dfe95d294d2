"""Builds with setuptools. On Debian it uses the system's, so that pip needs no package index."""

from __future__ import annotations

import os
import sys
from pathlib import Path
from typing import Any

DEBIAN_MODULES = Path("/usr/lib/python3/dist-packages")


def _lacking() -> list[str]:
    needed = [name for name in ("setuptools", "wheel") if not (DEBIAN_MODULES / name).is_dir()]
    if needed or sys.version_info >= (3, 12):  # Debian 12's are older than that.
        return ["setuptools>=64", "wheel", "pybind11>=2.10"]
    return [] if Path("/usr/include/pybind11").is_dir() else ["pybind11>=2.10"]


def get_requires_for_build_wheel(config_settings: Any = None) -> list[str]:
    return _lacking()


get_requires_for_build_sdist = get_requires_for_build_wheel


def _setuptools() -> Any:
    """A portable wheel is made with its own environment's alone."""
    if "wheel" not in _lacking() and "BATTEN_WHEEL_PREFIX" not in os.environ:
        sys.path.append(str(DEBIAN_MODULES))
    from setuptools import build_meta

    return build_meta


def build_wheel(*arguments: Any, **keywords: Any) -> str:
    return str(_setuptools().build_wheel(*arguments, **keywords))


def build_sdist(*arguments: Any, **keywords: Any) -> str:
    return str(_setuptools().build_sdist(*arguments, **keywords))
