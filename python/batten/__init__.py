"""An exact, reproducible and fast font rasteriser and vector renderer.

    font = batten.Font("MyFont.otf")
    batten.render_text(font, "Hello", size=96).save("hello.png")

A failure raises batten.Error, and an argument of the wrong type TypeError.
"""

from ._core import (
    Atlas, Canvas, Curve, Diff, Font, Gradient, GrowingAtlas, Image, Layout, Path, Spline, Svg,
    __version__, check_snapshot, compare_families, compare_folders, compare_fonts, compare_images,
    draw_difference, layout_shaped_glyphs, layout_text, make_atlas, rasterizer_revision,
    record_snapshot, render_glyph, render_glyph_run, render_text, update_snapshot,
)
from ._records import (
    AtlasEntry, AtlasGlyph, Axis, BattenWarning, Box, Caret, Error, FontMetrics, Frame, GlyphImage,
    ImageDiff, Line, PlacedGlyph, Rect, Segment,
)

__all__ = [
    "Atlas", "AtlasEntry", "AtlasGlyph", "Axis", "BattenWarning", "Box", "Canvas", "Caret",
    "Curve", "Diff", "Error", "Font", "FontMetrics", "Frame", "GlyphImage", "Gradient",
    "GrowingAtlas", "Image", "ImageDiff", "Layout", "Line", "Path", "PlacedGlyph", "Rect",
    "Segment", "Spline", "Svg", "__version__", "check_snapshot", "compare_families",
    "compare_folders", "compare_fonts", "compare_images", "draw_difference",
    "layout_shaped_glyphs", "layout_text", "make_atlas", "rasterizer_revision", "record_snapshot",
    "render_glyph", "render_glyph_run", "render_text", "update_snapshot",
]
