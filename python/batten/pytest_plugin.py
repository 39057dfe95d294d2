"""The golden_image fixture, which pytest finds once the package is installed.

pytest loads this for every project, so it keeps to what pytest 6 has.
"""

from __future__ import annotations

import hashlib
import re
from pathlib import Path
from typing import Any

import pytest

import batten


def pytest_addoption(parser: pytest.Parser) -> None:
    """Adds the options --record-golden, --update-golden and --golden-failures to pytest."""
    group = parser.getgroup("batten", "golden images")
    group.addoption("--record-golden", action="store_true", help="write missing golden images")
    group.addoption("--update-golden", action="store_true", help="also replace those that differ")
    group.addoption("--golden-failures", default="golden-failures", metavar="DIR",
                    help="where the pictures of a failure go (default: golden-failures)")


def _file_name(name: str) -> str:
    """Names that lose characters, or differ only in case, stay apart by a hash."""
    plain = re.sub(r"[^a-z0-9_.-]+", "-", name.lower()).strip(".-")[:100]
    if plain == name:
        return name
    return f"{plain}-{hashlib.sha256(name.encode(errors='replace')).hexdigest()[:8]}"


def _test_name(request: pytest.FixtureRequest) -> str:
    """Its classes and its own name. Its id will not do, as pytest-xdist adds a group to that."""
    names: list[str] = []
    for node in request.node.listchain():
        if isinstance(node, pytest.File):
            names.clear()
        elif node.name != "()":  # In pytest 6, that is the instance of a class.
            names.append(node.name)
    return ".".join(names).replace("::", ".")


def _path_of(owner: Any, attribute: str, older_attribute: str) -> Path:
    return Path(getattr(owner, attribute, None) or getattr(owner, older_attribute))


class GoldenImage:
    """Compares an image with golden/<module>/<test>.png, beside the test's file."""

    def __init__(self, request: pytest.FixtureRequest) -> None:
        self._config = request.config
        self._module = _path_of(request, "path", "fspath")
        self._test = _test_name(request)
        self._accepted: set[Path] = request.getfixturevalue("_accepted_golden_images")
        self._unnamed = 0

    def __call__(self, image: Any, name: str | None = None, **tolerance: Any) -> None:
        """`image` and the keywords are as those of batten.compare_images."""
        __tracebackhide__ = True
        if name is None:
            self._unnamed += 1
            name = self._test + (f".{self._unnamed}" if self._unnamed > 1 else "")
        golden = self._module.parent / "golden" / self._module.stem
        golden /= _file_name(name.removesuffix(".png")) + ".png"
        drawn = batten.Image.open(image)
        batten.compare_images(drawn, drawn, **tolerance)  # A wrong keyword fails a recording.
        failures = self._failure_files(golden)
        for stale in failures.values():
            stale.unlink(missing_ok=True)

        # What an earlier test of this run accepted is not replaced, as they would take turns.
        may_replace = self._config.getoption("update_golden") and golden not in self._accepted
        try:
            diff = batten.compare_images(golden, drawn, **tolerance) if golden.exists() else None
        except batten.Error:
            if not may_replace:
                raise
            diff = None
        if diff is not None and diff.equal:
            self._accepted.add(golden)
            return
        if may_replace or (diff is None and self._config.getoption("record_golden")):
            golden.parent.mkdir(parents=True, exist_ok=True)
            drawn.save(golden)
            self._accepted.add(golden)
            return
        failures["actual"].parent.mkdir(parents=True, exist_ok=True)
        drawn.save(failures["actual"])
        if diff is None:
            pytest.fail(f"{golden} does not exist. If {failures['actual']} is right, "
                        "run pytest with --record-golden.")
        batten.draw_difference(golden, drawn, **tolerance).save(failures["diff"])
        how = (f"{diff.differing_pixels} pixels differ, by up to {diff.max_difference} levels"
               if diff.size_a == diff.size_b else f"the size was {diff.size_a}, not {diff.size_b}")
        pytest.fail(f"The image is not as {golden}: {how}.\n"
                    f"{failures['diff']} shows lost ink in red and new ink in blue.\n"
                    f"If {failures['actual']} is right, run pytest with --update-golden.")

    def _failure_files(self, golden: Path) -> dict[str, Path]:
        root = _path_of(self._config, "rootpath", "rootdir")
        module = self._module.with_suffix("")
        within = module.relative_to(root if module.is_relative_to(root) else module.anchor)
        folder = root / self._config.getoption("golden_failures") / within
        return {kind: folder / f"{golden.stem}.{kind}.png" for kind in ("actual", "diff")}


@pytest.fixture(scope="session")
def _accepted_golden_images() -> set[Path]:
    return set()


@pytest.fixture
def golden_image(request: pytest.FixtureRequest) -> GoldenImage:
    """A fixture that fails unless an image is as it was recorded.

    Call it as `golden_image(image, name=None, **tolerance)`. Run pytest with --record-golden to
    write the images that are missing, or with --update-golden to replace those that differ too.
    """
    return GoldenImage(request)
