import PIL.Image

import batten


def test_a_png_is_turned_to_be_shown_but_compared_as_it_is_stored():
    stored = PIL.Image.linear_gradient("L").resize((6, 2))
    exif = PIL.Image.Exif()
    exif[0x112] = 6
    stored.save("turned.png", exif=exif)
    shown = stored.transpose(PIL.Image.Transpose.ROTATE_270)
    assert batten.compare_images(batten.Image.open("turned.png"), shown).equal
    assert batten.compare_images("turned.png", stored).equal
