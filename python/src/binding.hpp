// What the files of the module share. Functions take references, as pybind11 would pass None on as
// a null pointer.
#pragma once

#include <atomic>
#include <mutex>

#include "system/process.hpp"
#include "values.hpp"

namespace batten::python {

using Object = const py::object&;
using Options = const py::kwargs&;

/// Runs `work`, which must touch no Python object, while other threads run.
template <typename Work>
auto without_gil(const Work& work) {
  if constexpr (std::is_void_v<decltype(work())>) {
    without_gil([&] {
      work();
      return true;
    });
  } else {
    // Taking the lock back ends a daemon thread at exit, which must not happen in a destructor.
    std::optional<decltype(work())> result;
    std::exception_ptr failure;
    PyThreadState* state = PyEval_SaveThread();
    try {
      result.emplace(work());
    } catch (...) {
      failure = std::current_exception();
    }
    PyEval_RestoreThread(state);
    if (failure) std::rethrow_exception(failure);
    return std::move(*result);
  }
}

/// For what serves one thread at a time.
template <typename T>
class Locked {
 public:
  template <typename... Arguments>
  explicit Locked(Arguments&&... arguments) : value_(std::forward<Arguments>(arguments)...) {}

  template <typename Work>
  auto use(const Work& work) {
    // A user from before a fork has no thread in the child, and has left its work half done. Python
    // forks with the GIL, which is held here.
    if (generation_ != system::fork_generation() && users_ > 0) {
      throw Error(ErrorCode::invalid_argument, "fork",
                  "another thread was using this object when the process forked; make a new one");
    }
    generation_ = system::fork_generation();
    const User user(users_);
    return without_gil([&] {
      const std::scoped_lock lock(mutex_);
      return work(value_);
    });
  }

 private:
  class User {
   public:
    explicit User(std::atomic<int>& count) : count_(count) { ++count_; }
    User(const User&) = delete;
    User& operator=(const User&) = delete;
    ~User() { --count_; }

   private:
    std::atomic<int>& count_;
  };

  unsigned generation_ = 0;
  std::atomic<int> users_ = 0;
  std::mutex mutex_;
  T value_;
};

template <typename T>
using Class = py::class_<T, std::shared_ptr<T>>;

/// Has `__new__` construct too, so that no instance is ever without its C++ object.
void construct_on_new(PyHeapTypeObject* type);

template <typename T, typename... Extra>
Class<T> define_class(py::module_& module, const char* name, const char* doc,
                      const Extra&... extra) {
  Class<T> type(module, name, doc, py::is_final(), py::custom_type_setup(construct_on_new),
                extra...);
  type.attr("__module__") = "batten";
  return type;
}

/// Issues each as a batten.BattenWarning or, if `strict`, raises the first.
void warn(const std::vector<std::string>& warnings, bool strict = false);
std::vector<std::string> describe_missing(const std::vector<char32_t>& characters);

/// Takes `progress`, a function. The result also lets Ctrl-C stop the work, and lasts as long as
/// `keep`.
std::function<void(double)> read_progress(Keywords& keywords, py::object& keep);

/// Pixels of a batten.Image, an array, a Pillow image or a file. It copies them only if it must.
class Pixels {
 public:
  explicit Pixels(const Given& given, bool writable = false,
                  std::optional<PixelFormat> format = {});
  /// The same, but a PNG file is not turned as its EXIF says.
  static Pixels as_stored(const Given& given);
  [[nodiscard]] const ImageView& view() const { return view_; }

 private:
  void take_array(const Given& given, bool writable, std::optional<PixelFormat> format);

  py::object owner_;
  py::buffer_info buffer_;
  Image copy_;
  ImageView view_;
};

/// What Python knows as a Path. Drawing takes a finished copy, so that other threads may go on
/// adding.
class GrowingPath {
 public:
  GrowingPath() = default;
  explicit GrowingPath(const Path& path);

  PathBuilder& builder() {
    built_.reset();
    return builder_;
  }
  std::shared_ptr<const Path> built();

 private:
  PathBuilder builder_;
  std::shared_ptr<const Path> built_;
};

/// By its number, its character or its name.
GlyphId read_glyph(const Font& font, py::handle glyph);
FontOptions read_font_options(Keywords& keywords);
/// A Font, or a sequence of them.
std::vector<Font> read_fonts(const Given& given);
/// A Path, or anything that has `to_path`.
std::shared_ptr<const Path> read_path(py::handle path);
StrokeStyle read_stroke_style(Keywords& keywords);
/// From a batten.Layout.
const TextLayout& read_layout(py::handle layout);

void define_fonts(py::module_& module);
void define_images(py::module_& module);
void define_splines(py::module_& module);
void define_paths(py::module_& module);
void define_svgs(py::module_& module);
void define_canvases(py::module_& module);
void define_text(py::module_& module);
void define_glyphs(py::module_& module);
void define_atlases(py::module_& module);
void define_comparison(py::module_& module);

}  // namespace batten::python
