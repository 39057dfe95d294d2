#include "values.hpp"

#include <cmath>

#include "base/ascii.hpp"

namespace batten::python {
namespace {

py::object checked(PyObject* result) {
  if (result == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::object>(result);
}

int whole_number(double number, const Given& given) {
  if (number != std::floor(number) || std::abs(number) > 2e9)
    throw Error(ErrorCode::invalid_argument, given.name, "it takes whole numbers of pixels");
  return static_cast<int>(number);
}

}  // namespace

void Given::refuse(const char* wanted) const {
  const std::string kind =
      py::hasattr(value, "getbands") ? "a Pillow image" : Py_TYPE(value.ptr())->tp_name;
  throw py::type_error(std::string(name) + " must be " + wanted + ", not " + kind);
}

bool Given::is_sequence() const {
  return !is_text() && PySequence_Check(value.ptr()) != 0;
}

py::tuple Given::items() const {
  if (is_text() || !py::isinstance<py::iterable>(value)) refuse("a sequence");
  return checked(PySequence_Tuple(value.ptr()));
}

std::vector<double> Given::numbers(std::size_t least, std::size_t most, const char* wanted) const {
  if (!is_text() && !is_sequence()) refuse(wanted);
  std::vector<double> all;
  if (is_text()) {
    const auto text = as<std::string>();
    for (const std::string_view part : split(text, ",x"))
      all.push_back(parse_number<double>(trimmed(part)).value_or(NAN));
  } else if (py::len(value) <= most) {
    all = as<std::vector<double>>();
  }
  if (all.size() < least || all.size() > most ||
      !std::ranges::all_of(all, [](double x) { return std::isfinite(x); }))
    throw Error(ErrorCode::invalid_argument, name,
                std::string("it must be ") + wanted + ", in finite numbers");
  return all;
}

std::int64_t Given::integer(std::int64_t low, std::int64_t high) const {
  if (PyIndex_Check(value.ptr()) == 0) refuse("an integer");
  int overflow = 0;
  const std::int64_t number =
      PyLong_AsLongLongAndOverflow(checked(PyNumber_Index(value.ptr())).ptr(), &overflow);
  if (overflow != 0 || number < low || number > high)
    throw Error(ErrorCode::invalid_argument, name,
                "it must be from " + std::to_string(low) + " to " + std::to_string(high));
  return number;
}

int Given::choice(std::string_view names) const {
  const auto plain = [](std::string_view text) {
    std::string word = ascii_lower(text);
    std::replace(word.begin(), word.end(), '-', '_');
    return word;
  };
  const auto text = as<std::string>();
  const std::vector<std::string_view> all = split(names, " ");
  const auto found = std::ranges::find(all, plain(text), plain);
  if (found == all.end())
    throw Error(ErrorCode::invalid_argument, name,
                "'" + text + "' is not one of " + join(all, ", "));
  return static_cast<int>(found - all.begin());
}

std::string_view name_at(std::string_view names, int index) {
  return split(names, " ").at(static_cast<std::size_t>(index));
}

template <>
bool Given::as() const {
  if (PyNumber_Check(value.ptr()) == 0) refuse("True or False");
  return py::bool_(py::reinterpret_borrow<py::object>(value));
}

template <>
double Given::as() const {
  if (PyNumber_Check(value.ptr()) == 0) refuse("a number");
  const double number = PyFloat_AsDouble(value.ptr());
  if (PyErr_Occurred() != nullptr) throw py::error_already_set();
  if (!std::isfinite(number))
    throw Error(ErrorCode::invalid_argument, name, "its numbers must be finite");
  return number;
}

template <>
std::string Given::as() const {
  if (!is_text()) refuse("a string");
  Py_ssize_t size = 0;
  if (const char* text = PyUnicode_AsUTF8AndSize(value.ptr(), &size))
    return {text, static_cast<std::size_t>(size)};
  PyErr_Clear();
  throw Error(ErrorCode::invalid_text, name,
              "it holds half of a surrogate pair, as text that was decoded wrongly does");
}

template <>
std::filesystem::path Given::as() const {
  if (!is_text() && !py::hasattr(value, "__fspath__")) refuse("a path");
  PyObject* encoded = nullptr;
  if (PyUnicode_FSConverter(value.ptr(), static_cast<void*>(&encoded)) == 0)
    throw py::error_already_set();
  return std::string(py::reinterpret_steal<py::bytes>(encoded));
}

template <>
Bytes Given::as() const {
  if (PyObject_CheckBuffer(value.ptr()) == 0) refuse("bytes");
  const py::object bytes = checked(PyBytes_FromObject(value.ptr()));
  const char* first = PyBytes_AsString(bytes.ptr());
  return {{first, first + PyBytes_Size(bytes.ptr())}};
}

template <>
Point Given::as() const {
  const auto n = numbers(2, 2, "(x, y)");
  return {n[0], n[1]};
}

template <>
Rect Given::as() const {
  const auto n = numbers(4, 4, "(left, top, right, bottom)");
  return {n[0], n[1], n[2], n[3]};
}

template <>
PixelSize Given::as() const {
  const auto n = numbers(2, 2, "(width, height)");
  return {whole_number(n[0], *this), whole_number(n[1], *this)};
}

template <>
PixelRect Given::as() const {
  const auto n = numbers(4, 4, "(x, y, width, height)");
  return {whole_number(n[0], *this), whole_number(n[1], *this), whole_number(n[2], *this),
          whole_number(n[3], *this)};
}

template <>
Transform Given::as() const {
  auto n = numbers(4, 6, "(a, b, c, d) or (a, b, c, d, e, f)");
  if (n.size() == 5) throw Error(ErrorCode::invalid_argument, name, "it takes four numbers or six");
  n.resize(6);
  return {n[0], n[1], n[2], n[3], n[4], n[5]};
}

template <>
Color Given::as() const {
  if (is_text()) {
    const auto text = as<std::string>();
    if (ascii_lower(text) == "none") return transparent;
    if (const auto color = parse_color(text); color || parse_color("#" + text))
      return color ? *color : *parse_color("#" + text);
    throw Error(ErrorCode::invalid_argument, name,
                "'" + text + "' is not a CSS colour, rrggbb, rrggbbaa or none");
  }
  if (!is_sequence()) {
    if (PyIndex_Check(value.ptr()) == 0) refuse("a colour");
    const auto gray = as<std::uint8_t>();
    return {gray, gray, gray};
  }
  auto levels =
      py::len(value) <= 4
          ? Given{value, "each level of a colour, from 0 to 255,"}.as<std::vector<std::uint8_t>>()
          : std::vector<std::uint8_t>();
  if (levels.size() < 3)
    throw Error(ErrorCode::invalid_argument, name, "a colour has three levels, or four with alpha");
  levels.push_back(255);
  return {levels[0], levels[1], levels[2], levels[3]};
}

template <>
std::vector<Variation> Given::as() const {
  if (!py::hasattr(value, "items")) refuse("a dict, such as {'wght': 700}");
  std::vector<Variation> all;
  for (const py::handle pair : py::tuple(value.attr("items")()))
    all.push_back({Given{py::object(pair[py::int_(0)]), name}.as<std::string>(),
                   Given{py::object(pair[py::int_(1)]), name}.as<double>()});
  return all;
}

template <>
ShapedGlyph Given::as() const {
  const auto n =
      numbers(6, 6, "(id, cluster, x_advance, y_advance, x_offset, y_offset) for each glyph");
  return {static_cast<GlyphId>(whole_number(n[0], *this)),
          static_cast<std::uint32_t>(whole_number(n[1], *this)),
          {n[2], n[3]},
          {n[4], n[5]}};
}

py::object Keywords::take(const char* name) {
  if (rest_.empty()) return {};
  auto value = py::reinterpret_borrow<py::object>(PyDict_GetItemString(rest_.ptr(), name));
  if (value) PyDict_DelItemString(rest_.ptr(), name);
  return value && !value.is_none() ? value : py::object();
}

void Keywords::finish() const {
  if (!rest_.empty())
    throw py::type_error(std::string(function_) + "() got an unexpected keyword argument " +
                         std::string(py::repr(rest_.begin()->first)));
}

py::object record_type(const char* name) {
  static const py::handle records = py::module_::import("batten._records").release();
  return records.attr(name);
}

py::object to_python(std::string_view text) {
  return checked(PyUnicode_DecodeUTF8(text.data(), std::ssize(text), "replace"));
}

py::object to_python(Point point) {
  return py::make_tuple(point.x, point.y);
}
py::object to_python(const Rect& rect) {
  return record("Rect", rect.left, rect.top, rect.right, rect.bottom);
}
py::object to_python(const PixelRect& box) {
  return record("Box", box.x, box.y, box.width, box.height);
}
py::object to_python(const Transform& transform) {
  const auto [a, b, c, d, e, f] = transform;
  return py::make_tuple(a, b, c, d, e, f);
}
py::object to_python(char32_t character) {
  return checked(PyUnicode_FromOrdinal(static_cast<int>(std::min<char32_t>(character, 0x10FFFF))));
}
py::object to_python(Image&& image) {
  return py::cast(std::make_shared<Image>(std::move(image)));
}
py::object to_python(const Font& font) {
  return py::cast(std::make_shared<Font>(font));
}
py::bytes to_python_bytes(const std::vector<std::uint8_t>& bytes) {
  return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

}  // namespace batten::python
