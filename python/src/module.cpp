#include <chrono>

#include "binding.hpp"
#include "program.hpp"

namespace batten::python {
namespace {

PyObject* new_and_init(PyTypeObject* type, PyObject* arguments, PyObject* keywords) {
  PyObject* self = type->tp_base->tp_new(type, arguments, keywords);
  if (self != nullptr && type->tp_init(self, arguments, keywords) != 0) Py_CLEAR(self);
  return self;
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 asks for this signature.
void raise_error(std::exception_ptr failure) try {
  if (failure) std::rethrow_exception(failure);
} catch (const Error& error) {
  constexpr std::string_view codes =
      "invalid_argument io invalid_font invalid_text invalid_data not_found limit_exceeded";
  const py::object raised = record("Error", std::string_view(error.what()),
                                   name_at(codes, static_cast<int>(error.code())));
  PyErr_SetObject(py::type::handle_of(raised).ptr(), raised.ptr());
}

void define_module(py::module_& module) {
  py::options options;
  options.disable_function_signatures();  // Each docstring begins with its own.
  py::register_local_exception_translator(raise_error);
  record_type("Error");
  module.attr("__version__") = version();
  module.def("rasterizer_revision", rasterizer_revision,
             "rasterizer_revision()\n\nChanges whenever a release moves any pixel.");
  module.def("_run_program", [](Object arguments) {
    std::vector<std::string> words;
    for (const Bytes& word : Given{arguments, "arguments"}.as<std::vector<Bytes>>())
      words.emplace_back(word.all.begin(), word.all.end());
    return without_gil([&] { return cli::run_program(words); });
  });
  for (const auto define :
       {define_fonts, define_images, define_splines, define_paths, define_svgs, define_canvases,
        define_text, define_glyphs, define_atlases, define_comparison})
    define(module);
}

}  // namespace

void construct_on_new(PyHeapTypeObject* type) {
  type->ht_type.tp_new = new_and_init;
}

void warn(const std::vector<std::string>& warnings, bool strict) {
  for (const std::string& warning : warnings) {
    if (strict) throw Error(ErrorCode::invalid_data, "strict", warning);
    if (PyErr_WarnFormat(record_type("BattenWarning").ptr(), 1, "%s", warning.c_str()) != 0)
      throw py::error_already_set();
  }
}

std::vector<std::string> describe_missing(const std::vector<char32_t>& characters) {
  if (characters.empty()) return {};
  const std::size_t more = characters.size() - 1;
  return {"no font has a glyph for " + describe_character(characters[0]) +
          (more > 0 ? ", nor for " + std::to_string(more) + " more" : "")};
}

std::function<void(double)> read_progress(Keywords& keywords, py::object& keep) {
  keep = keywords.take("progress");
  if (keep && PyCallable_Check(keep.ptr()) == 0) Given{keep, "progress"}.refuse("a function");
  // Waiting for the lock takes milliseconds while another thread runs Python, so it is seldom asked
  // for.
  return [function = py::handle(keep),
          last = std::chrono::steady_clock::time_point()](double share) mutable {
    const auto now = std::chrono::steady_clock::now();
    if (now - last < std::chrono::milliseconds(100)) return;
    last = now;
    const py::gil_scoped_acquire lock;
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
    if (function) function(share);
  };
}

}  // namespace batten::python

PYBIND11_MODULE(_core, module) {
  batten::python::define_module(module);
}
