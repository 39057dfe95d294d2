import gc
import io
import math
import pickle

import numpy
import PIL.Image
import pytest
import scipy.interpolate

import batten


@pytest.mark.parametrize("channels", [1, 3, 4])
def test_arrays_and_pillow_images_are_read_however_they_lie(channels):
    whole = numpy.random.default_rng(1).integers(0, 256, (9, 8, channels), numpy.uint8).squeeze()
    for array in (whole, whole[::-1], whole[1:7:2, ::-3], whole.swapaxes(0, 1), whole[..., ::-1]):
        image = batten.Image.open(array)
        assert numpy.array_equal(image, array)
        assert batten.Image.open(PIL.Image.fromarray(array)) == image
        assert numpy.array_equal(PIL.Image.open(io.BytesIO(image.to_png())), image.to_pil())
        assert pickle.loads(pickle.dumps(image)) == image
    with pytest.raises(batten.Error, match="uint8"):
        batten.Image.open(whole.astype(float))


def test_shared_pixels_outlive_their_owner(font):
    atlas = batten.GrowingAtlas(size=20, page_size=(64, 64))
    entry = atlas.add(font, "g")
    assert atlas.take_changes() == [(0, (0, 0, 64, 64))]
    page, picture = numpy.asarray(atlas.pages[0]), atlas.pages[0].to_pil()
    del atlas
    gc.collect()
    x, y, width, height = entry.source
    assert numpy.array_equal(page[y:y + height, x:x + width],
                             batten.render_glyph(font, "g", size=20).image)
    page[0, 0] = 7
    assert picture.getpixel((0, 0)) == 7


def test_a_canvas_paints_true_areas_on_part_of_an_array():
    pixels = numpy.zeros((60, 90), numpy.uint8)
    canvas = batten.Canvas(pixels[:, 30:])
    with canvas.save():
        canvas.translate(30, 30)
        canvas.stroke(batten.Path().add_ellipse((0, 0), (20, 20)), "white", width=4)
    canvas.fill(batten.Path().add_rect((0, 0, 2, 1.5)), 255)
    assert pixels.sum() / 255 == pytest.approx(2 * math.pi * 20 * 4 + 3, abs=0.3)
    assert not pixels[:, :30].any() and pixels[0, 30] == 255


@pytest.mark.parametrize("ends, scipys", [
    ("natural", "natural"), ("not-a-knot", "not-a-knot"), (("clamped", 2), ((1, 2), (1, 2)))])
def test_splines_are_scipys(ends, scipys):
    x, y, at = numpy.array([0, 1, 2.5, 3, 7]), [1, -2, 0, 4, 3], numpy.linspace(0, 7, 30)
    peer = scipy.interpolate.CubicSpline(x, y, bc_type=scipys)
    spline = batten.Spline(x, y, ends=ends)
    assert spline(at, 1) == pytest.approx(peer(at, 1))
    assert spline.integral(1, 6) == pytest.approx(peer.integrate(1, 6))


def test_drawings_and_atlases_are_the_programs(font, program):
    text = open("examples/ticket.svg", encoding="utf-8").read()
    assert numpy.array_equal(batten.Svg(text).render(width=300),
                             program("draw", "examples/ticket.svg", "--width", "300"))
    assert numpy.array_equal(batten.make_atlas(font, type="mtsdf", size=20, chars="Aé").image,
                             program("atlas", "--type", "mtsdf", "-s", "20", "--chars", "Aé"))


def test_comparisons_count_what_was_changed(font):
    a = numpy.zeros((5, 6), numpy.uint8)
    b = a.copy()
    b[2, 3] = 9
    assert batten.compare_images(a, b) == (False, 1, 9, (6, 5), (6, 5), [(3, 2, 1, 1)])
    assert batten.compare_images(a, b, tolerance=9).equal
    batten.record_snapshot("golden", chars="a", sizes=[20], slant=9)
    assert batten.Image.open("golden/20px-u0061.png") == batten.render_text(
        font, "a", size=20, slant=9)
    changed = batten.check_snapshot("golden", fonts="fonts/EBGaramond12-Regular.otf")
    assert [image["status"] for image in changed.to_dict()["images"]] == ["changed"]


def test_what_a_progress_function_raises_stops_the_work(font):
    def interrupt(share):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        batten.make_atlas(font, all_glyphs=True, threads=2, progress=interrupt)


def test_a_stretched_svg_fills_its_last_row():
    svg = batten.Svg("<svg width='4' height='1.25'><rect width='4' height='2'/></svg>")
    assert numpy.asarray(svg.render())[1, 0, 3] == 64
    assert numpy.asarray(svg.render(stretch=True))[1, 0, 3] == 255
