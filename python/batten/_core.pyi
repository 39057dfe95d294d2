import os
from typing import (
    Any, BinaryIO, Callable, Generic, Iterable, Literal, Mapping, Sequence, TypedDict, TypeVar,
    final, overload,
)

from typing_extensions import TypeAlias, Unpack

from ._records import (
    AtlasEntry, AtlasGlyph, Axis, Box, Caret, FontMetrics, Frame, GlyphImage, ImageDiff, Line,
    PlacedGlyph, Point, Rect, Segment,
)

__version__: str

_File: TypeAlias = str | os.PathLike[str]
_Bytes: TypeAlias = bytes | bytearray | memoryview
_Numbers: TypeAlias = Iterable[float] | str
_Color: TypeAlias = str | int | Sequence[int]
_Shadow: TypeAlias = str | tuple[float, float, float] | tuple[float, float, float, _Color]
_Glyph: TypeAlias = int | str
_Pixels: TypeAlias = Any  # An Image, an array of uint8, a Pillow image or a path.
_Shape: TypeAlias = Path | Curve | Spline | Layout
_Features: TypeAlias = str | Sequence[str] | dict[str, int]
_Fit: TypeAlias = Literal["faithful", "smooth"]
_Hinting: TypeAlias = Literal["none", "light", "full"]
_Rule: TypeAlias = Literal["nonzero", "evenodd"]
_Format: TypeAlias = Literal[
    "gray", "rgb", "rgba", "bgra", "rgba_premultiplied", "bgra_premultiplied"]
_Value = TypeVar("_Value")


class _Face(TypedDict, total=False):
    instance: str | None
    variations: Mapping[str, float] | None


class _Span(TypedDict, total=False):
    start: int
    end: int
    font: Font
    family: str
    weight: float
    italic: bool
    variations: Mapping[str, float]
    size: float
    scale: float
    rise: float
    position: Literal["normal", "sub", "super"]
    features: _Features
    language: str
    letter_spacing: float
    foreground: _Color
    background: _Color
    underline: bool | Literal["none", "single", "double"]
    underline_color: _Color
    strikethrough: bool
    strikethrough_color: _Color
    stretch: float
    line_height: float
    absolute_line_height: float


# generated from the table of options by tools/docs
class _TextTable(TypedDict, total=False):
    strict: bool | None
    direction: Literal["auto", "ltr", "rtl", "ttb", "btt"] | None
    script: str | None
    language: str | None
    width: float | None
    fit_box: _Numbers | None
    align: Literal["start", "end", "left", "right", "center", "justify"] | None
    line_height: float | None
    letter_spacing: float | None
    tab_size: float | None
    fit: Literal["faithful", "smooth"] | None
    hinting: Literal["none", "light", "full"] | None
    embolden: float | None
    slant: float | None
    underline: bool | None
    snap: int | None
    markup: bool | None
    dpi: float | None
    auto_optical_size: bool | None
    max_lines: int | None
    word_break: Literal["normal", "keep-all"] | None
    balance: bool | None
    word_spacing: float | None
    strikethrough: bool | None
    orientation: Literal["upright", "mixed"] | None
    valign: Literal["top", "middle", "bottom"] | None
    min_size: float | None
    max_size: float | None
    ink_margin: _Numbers | None
    color_emoji: bool | None


class _RenderTable(TypedDict, total=False):
    foreground: _Color | None
    background: _Color | None
    stroke: float | None
    stroke_color: _Color | None
    palette: int | None
    margin: int | None
    canvas: _Numbers | None
    origin: _Numbers | None
    transform: _Numbers | None
    lcd: Literal["none", "rgb", "bgr"] | None
    blend: Literal["srgb", "linear"] | None
    mono: bool | None
    anchor: str | None
    shadow: _Shadow | None
    keep_strokes: bool | None
    threads: int | None
# end of the generated part


class _Setting(_Face, _TextTable, total=False):
    size: float | str
    fallback_fonts: Font | Sequence[Font]
    no_system_fonts: bool
    spans: Iterable[_Span]
    features: _Features


class _Drawing(_RenderTable, total=False):
    crop: Literal["none", "ink"]
    background_image: _Pixels
    rotate: float


class _Threads(TypedDict, total=False):
    threads: int


class _Text(_Setting, _Drawing):
    pass


class _Png(_Threads, total=False):
    dpi: float | None
    depth: Literal[1, 8]


class _Pen(TypedDict, total=False):
    width: float
    cap: Literal["butt", "round", "square"]
    join: Literal["miter", "round", "bevel"]
    miter_limit: float
    dashes: Sequence[float]
    dash_offset: float


class _Ramp(TypedDict, total=False):
    extend: Literal["pad", "repeat", "reflect"]
    transform: _Numbers
    premultiplied: bool


