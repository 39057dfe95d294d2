import batten

TEST = """
import batten, pytest

@pytest.mark.parametrize("word", ["a/b", "A/b"])
def test_title(golden_image, word):
    golden_image(batten.render_text(batten.Font.built_in(), word + "{}"))
"""


def test_it_records_only_on_request_and_shows_a_difference(pytester):
    def run(suffix, *options):
        pytester.makepyfile(test_words=TEST.format(suffix))
        return pytester.runpytest("-p", "batten.pytest_plugin", "-p", "no:batten", *options)

    run("").stdout.fnmatch_lines(["*does not exist*--record-golden*"])
    assert not (pytester.path / "golden").exists()
    run("", "--record-golden").assert_outcomes(passed=2)
    assert len(list(pytester.path.glob("golden/test_words/*.png"))) == 2
    run("").assert_outcomes(passed=2)

    run("\u0301 ", "--record-golden").assert_outcomes(failed=2)
    picture = next(pytester.path.glob("golden-failures/test_words/*.diff.png"))
    assert batten.Image.open(picture).format == "rgb"
    run("\u0301 ", "--update-golden").assert_outcomes(passed=2)
    assert not picture.exists()
    run("\u0301 ").assert_outcomes(passed=2)


def test_a_group_of_xdist_does_not_rename_the_image(pytester):
    pytester.makepyfile(test_words="""
        import batten, pytest

        class TestTitles:
            @pytest.mark.xdist_group("fonts")
            def test_plain(self, golden_image):
                golden_image(batten.render_text(batten.Font.built_in(), "Title"))
        """)
    plugin = ("-p", "batten.pytest_plugin", "-p", "no:batten")
    pytester.runpytest(*plugin, "--record-golden").assert_outcomes(passed=1)
    pytester.runpytest(*plugin, "-n", "1", "--dist", "loadgroup").assert_outcomes(passed=1)
