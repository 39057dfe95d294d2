"""The golden_image fixture, which pytest finds once the package is installed."""

from __future__ import annotations

import hashlib
import re
from pathlib import Path
from typing import Any

import pytest

import batten

_ACCEPTED = pytest.StashKey[set[Path]]()


def pytest_addoption(parser: pytest.Parser) -> None:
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


class GoldenImage:
    """Compares an image with golden/<module>/<test>.png, beside the test's file."""

    def __init__(self, request: pytest.FixtureRequest) -> None:
        self._config = request.config
        self._module = Path(request.path)
        self._test = request.node.nodeid.partition("::")[2].replace("::", ".")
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
        accepted = self._config.stash.setdefault(_ACCEPTED, set[Path]())
        may_replace = self._config.getoption("update_golden") and golden not in accepted
        try:
            diff = batten.compare_images(golden, drawn, **tolerance) if golden.exists() else None
        except batten.Error:
            if not may_replace:
                raise
            diff = None
        if diff is not None and diff.equal:
            accepted.add(golden)
            return
        if may_replace or (diff is None and self._config.getoption("record_golden")):
            golden.parent.mkdir(parents=True, exist_ok=True)
            drawn.save(golden)
            accepted.add(golden)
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
        root = self._config.rootpath
        module = self._module.with_suffix("")
        within = module.relative_to(root if module.is_relative_to(root) else module.anchor)
        folder = root / self._config.getoption("golden_failures") / within
        return {kind: folder / f"{golden.stem}.{kind}.png" for kind in ("actual", "diff")}


@pytest.fixture
def golden_image(request: pytest.FixtureRequest) -> GoldenImage:
    """golden_image(image, name=None, **tolerance) fails unless the image is as it was recorded."""
    return GoldenImage(request)