class _Placing(TypedDict, total=False):
    size: float
    origin: _Numbers
    transform: _Numbers | None
    hinting: _Hinting
    embolden: float
    fit: _Fit


class _Form(_Placing, total=False):
    form: Literal["coverage", "lcd", "lcd-bgr", "color", "sdf", "msdf", "mtsdf"]
    range: float
    foreground: _Color
    palette: int
    color_format: _Format


class _Work(_Threads, total=False):
    progress: Callable[[float], object] | None


class _Leeway(TypedDict, total=False):
    tolerance: int
    max_pixels: int
    max_share: float
    ignore: Iterable[Sequence[int]]


class _Tolerance(_Work, _Leeway):
    pass


class _FontComparison(_Work, total=False):
    max_deviation: float
    every_instance: bool
    words: Iterable[str]
    skip: Iterable[Literal["glyphs", "kerning", "metrics", "layout", "hinting", "tables"]]
    accepted: str
    shard: int
    shard_count: int


class _Sources(TypedDict, total=False):
    fonts: _File | Sequence[_File]
    face_index: int
    text_file: _File | None
    encoding: str


class _Snapshot(_Face, _Tolerance, _Sources):
    pass


class _Recipe(_Text, _Sources, total=False):
    progress: Callable[[float], object] | None
    sizes: Sequence[float]
    chars: str
    lines: Iterable[str]


@final
class Font:
    def __init__(
        self, source: _File | _Bytes, *, face_index: int = 0, **options: Unpack[_Face]
    ) -> None: ...
    @staticmethod
    def built_in() -> Font: ...
    @staticmethod
    def installed(pattern: str, **options: Unpack[_Face]) -> Font: ...
    @property
    def name(self) -> str: ...
    @property
    def family(self) -> str: ...
    @property
    def style(self) -> str: ...
    @property
    def face_index(self) -> int: ...
    @property
    def face_count(self) -> int: ...
    @property
    def units_per_em(self) -> int: ...
    @property
    def glyph_count(self) -> int: ...
    @property
    def has_color(self) -> bool: ...
    @property
    def characters(self) -> list[str]: ...
    @property
    def features(self) -> list[str]: ...
    @property
    def metrics(self) -> FontMetrics: ...
    @property
    def axes(self) -> list[Axis]: ...
    @property
    def variations(self) -> dict[str, float]: ...
    @property
    def instances(self) -> dict[str, dict[str, float]]: ...
    def varied(self, variations: Mapping[str, float]) -> Font: ...
    def _with_metrics_file(self, file: bytes, /) -> Font: ...
    def glyph_id(self, glyph: _Glyph) -> int: ...
    def glyph_name(self, glyph: _Glyph) -> str: ...
    def advance(self, glyph: _Glyph) -> float: ...
    def ink_bounds(self, glyph: _Glyph) -> Rect | None: ...
    def outline(self, glyph: _Glyph) -> Path: ...
    def is_color_glyph(self, glyph: _Glyph) -> bool: ...
    def __contains__(self, character: str) -> bool: ...


@final
class Image:
    def __init__(self, width: int, height: int, format: _Format = "rgba") -> None: ...
    @staticmethod
    def open(source: _Pixels) -> Image: ...
    @property
    def width(self) -> int: ...
    @property
    def height(self) -> int: ...
    @property
    def size(self) -> tuple[int, int]: ...
    @property
    def format(self) -> _Format: ...
    def pixel(self, x: int, y: int) -> tuple[int, int, int, int]: ...
    def save(self, file: _File | BinaryIO, **options: Unpack[_Png]) -> None: ...
    def to_png(self, **options: Unpack[_Png]) -> bytes: ...
    def to_pil(self) -> Any: ...
    def __buffer__(self, flags: int) -> memoryview: ...


class _Cubics(Generic[_Value]):
    @overload
    def __call__(self, at: float, order: int = 0) -> _Value: ...
    @overload
    def __call__(self, at: Iterable[float], order: int = 0) -> list[_Value]: ...
    @property
    def knots(self) -> list[float]: ...
    @property
    def values(self) -> list[_Value]: ...
    @property
    def second_derivatives(self) -> list[_Value]: ...
    @property
    def bounds(self) -> Rect: ...
    def coefficients(self, piece: int) -> list[_Value]: ...
    def curvature(self, at: float) -> float: ...
    def integral(self, start: float, end: float) -> _Value: ...
    def arc_length(self) -> float: ...
    def bending_energy(self) -> float: ...
    def to_path(self) -> Path: ...


@final
class Spline(_Cubics[float]):
    def __init__(
        self, x: Iterable[float], y: Iterable[float], *,
        ends: str | tuple[str, float] | None = None, start: str | tuple[str, float] | None = None,
        end: str | tuple[str, float] | None = None, corners: Iterable[int] = (),
    ) -> None: ...


