#include "base/ascii.hpp"
#include "binding.hpp"
#include "system/files.hpp"

namespace batten::python {
namespace {

py::buffer_info buffer_of(Image& image) {
  const py::ssize_t size = bytes_per_pixel(image.format());
  std::vector<py::ssize_t> shape{image.height(), image.width(), size};
  std::vector<py::ssize_t> strides{image.stride(), size, 1};
  if (size == 1) shape.pop_back(), strides.pop_back();
  return {image.row(0), shape, strides};
}

// Pillow shares grey and RGBA pixels, and copies the others.
py::object to_pil(Object self) {
  const Image& image = self.cast<const Image&>();
  const auto format = static_cast<int>(image.format());
  const std::string_view mode = name_at("L RGB RGBA RGBA RGBa RGBa", format);
  const bool is_shared = image.format() == PixelFormat::gray || image.format() == PixelFormat::rgba;
  const py::object pil =
      py::module_::import("PIL.Image")
          .attr("frombuffer")(mode, py::make_tuple(image.width(), image.height()),
                              is_shared ? self : py::memoryview(self).attr("tobytes")(), "raw",
                              name_at("L RGB RGBA BGRA RGBa BGRa", format), 0, 1);
  return mode == "RGBa" ? pil.attr("convert")("RGBA") : pil;
}

py::object array_of_pil(const Given& given) {
  auto image = py::reinterpret_borrow<py::object>(given.value);
  std::string mode = py::str(image.attr("mode"));
  if (mode[0] == 'I' || mode[0] == 'F')
    throw Error(ErrorCode::invalid_argument, given.name,
                "its samples have over 8 bits; convert it first");
  if ((mode != "L" && mode != "RGB" && mode != "RGBA") ||
      image.attr("info").contains("transparency"))
    image = image.attr("convert")(mode = mode == "1" ? "L" : "RGBA");
  if (image.attr("size").contains(0))
    throw Error(ErrorCode::invalid_argument, given.name, "it has no pixels");
  return py::memoryview(image.attr("tobytes")())
      .attr("cast")("B", py::make_tuple(image.attr("height"), image.attr("width"), mode.size()));
}

PngOptions read_png_options(Options options, const char* function) {
  Keywords keywords(options, function);
  PngOptions png;
  keywords.read("dpi", png.dpi).read("threads", png.threads);
  const int depth = keywords.get("depth", 8);
  keywords.finish();
  if (depth != 1 && depth != 8)
    throw Error(ErrorCode::invalid_argument, "depth", "it must be 8 or 1");
  png.one_bit = depth == 1;
  return png;
}

void save(const Image& image, Object path, Options options) {
  const PngOptions png = read_png_options(options, "save");
  if (py::hasattr(path, "write") && !py::hasattr(path, "__fspath__")) {
    path.attr("write")(to_python_bytes(without_gil([&] { return encode_png(image, png); })));
    return;
  }
  const auto file = Given{path, "file"}.as<std::filesystem::path>();
  const std::string extension = ascii_lower(file.extension().string());
  if (extension != ".png" && extension != ".pbm")
    throw Error(ErrorCode::invalid_argument, file.string(),
                "its name must end in .png or .pbm; for other formats, use to_pil()");
  without_gil([&] {
    system::write_file(file, extension == ".png" ? encode_png(image, png) : encode_pbm(image));
  });
}

}  // namespace

Pixels::Pixels(const Given& given, bool writable, std::optional<PixelFormat> format)
    : owner_(py::reinterpret_borrow<py::object>(given.value)) {
  if (Py_TYPE(owner_.ptr()) == reinterpret_cast<PyTypeObject*>(py::type::of<Image>().ptr())) {
    view_ = owner_.cast<Image&>().view();
    if (format.value_or(view_.format) != view_.format)
      throw Error(ErrorCode::invalid_argument, "format", "it is not the image's own");
  } else if (PyObject_CheckBuffer(owner_.ptr()) != 0) {
    take_array(given, writable, format);
  } else if (writable) {
    given.refuse("a batten.Image or an array");
  } else if (py::hasattr(owner_, "getbands")) {
    owner_ = array_of_pil(given);
    take_array({owner_, given.name}, false, {});
  } else {
    if (!given.is_text() && !py::hasattr(owner_, "__fspath__"))
      given.refuse("an image, an array or a path");
    const auto file = given.as<std::filesystem::path>();
    copy_ = without_gil([&] { return read_image(file); });
    view_ = copy_.view();
  }
}

Pixels Pixels::as_stored(const Given& given) {
  if (!given.is_text() && !py::hasattr(given.value, "__fspath__")) return Pixels(given);
  const auto file = given.as<std::filesystem::path>();
  const py::object image = py::cast(without_gil([&] {
    const auto kind =
        system::is_stream(file) ? std::nullopt : system::kind_of_file(system::read_start(file));
    const bool is_png = kind && kind->family == system::FileKind::Family::png;
    return is_png ? read_png(file) : read_image(file);
  }));
  return Pixels({image, given.name});
}

void Pixels::take_array(const Given& given, bool writable, std::optional<PixelFormat> format) {
  buffer_ = py::reinterpret_borrow<py::buffer>(given.value).request(writable);
  const auto& shape = buffer_.shape;
  const auto& strides = buffer_.strides;
  const py::ssize_t size = buffer_.ndim == 3 ? shape[2] : buffer_.ndim == 2 ? 1 : 0;
  if (!buffer_.format.ends_with('B') || buffer_.itemsize != 1 ||
      (size != 1 && size != 3 && size != 4) || std::max(shape[0], shape[1]) > 1 << 24)
    throw Error(
        ErrorCode::invalid_argument, given.name,
        "an array must be of uint8, with the shape (height, width) or (height, width, 3 or 4)");
  view_ = {static_cast<std::uint8_t*>(buffer_.ptr), static_cast<int>(shape[1]),
           static_cast<int>(shape[0]), strides[0],
           format.value_or(size == 1   ? PixelFormat::gray
                           : size == 3 ? PixelFormat::rgb
                                       : PixelFormat::rgba)};
  if (bytes_per_pixel(view_.format) != size)
    throw Error(ErrorCode::invalid_argument, "format", "it does not suit the array's shape");
  const py::ssize_t step = size > 1 ? strides[2] : 1;
  if (strides[1] == size && step == 1 && std::abs(strides[0]) >= size * shape[1]) return;
  if (writable)
    throw Error(ErrorCode::invalid_argument, given.name,
                "the pixels of each row must lie side by side");
  copy_ = Image(view_.width, view_.height, view_.format);
  for (int y = 0; y < view_.height; ++y) {
    for (py::ssize_t i = 0; i < copy_.stride(); ++i)
      copy_.row(y)[i] = view_.pixels[y * strides[0] + i / size * strides[1] + i % size * step];
  }
  view_ = copy_.view();
}

void define_images(py::module_& module) {
  define_class<Image>(module, "Image",
                      "Image(width, height, format='rgba')\n\nPixels, which start as zeros. "
                      "numpy.asarray(image) shares them.",
                      py::buffer_protocol())
      .def(py::init([](Object width, Object height, Object format) {
             return Image(Given{width, "width"}.as<int>(), Given{height, "height"}.as<int>(),
                          Given{format, "format"}.as<PixelFormat>());
           }),
           py::arg("width"), py::arg("height"), py::arg("format") = "rgba")
      .def_buffer(buffer_of)
      .def_static(
          "open",
          [](Object source) {
            const bool is_file = py::hasattr(source, "read");
            if (!is_file && PyBytes_Check(source.ptr()) == 0 &&
                PyByteArray_Check(source.ptr()) == 0)
              return Image(ConstImageView(Pixels({source, "source"}).view()));
            const auto bytes =
                Given{is_file ? source.attr("read")() : source, "source"}.as<Bytes>();
            return without_gil([&] { return decode_image(bytes.all); });
          },
          py::arg("source"),
          "open(source)\n\nReads a PNG or a JPEG from a path or from bytes, or copies an array or "
          "a Pillow image.")
      .def_property_readonly(
          "width", [](const Image& image) { return image.width(); }, "In pixels.")
      .def_property_readonly(
          "height", [](const Image& image) { return image.height(); }, "In pixels.")
      .def_property_readonly(
          "size", [](const Image& image) { return py::make_tuple(image.width(), image.height()); },
          "(width, height)")
      .def_property_readonly(
          "format",
          [](const Image& image) {
            return name_at(names_of<PixelFormat>, static_cast<int>(image.format()));
          },
          "The bytes of a pixel, such as 'gray' or 'rgba'.")
      .def(
          "pixel",
          [](const Image& image, Object x, Object y) {
            const Color color = image.pixel(Given{x, "x"}.as<int>(), Given{y, "y"}.as<int>());
            return py::make_tuple(color.red, color.green, color.blue, color.alpha);
          },
          py::arg("x"), py::arg("y"),
          "pixel(x, y)\n\nIts red, green, blue and alpha, whatever the format.")
      .def("save", save, py::arg("file"),
           "save(file, *, dpi=None, depth=8, threads=1)\n\nWrites a PNG or a PBM, whole or not at "
           "all. An open file gets a PNG.")
      .def(
          "to_png",
          [](const Image& image, Options options) {
            const PngOptions png = read_png_options(options, "to_png");
            return to_python_bytes(without_gil([&] { return encode_png(image, png); }));
          },
          "to_png(*, dpi=None, depth=8, threads=1)\n\nThe bytes of a PNG file.")
      .def("to_pil", to_pil,
           "to_pil()\n\nA Pillow image, which shares grey and RGBA pixels until it is changed.")
      .def("_repr_png_", [](const Image& image) { return to_python_bytes(encode_png(image)); })
      .def(
          "__eq__", [](const Image& a, const Image& b) { return a == b; }, py::is_operator(),
          py::arg("other").none(false))
      .def("__reduce__",
           [](Object self) {
             const Image& image = self.cast<const Image&>();
             return py::make_tuple(
                 record_type("_unpickle_image"),
                 py::make_tuple(image.width(), image.height(), self.attr("format"),
                                py::memoryview(self).attr("tobytes")()));
           })
      .def("__repr__", [](const Image& image) {
        return py::str("<batten.Image {}x{} {}>")
            .format(image.width(), image.height(),
                    name_at(names_of<PixelFormat>, static_cast<int>(image.format())));
      });
}

}  // namespace batten::python
