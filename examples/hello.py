"""Draws text through Batten's C API. Usage: python3 hello.py path/to/libbatten.so"""

import ctypes
import sys


class View(ctypes.Structure):
    _fields_ = [
        ("pixels", ctypes.c_void_p),
        ("width", ctypes.c_int),
        ("height", ctypes.c_int),
        ("stride", ctypes.c_ssize_t),
        ("format", ctypes.c_int),
    ]


batten = ctypes.CDLL(sys.argv[1])
batten.batten_last_error.restype = ctypes.c_char_p


def call(name: str, *arguments: object) -> None:
    if getattr(batten, "batten_" + name)(*arguments) != 0:
        raise RuntimeError(batten.batten_last_error().decode(errors="replace"))


def create(name: str, *arguments: object) -> ctypes.c_void_p:
    handle = ctypes.c_void_p()
    call(name, *arguments, ctypes.byref(handle))
    return handle


text = "Hello from Python".encode()
font = create("font_open_built_in")
style = create("style_create", font, ctypes.c_double(48))
layout = create("layout_create", style, text, ctypes.c_size_t(len(text)))
image = create("layout_render", layout, ctypes.c_uint32(0x008080FF), ctypes.c_uint32(0), 8)
view = View()
call("image_get_view", image, ctypes.byref(view))
call("view_write_png", ctypes.byref(view), b"hello.png")
print(f"hello.png is {view.width}x{view.height}")
for kind, handle in [("image", image), ("layout", layout), ("style", style), ("font", font)]:
    getattr(batten, f"batten_{kind}_destroy")(handle)
