"""Each argument of each call is replaced in turn by values that no one should give."""

import ast
import warnings
from pathlib import Path

import numpy
import pytest

import batten

NAN, INF = float("nan"), float("inf")
FONT = batten.Font.built_in()
STOPS = [(0, "red"), (1, "blue")]
SQUARE = batten.Path().add_rect((1, 1, 5, 5))
SVG = batten.Svg("<svg width='4' height='4'><circle r='3'/></svg>")
LAYOUT = batten.layout_text(FONT, "ab", size=9, editable=True)
HOSTILE = [
    None,
    True,
    0,
    -1,
    2**31 - 1,
    -(2**31),
    2**64,
    1e-300,
    -1e300,
    1e300,
    NAN,
    INF,
    "",
    "\0",
    "\ud800",
    "nan,1",
    b"",
    b"\xff",
    (),
    (NAN, 0),
    (1e300, -1e300),
    (2e9, 2e9),
    (-3, -3),
    (0, 0, 0, 0),
    (2e9, 2e9, 2e9, 2e9),
    (1e300,) * 4,
    (1e-300, 0, 0, 1e-300),
    [None],
    [-1],
    [2**40],
    [NAN],
    [(1e300,) * 6],
    [(2e9, 2e9, 2e9, 2e9)],
    [(2e9,) * 6],
    [{"start": 9, "end": 1}],
    [{"size": NAN}],
    {},
    {"wght": NAN},
    {1: 2},
    object(),
    FONT,
    SQUARE,
    batten.Image(0, 0),
    batten.Image(0, 3),
    numpy.zeros((0, 4, 3), numpy.uint8),
    numpy.zeros(()),
    numpy.broadcast_to(numpy.uint8(1), (3, 3)),
]
# A usual value for each name of a parameter that has no default.
USUAL = {
    "font": FONT,
    "text": "ab",
    "glyph": "a",
    "glyphs": [(3, 0, 9, 0, 0, 0)],
    "stops": STOPS,
    "path": SQUARE,
    "layout": LAYOUT,
    "svg": SVG,
    "image": batten.Image(2, 2),
    "paint": "red",
    "folder": "snapshot",
    "points": [(0, 0), (1, 2), (3, 1)],
    "file": "out.png",
    "rect": (0, 0, 3, 3),
    "matrix": (1, 0, 0, 1),
    "variations": {},
    "pattern": "serif",
    "character": "a",
    "piece": 0,
    "target": numpy.zeros((3, 3), numpy.uint8),
    "format": "rgb",
    **dict.fromkeys(["point", "control", "control1", "control2", "center", "radii"], (1, 2)),
}
OWN = {
    "Font": {"source": "fonts/DejaVuSans.ttf"},
    "Svg": {"source": b"<svg/>"},
    "open": {"source": USUAL["image"]},
    "Spline": {"x": [0, 1, 2], "y": [1, 0, 1]},
    "make_atlas": {"chars": "a", "size": 9},
    "record_snapshot": {"chars": "a", "sizes": [9]},
    "GrowingAtlas": {"page_size": (99, 99)},
    "compare_fonts": {"a": FONT, "b": FONT, "skip": ["glyphs", "kerning", "layout", "hinting"]},
    **dict.fromkeys(
        ["compare_images", "draw_difference"],
        {"a": batten.Image(2, 2), "b": batten.Image(2, 2, "rgb")},
    ),
    **dict.fromkeys(["compare_folders", "compare_families"], {"a": "absent", "b": "absent"}),
    **dict.fromkeys(
        ["linear", "line_to", "quad_to", "cubic_to", "arc_to"], {"start": (0, 0), "end": (3, 1)}
    ),
}
NEED_FILES = {"compare_folders", "compare_families", "check_snapshot", "update_snapshot"}
INSTANCES = {
    "Font": lambda: FONT,
    "Image": lambda: batten.Image(2, 2),
    "Path": batten.Path,
    "Svg": lambda: SVG,
    "Curve": lambda: batten.Curve(USUAL["points"]),
    "Canvas": lambda: batten.Canvas(8, 8),
    "Layout": lambda: LAYOUT,
    "Gradient": lambda: batten.Gradient,
    "GrowingAtlas": lambda: batten.GrowingAtlas(page_size=(99, 99)),
    "Atlas": lambda: batten.make_atlas(FONT, chars="a"),
    "_Cubics": lambda: batten.Spline([0, 1], [0, 1]),
}
STUB = {
    node.name: node
    for node in ast.parse(Path(batten.__file__).with_name("_core.pyi").read_text("utf-8")).body
    if hasattr(node, "name")
}


def keys_of(name):
    own = [line.target.id for line in STUB[name].body if isinstance(line, ast.AnnAssign)]
    return own + [key for base in STUB[name].bases if base.id in STUB for key in keys_of(base.id)]


def calls():
    for name, node in STUB.items():
        if isinstance(node, ast.FunctionDef) and not name.startswith("_"):
            yield name, node, lambda name=name: getattr(batten, name)
        for method in node.body if isinstance(node, ast.ClassDef) else []:
            called = getattr(method, "name", "_")
            if called == "__init__":
                yield name, method, lambda name=name: getattr(batten, name)
            elif name in INSTANCES and not called.startswith("_"):
                yield called, method, lambda name=name, called=called: getattr(
                    INSTANCES[name](), called
                )


@pytest.mark.parametrize(
    "name, node, find", calls(), ids=lambda value: value if isinstance(value, str) else ""
)
def test_no_argument_crashes(name, node, find):
    warnings.simplefilter("ignore")
    positional = [argument.arg for argument in node.args.args if argument.arg != "self"]
    names = positional + [argument.arg for argument in node.args.kwonlyargs]
    names += keys_of(node.args.kwarg.annotation.slice.id) if node.args.kwarg else []
    usual = {
        key: USUAL.get(key, 1) for key in positional[: len(positional) - len(node.args.defaults)]
    }
    usual.update({key: value for key, value in OWN.get(name, {}).items() if key in names})
    if names and name not in NEED_FILES:
        find()(**usual)
    for key in names:
        for value in HOSTILE:
            try:
                find()(**{**usual, key: value})
            except (batten.Error, TypeError, ValueError, BufferError) as error:
                assert str(error)


@pytest.mark.parametrize(
    "kind", [value for value in vars(batten._core).values() if isinstance(value, type)]
)
def test_no_method_works_without_its_object(kind):
    selves = [None, 1, FONT if kind is not batten.Font else SQUARE]
    try:
        selves.append(kind.__new__(kind))
    except TypeError:
        pass
    for name, member in vars(kind).items():
        method = member.fget if isinstance(member, property) else getattr(kind, name)
        if not callable(method) or isinstance(member, staticmethod) or name == "__new__":
            continue
        for own in selves:
            for arguments in ([], [(1, 1)], [1, 1]):
                try:
                    method(own, *arguments)
                    assert isinstance(own, kind) or name == "__eq__"
                except (batten.Error, TypeError, RuntimeError):
                    pass