@final
class Curve(_Cubics[Point]):
    def __init__(
        self, points: Iterable[_Numbers], *, closed: bool = False,
        parameter: Literal["chord", "centripetal", "uniform"] = "chord",
        ends: str | tuple[str, _Numbers] | None = None,
        start: str | tuple[str, _Numbers] | None = None,
        end: str | tuple[str, _Numbers] | None = None, corners: Iterable[int] = (),
    ) -> None: ...
    def plot(self, *, size: _Numbers = ..., fill: bool = False, compare: bool = False) -> Image: ...


@final
class Path:
    def move_to(self, point: _Numbers) -> Path: ...
    def line_to(self, end: _Numbers) -> Path: ...
    def quad_to(self, control: _Numbers, end: _Numbers) -> Path: ...
    def cubic_to(self, control1: _Numbers, control2: _Numbers, end: _Numbers) -> Path: ...
    def arc_to(
        self, radii: _Numbers, end: _Numbers, *, rotation: float = 0, large_arc: bool = False,
        sweep: bool = False,
    ) -> Path: ...
    def close(self) -> Path: ...
    def add_rect(self, rect: _Numbers, radius: float = 0) -> Path: ...
    def add_ellipse(self, center: _Numbers, radii: _Numbers) -> Path: ...
    def transformed(self, matrix: _Numbers) -> Path: ...
    @property
    def bounds(self) -> Rect | None: ...
    def stroked(self, **pen: Unpack[_Pen]) -> Path: ...
    @property
    def contours(self) -> list[list[Segment]]: ...
    @property
    def drawn_parts(self) -> list[list[Segment]]: ...
    @property
    def closed(self) -> list[bool]: ...


@final
class Svg:
    def __init__(
        self, source: _File | _Bytes, *, fonts: Font | Sequence[Font] = (),
        font_dir: _File | None = None, no_system_fonts: bool = False,
        resources: _File | None = None, strict: bool = False,
    ) -> None: ...
    @property
    def width(self) -> float: ...
    @property
    def height(self) -> float: ...
    @property
    def warnings(self) -> list[str]: ...
    def render(
        self, *, width: int | None = None, height: int | None = None, zoom: float = 1,
        background: _Color = "none", threads: int = 1, stretch: bool = False,
    ) -> Image: ...


@final
class Gradient:
    @staticmethod
    def linear(
        start: _Numbers, end: _Numbers, stops: Iterable[tuple[float, _Color]],
        **options: Unpack[_Ramp],
    ) -> Gradient: ...
    @staticmethod
    def radial(
        center: _Numbers, radius: float, stops: Iterable[tuple[float, _Color]], *,
        focus: _Numbers | None = None, focal_radius: float = 0, **options: Unpack[_Ramp],
    ) -> Gradient: ...
    @staticmethod
    def sweep(
        center: _Numbers, stops: Iterable[tuple[float, _Color]], *, start: float = 0,
        end: float = 360, **options: Unpack[_Ramp],
    ) -> Gradient: ...


@final
class _Saved:
    def __enter__(self) -> None: ...
    def __exit__(self, *failure: object) -> None: ...


@final
class Canvas:
    @overload
    def __init__(
        self, width: int, height: int, *, format: _Format = "rgba", threads: int = 1,
    ) -> None: ...
    @overload
    def __init__(
        self, target: _Pixels, *, format: _Format | None = None, threads: int = 1,
    ) -> None: ...
    @property
    def image(self) -> Any: ...
    def save(
        self, *, opacity: float | None = None, mode: str | None = None, blur: float = 0,
    ) -> _Saved: ...
    def restore(self) -> None: ...
    def transform(self, matrix: _Numbers) -> None: ...
    def translate(self, x: float, y: float) -> None: ...
    def scale(self, x: float, y: float | None = None) -> None: ...
    def rotate(self, degrees: float) -> None: ...
    def clip(self, path: _Shape, rule: _Rule = "nonzero") -> None: ...
    def clear(self, color: _Color = "none") -> None: ...
    def paint(
        self, paint: _Color | Gradient, *, opacity: float = 1, mode: str = "source-over",
    ) -> None: ...
    def fill(
        self, path: _Shape, paint: _Color | Gradient = "black", *, rule: _Rule = "nonzero",
        opacity: float = 1, mode: str = "source-over",
    ) -> None: ...
    def stroke(
        self, path: _Shape, paint: _Color | Gradient = "black", *, opacity: float = 1,
        mode: str = "source-over", **pen: Unpack[_Pen],
    ) -> None: ...
    def draw_layout(
        self, layout: Layout, paint: _Color | Gradient = "black", *, at: _Numbers = ...,
        opacity: float = 1, mode: str = "source-over",
    ) -> None: ...
    def draw_image(
        self, image: _Pixels, *, at: _Numbers = ..., opacity: float = 1, mode: str = "source-over",
    ) -> None: ...
    def draw_svg(self, svg: Svg, at: _Numbers = ...) -> None: ...


