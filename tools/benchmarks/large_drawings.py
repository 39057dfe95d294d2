"""Usage: large_drawings.py FOLDER. Writes drawings that use one thing thousands of times."""

import sys
from pathlib import Path

import numpy
from matplotlib import figure, patches  # type: ignore[import]
from PIL import Image  # type: ignore[import]

RANDOM = numpy.random.default_rng(1)


def write_globe(file: Path) -> None:
    """A cell for each degree of the Earth, each clipped to the outline of the projection."""
    longitudes = numpy.radians(numpy.arange(-180, 181))
    latitudes = numpy.radians(numpy.arange(-90, 91))
    heat = numpy.outer(numpy.cos(latitudes[1:]), 2 + numpy.sin(3 * longitudes[1:]))
    chart = figure.Figure()
    chart.add_subplot(projection="mollweide").pcolormesh(longitudes, latitudes, heat)
    chart.savefig(file)


def write_country(file: Path) -> None:
    """A thousand towns of different sizes, each clipped to a border of 5,000 sides."""
    angles = numpy.linspace(0, 2 * numpy.pi, 5000, endpoint=False)
    radii = 1 + sum(numpy.sin(waves * angles + waves) / (2 * waves) for waves in (3, 7, 19, 61))
    border = patches.Polygon(
        numpy.column_stack([radii * numpy.cos(angles), radii * numpy.sin(angles)]), fill=False
    )
    chart = figure.Figure()
    axes = chart.add_subplot()
    axes.add_patch(border)
    x, y = RANDOM.uniform(-1.2, 1.2, (2, 1000))
    axes.scatter(x, y, s=RANDOM.uniform(10, 200, 1000), c=x * y).set_clip_path(border)
    chart.savefig(file)


def write_svg(file: Path, width: int, height: int, elements: list[str]) -> None:
    root = f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}">'
    file.write_text("\n".join([root, *elements, "</svg>"]))


def write_pins(file: Path) -> None:
    """One icon of 512 px, placed 1,100 times at 16 px."""
    grain = RANDOM.integers(0, 256, (512, 512, 3), dtype=numpy.uint8)
    Image.fromarray(grain).save(file.with_name("pin.png"))
    pins = [
        f'<image href="pin.png" x="{x}" y="{y}" width="16" height="16"/>'
        for x, y in RANDOM.integers(0, 984, (1100, 2))
    ]
    write_svg(file, 1000, 1000, pins)


def write_labels(file: Path) -> None:
    """30,000 different labels."""
    labels = [
        f'<text x="{i // 300 * 100}" y="{i % 300 * 15 + 12}" font-family="DejaVu Sans" '
        f'font-size="10">Harbour Lane {i}</text>'
        for i in range(30_000)
    ]
    write_svg(file, 10_000, 4500, labels)


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    write_globe(folder / "globe.svg")
    write_country(folder / "country.svg")
    write_pins(folder / "pins.svg")
    write_labels(folder / "labels.svg")
