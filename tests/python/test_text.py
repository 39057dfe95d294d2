import pickle
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy
import pytest

import batten

INTER = "fonts/Inter-roman.var.ttf"


@pytest.mark.parametrize("options", [
    {},
    {"size": "12pt", "dpi": 300, "foreground": "ff000080", "background": "none", "margin": 3},
    {"width": 200, "align": "justify", "line_height": 1.5, "word_spacing": 2, "size": 20},
    {"features": "smcp,-kern", "letter_spacing": 1, "underline": True, "slant": 9, "snap": 1},
    {"fit_box": "200x90", "valign": "bottom", "max_size": 18, "balance": True},
    {"width": 150, "max_lines": 1, "direction": "rtl", "strikethrough": True},
    {"canvas": "300x99", "anchor": "mm", "rotate": 10, "shadow": "2,2,4,rgb(9,9,200)"},
    {"mono": True, "keep_strokes": True, "size": 12, "hinting": "full", "crop": "ink"},
    {"lcd": "bgr", "blend": "linear", "embolden": 0.02, "transform": "1,0,0.2,1"},
    {"stroke": 3, "stroke_color": "teal", "background_image": "examples/dusk.jpg"},
    {"direction": "ttb", "orientation": "mixed", "instance": "Bold", "fit": "smooth"},
])
def test_keywords_are_the_programs_options(options, program):
    words = []
    for name, value in options.items():
        words += ["--" + name.replace("_", "-")] + ([] if value is True else [str(value)])
    text = "Office déjà vu, twice over"
    drawn = batten.render_text(batten.Font(INTER), text, **options)
    assert numpy.array_equal(drawn, program("text", text, "-f", INTER, *words))


def test_spans_and_clusters_count_characters(font):
    spans = [{"start": 2, "end": 3, "foreground": (255, 0, 0)}]
    assert batten.render_text(font, "жжxж", spans=spans) == batten.render_text(
        font, "жж<span color='red'>x</span>ж", markup=True)
    layout = batten.layout_text(font, "<b>ж</b>😀e\u0301z", markup=True, editable=True)
    assert [glyph.cluster for glyph in layout.glyphs] == [0, 1, 2, 4]
    assert layout.next_grapheme(2) == 4
    assert layout.position_at(layout.glyphs[3].origin) == (4, False)


def test_fonts_tell_what_their_tables_say():
    font = batten.Font(open(INTER, "rb").read(), variations={"wght": 700})
    assert (font.family, font.units_per_em, font.variations["wght"]) == ("Inter", 2816, 700)
    assert font.axes[0] == ("wght", "Weight", 100, 400, 900)
    assert font.instances["Bold"] == font.variations
    assert "é" in font and "漢" not in font
    assert font.ink_bounds("H").bottom == font.metrics.cap_height == 2048


def test_failures_name_their_cause(font):
    with pytest.raises(batten.Error, match="absent.ttf") as failure:
        batten.Font("absent.ttf")
    assert failure.value.code == "io"
    with pytest.raises(batten.Error, match="align: 'centre' is not one of start"):
        batten.render_text(font, "a", align="centre")
    with pytest.raises(TypeError, match="unexpected keyword argument 'colour'"):
        batten.render_text(font, "a", colour="red")
    with pytest.raises(TypeError, match="font must be a batten.Font, not str"):
        batten.render_text(INTER, "a")
    with pytest.warns(batten.BattenWarning, match="U\\+6F22"):
        batten.render_text(font, "漢", no_system_fonts=True)
    with pytest.raises(batten.Error, match="U\\+6F22"):
        batten.render_text(font, "漢", no_system_fonts=True, strict=True)


def test_threads_share_a_font_and_a_canvas(font):
    texts = [f"Line {number}" for number in range(200)]
    canvas = batten.Canvas(200, 1, format="gray")

    def work(number):
        canvas.fill(batten.Path().add_rect((number, 0, number + 1, 1)), number)
        return batten.render_text(font, texts[number])

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(work, range(200))) == [batten.render_text(font, t) for t in texts]
    assert bytes(canvas.image) == bytes(range(200))


def test_the_command_is_the_program():
    run = subprocess.run([sys.executable, "-m", "batten", "text", b"\xff"], capture_output=True)
    assert (run.returncode, run.stderr.count(b"\n")) == (2, 1)
    assert b"UTF-8" in run.stderr


def test_a_font_outlives_its_file_being_overwritten_and_can_be_pickled():
    shutil.copyfile(INTER, "mine.ttf")
    font = batten.Font("mine.ttf", instance="Bold")
    open("mine.ttf", "wb").close()
    copy = pickle.loads(pickle.dumps(font))
    assert copy == font != batten.Font(INTER)
    assert batten.render_text(copy, "Hg") == batten.render_text(
        batten.Font(INTER), "Hg", instance="Bold")
    outline = pickle.loads(pickle.dumps(font.outline("g")))
    assert outline.transformed((1, 0, 0, 1, 5, 0)).bounds.left == font.ink_bounds("g").left + 5
    with pytest.raises(TypeError, match="equal"):
        assert batten.compare_images(batten.Image(1, 1), batten.Image(2, 2))


def test_a_snapshot_anchors_text_on_its_background_image(tmp_path):
    batten.Image(40, 30).save(tmp_path / "ground.png")
    batten.record_snapshot(tmp_path / "golden", chars="a", sizes=[9], anchor="mm",
                           background_image=tmp_path / "ground.png")
    assert batten.Image.open(tmp_path / "golden/9px-u0061.png").size == (40, 30)