@final
class Layout:
    @property
    def glyphs(self) -> list[PlacedGlyph]: ...
    @property
    def lines(self) -> list[Line]: ...
    @property
    def fonts(self) -> list[Font]: ...
    @property
    def box(self) -> Rect: ...
    @property
    def ink(self) -> Rect | None: ...
    @property
    def size(self) -> float: ...
    @property
    def is_truncated(self) -> bool: ...
    @property
    def missing_characters(self) -> list[str]: ...
    def render(self, **options: Unpack[_Drawing]) -> Image: ...
    def to_svg(self, **options: Unpack[_Drawing]) -> str: ...
    def frame(self, **options: Unpack[_Drawing]) -> Frame: ...
    def to_path(self) -> Path: ...
    def caret(self, index: int, trails: bool = False) -> Caret: ...
    def position_at(self, point: _Numbers) -> tuple[int, bool]: ...
    def selection(self, start: int, end: int) -> list[Rect]: ...
    def next_grapheme(self, index: int) -> int: ...
    def previous_grapheme(self, index: int) -> int: ...


@final
class GrowingAtlas:
    def __init__(
        self, *, page_size: _Numbers = ..., padding: int = 1, max_pages: int = 16,
        **options: Unpack[_Form],
    ) -> None: ...
    def add(self, font: Font, glyph: _Glyph, **options: Unpack[_Placing]) -> AtlasEntry: ...
    def take_changes(self) -> list[tuple[int, Box]]: ...
    def clear(self) -> None: ...
    @property
    def pages(self) -> list[Image]: ...


@final
class Atlas:
    @property
    def image(self) -> Image: ...
    @property
    def pages(self) -> list[Image]: ...
    @property
    def glyphs(self) -> list[AtlasGlyph]: ...
    @property
    def kerning(self) -> dict[tuple[int, int], float]: ...
    @property
    def missing_characters(self) -> list[str]: ...
    def to_json(self) -> str: ...
    def to_bmfont(self, *page_files: str) -> str: ...


@final
class Diff:
    @property
    def equal(self) -> bool: ...
    def to_dict(self) -> dict[str, Any]: ...
    def to_image(self) -> Image: ...
    def to_json(self) -> str: ...
    def to_html(self) -> str: ...
    def to_markdown(self) -> str: ...
    def to_junit(self) -> str: ...
    def to_accept_file(self) -> str: ...


def render_text(font: Font, text: str, **options: Unpack[_Text]) -> Image: ...
def layout_text(
    font: Font, text: str, *, editable: bool = False, **options: Unpack[_Setting],
) -> Layout: ...
def layout_shaped_glyphs(
    font: Font, glyphs: Iterable[Sequence[float]], **options: Unpack[_Setting],
) -> Layout: ...
def render_glyph(font: Font, glyph: _Glyph, **options: Unpack[_Form]) -> GlyphImage: ...
def render_glyph_run(
    font: Font, glyphs: Iterable[Sequence[float]], **options: Unpack[_Form],
) -> GlyphImage: ...
def make_atlas(
    font: Font | Sequence[Font], *,
    type: Literal["softmask", "sdf", "msdf", "mtsdf", "color"] = "softmask", size: float = 64,
    chars: str | None = None, charset: _File | None = None, all_glyphs: bool = False,
    each_font: bool = False, range: float = 4, padding: int = 1, max_size: int = 8192,
    max_pages: int = 1, fit: _Fit = "faithful", strict: bool = False, **options: Unpack[_Work],
) -> Atlas: ...
def compare_images(a: _Pixels, b: _Pixels, **options: Unpack[_Tolerance]) -> ImageDiff: ...
def draw_difference(a: _Pixels, b: _Pixels, **options: Unpack[_Tolerance]) -> Image: ...
def compare_folders(a: _File, b: _File, **options: Unpack[_Tolerance]) -> Diff: ...
def compare_fonts(a: Font, b: Font, **options: Unpack[_FontComparison]) -> Diff: ...
def compare_families(a: _File, b: _File, **options: Unpack[_FontComparison]) -> Diff: ...
def record_snapshot(folder: _File, **options: Unpack[_Recipe]) -> Diff: ...
def check_snapshot(folder: _File, **options: Unpack[_Snapshot]) -> Diff: ...
def update_snapshot(folder: _File, **options: Unpack[_Snapshot]) -> Diff: ...
def rasterizer_revision() -> int: ...
def _table_keywords() -> tuple[list[tuple[str, str]], list[tuple[str, str]]]: ...
def _run_program(arguments: list[bytes]) -> int: ...
