import copy
import pickle
import shutil
from pathlib import Path

import pytest

import batten


def pickled(value):
    return pickle.loads(pickle.dumps(value))


def unmoved(path):
    return path.transformed((1, 0, 0, 1, 0, 0))


@pytest.mark.parametrize("copy_of", [copy.copy, copy.deepcopy, pickled, unmoved])
def test_a_copy_of_a_path_keeps_its_dots(copy_of):
    dot = batten.Path().move_to((5, 7)).line_to((5, 7))
    assert copy_of(dot).stroked(width=2, cap="square").bounds == pytest.approx((4, 6, 6, 8))
    longer = copy_of(dot.move_to((0, 0)).line_to((1, 0))).line_to((1, 1))
    assert [len(contour) for contour in longer.contours] == [3]


def test_an_open_contour_is_told_from_a_closed_one():
    path = batten.Path().move_to((0, 0)).line_to((0, 5)).line_to((5, 5))
    path.move_to((0, 0)).line_to((0, 5)).line_to((5, 5)).close()
    triangle = path.contours[1]
    for each in (path, pickled(path)):
        assert each.closed == [False, True]
        assert each.drawn_parts == [triangle[:2], triangle]


def test_a_pickled_type_1_font_keeps_the_kerning_of_its_metrics_file():
    files = list(Path("/usr/share/fonts/type1/urw-base35").glob("NimbusRoman-Regular.*"))
    if not files:
        pytest.skip("it needs fonts-urw-base35")
    for file in files:
        shutil.copy(file, ".")
    font = batten.Font("NimbusRoman-Regular.t1")
    Path("NimbusRoman-Regular.afm").unlink()
    unkerned = batten.Font("NimbusRoman-Regular.t1")
    expected = batten.render_text(font, "AVAV")
    assert batten.render_text(unkerned, "AVAV").width > expected.width
    assert unkerned != font
    for each in (pickled(font), pickled(pickled(font)), pickled(font).varied({})):
        assert each == font
        assert batten.compare_images(batten.render_text(each, "AVAV"), expected).equal
