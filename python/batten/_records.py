"""What Batten's functions return and raise. Lengths are in pixels with y down, by default."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, NamedTuple, Tuple

if TYPE_CHECKING:
    from ._core import Font, Image, Path

Point = Tuple[float, float]


class Error(Exception):
    """A failure. Its message reads "subject: cause", and `code` is its kind, such as "io"."""

    def __init__(self, message: str, code: str = "invalid_argument") -> None:
        super().__init__(message)
        self.code = code


class BattenWarning(UserWarning):
    """Something is left out of a picture, or stood in for."""


Error.__module__ = BattenWarning.__module__ = "batten"


class Rect(NamedTuple):
    """An upright rectangle."""

    left: float
    top: float
    right: float
    bottom: float

    @property
    def width(self) -> float:
        """From `left` to `right`."""
        return self.right - self.left

    @property
    def height(self) -> float:
        """From `top` to `bottom`."""
        return self.bottom - self.top


class Box(NamedTuple):
    """A block of whole pixels."""

    x: int
    y: int
    width: int
    height: int


class Segment(NamedTuple):
    """A cubic Bézier curve. A line has its controls on its ends."""

    start: Point
    control1: Point
    control2: Point
    end: Point


class FontMetrics(NamedTuple):
    """Distances from the baseline in font units, with y up."""

    ascender: float
    descender: float
    line_gap: float
    underline_position: float
    underline_thickness: float
    cap_height: float
    x_height: float
    strikeout_position: float
    strikeout_thickness: float


class Axis(NamedTuple):
    """A direction in which a variable font varies."""

    tag: str
    name: str
    minimum: float
    default: float
    maximum: float


class PlacedGlyph(NamedTuple):
    """A glyph of a layout, with its pen at `origin`.

    `font` is an index into the layout's fonts, and `cluster` one into its text.
    """

    font: int
    id: int
    cluster: int
    origin: Point
    advance: float
    ink: Rect | None


class Line(NamedTuple):
    """A run of a layout's glyphs, and text[start:end]."""

    first_glyph: int
    glyph_count: int
    start: int
    end: int
    origin: Point
    advance: float
    box: Rect


class Frame(NamedTuple):
    """An image's size, and the matrix from a layout's positions to its pixels."""

    width: float
    height: float
    transform: tuple[float, float, float, float, float, float]


class Caret(NamedTuple):
    """Where a position in a layout shows.

    Its box has no width. It is reversed if its character runs to the left, or upwards.
    """

    box: Rect
    line: int
    is_reversed: bool


class GlyphImage(NamedTuple):
    """A glyph's pixels and metrics.

    `box` is where the image goes, from the pen. One that `has_color` is not to be tinted.
    """

    image: Image
    box: Box
    advance: Point
    has_color: bool


class AtlasEntry(NamedTuple):
    """Where a glyph is in a GrowingAtlas.

    `source` is in the page, and `target` is where that goes, from the pen.
    """

    page: int
    source: Box
    target: Box
    advance: Point
    has_color: bool


class AtlasGlyph(NamedTuple):
    """A glyph of an Atlas.

    `font` is an index into the atlas's fonts. The boxes are as an AtlasEntry's.
    """

    font: int
    id: int
    character: str | None
    advance: float
    page: int
    source: Box
    target: Box
    has_color: bool


class ImageDiff(NamedTuple):
    """How two images differ.

    `max_difference` is in levels, and `regions` hold the pixels that differ.
    """

    equal: bool
    differing_pixels: int
    max_difference: int
    size_a: tuple[int, int]
    size_b: tuple[int, int]
    regions: list[Box]

    def __bool__(self) -> bool:
        raise TypeError("a diff is neither true nor false; use its `equal`")


def _unpickle_image(width: int, height: int, format: Any, pixels: bytes) -> Image:
    from ._core import Image

    image = Image(width, height, format)
    if pixels:
        memoryview(image).cast("B")[:] = pixels  # type: ignore[arg-type]
    return image


def _unpickle_font(
    file: bytes, face_index: int, variations: dict[str, float], metrics_file: bytes = b"",
) -> Font:
    from ._core import Font

    font = Font(file, face_index=face_index, variations=variations)
    return font._with_metrics_file(metrics_file) if metrics_file else font


def _unpickle_path(
    contours: list[tuple[list[Segment], bool]], dots: Iterable[tuple[float, float]] = (),
) -> Path:
    from ._core import Path

    path = Path()
    for dot in dots:
        path.move_to(dot).line_to(dot)
    for segments, is_closed in contours:
        path.move_to(segments[0].start)
        for segment in segments:
            path.cubic_to(*segment[1:])
        if is_closed:
            path.close()
    return path
