#include <variant>

#include "text_options.hpp"

namespace batten::python {

template <>
inline constexpr std::string_view names_of<FontAspect> =
    "glyphs kerning metrics layout hinting tables";

namespace {

namespace fs = std::filesystem;

struct AnyDiff {
  std::variant<ImageSetDiff, FontDiff, FamilyDiff> diff;

  template <typename Report>
  auto report(const Report& write) const {
    return without_gil([&] { return std::visit(write, diff); });
  }
  [[nodiscard]] py::object summary() const {
    return to_python(report([](const auto& own) { return to_summary(own); }));
  }
  [[nodiscard]] py::object json() const {
    return to_python(report([](const auto& own) { return to_json(own); }));
  }
};

ImageCompareOptions read_compare_options(Keywords& keywords, py::object& progress) {
  ImageCompareOptions o{.progress = read_progress(keywords, progress)};
  keywords.read("tolerance", o.tolerance)
      .read("max_pixels", o.max_pixels)
      .read("max_share", o.max_share)
      .read("ignore", o.ignore)
      .read("threads", o.threads);
  return o;
}

template <typename Compare>
auto compare_pixels(Object a, Object b, Options options, const char* function,
                    const Compare& compare) {
  Keywords keywords(options, function);
  py::object progress;
  const ImageCompareOptions how = read_compare_options(keywords, progress);
  keywords.finish();
  const Pixels first = Pixels::as_stored({a, "a"});
  const Pixels second = Pixels::as_stored({b, "b"});
  return without_gil(
      [&] { return compare(ConstImageView(first.view()), ConstImageView(second.view()), how); });
}

template <typename Input, auto Compare>
AnyDiff compare_faces(Object a, Object b, Options options) {
  Keywords keywords(options, std::is_same_v<Input, Font> ? "compare_fonts" : "compare_families");
  py::object progress;
  FontCompareOptions how{.progress = read_progress(keywords, progress)};
  keywords.read("max_deviation", how.max_deviation)
      .read("every_instance", how.every_instance)
      .read("words", how.words)
      .read("skip", how.skip)
      .read("accepted", how.accepted)
      .read("shard", how.shard)
      .read("shard_count", how.shard_count)
      .read("threads", how.threads)
      .finish();
  return without_gil([&, first = Given{a, "a"}.as<Input>(), second = Given{b, "b"}.as<Input>()] {
    return AnyDiff{Compare(first, second, how)};
  });
}

SnapshotOptions read_snapshot_options(Keywords& keywords, py::object& progress) {
  SnapshotOptions o{.compare = read_compare_options(keywords, progress)};
  if (const py::object fonts = keywords.take("fonts")) {
    const Given given{fonts, "fonts"};
    o.fonts =
        given.is_sequence() ? given.as<std::vector<fs::path>>() : std::vector{given.as<fs::path>()};
  }
  const FontOptions face = read_font_options(keywords);
  if (face.face_index != 0 || !face.instance.empty() || !face.variations.empty())
    o.font_options = face;
  keywords.read("text_file", o.text_file).read("encoding", o.text_encoding);
  return o;
}

AnyDiff record_from_python(Object folder, Options options) {
  Keywords keywords(options, "record_snapshot");
  for (const char* name : {"size", "spans", "fallback_fonts"}) {
    if (options.contains(name))
      throw py::type_error(std::string("a snapshot records sizes, markup and fonts, not ") + name);
  }
  py::object progress;
  const SnapshotOptions how = read_snapshot_options(keywords, progress);
  SnapshotRecipe recipe{.fonts = how.fonts,
                        .font_options = how.font_options.value_or(FontOptions())};
  keywords.read("sizes", recipe.sizes)
      .read("chars", recipe.characters)
      .read("lines", recipe.lines)
      .read("background_image", recipe.background_file);
  recipe.render = read_render_options(keywords, recipe.background_file);
  recipe.text = suited_to(recipe.render, read_text_options(keywords));
  recipe.text.system_fonts = false;
  keywords.finish();
  return without_gil([&, place = Given{folder, "folder"}.as<fs::path>()] {
    return AnyDiff{record_snapshot(place, recipe, how)};
  });
}

template <auto Run>
AnyDiff run_over_snapshot(Object folder, Options options) {
  Keywords keywords(options, "snapshot");
  py::object progress;
  const SnapshotOptions how = read_snapshot_options(keywords, progress);
  keywords.finish();
  return without_gil(
      [&, place = Given{folder, "folder"}.as<fs::path>()] { return AnyDiff{Run(place, how)}; });
}

void define_diff(py::module_& module) {
  using Own = const AnyDiff&;
  define_class<AnyDiff>(
      module, "Diff", "How two fonts, families or sets of images differ. str() gives its summary.")
      .def_property_readonly(
          "equal",
          [](Own diff) { return diff.report([](const auto& own) { return own.equal(); }); },
          "Whether nothing differs.")
      .def("__bool__",
           [](Own /*diff*/) -> bool {
             throw py::type_error("a diff is neither true nor false; use its `equal`");
           })
      .def("__str__", [](Own diff) { return diff.summary(); })
      .def("__repr__",
           [](Own diff) {
             return py::str("<batten.Diff: {}>").format(diff.summary().attr("strip")());
           })
      .def(
          "to_json", [](Own diff) { return diff.json(); },
          "to_json()\n\nWhat the program's --json writes.")
      .def(
          "to_dict",
          [](Own diff) { return py::module_::import("json").attr("loads")(diff.json()); },
          "to_dict()\n\nThe same, parsed.")
      .def(
          "to_html",
          [](Own diff) {
            return to_python(diff.report([](const auto& own) { return to_html(own); }));
          },
          "to_html()\n\nOne page for looking through the changes.")
      .def(
          "to_markdown",
          [](Own diff) {
            return to_python(diff.report([](const auto& own) { return to_markdown(own); }));
          },
          "to_markdown()\n\nA summary for a pull request.")
      .def(
          "to_junit",
          [](Own diff) {
            return to_python(diff.report([](const auto& own) { return to_junit(own); }));
          },
          "to_junit()\n\nXML in which each change is a failed test.")
      .def(
          "to_image",
          [](Own diff) {
            return diff.report([](const auto& own) { return to_contact_sheet(own); });
          },
          "to_image()\n\nA sheet of the gravest changes.")
      .def(
          "to_accept_file",
          [](Own diff) {
            return to_python(diff.report([](const auto& own) -> std::string {
              if constexpr (requires { to_accept_file(own); }) return to_accept_file(own);
              throw Error(ErrorCode::invalid_argument, "diff", "only fonts have an accept file");
            }));
          },
          "to_accept_file()\n\nText for the keyword `accepted`, which accepts these changes to "
          "fonts.");
}

}  // namespace

void define_comparison(py::module_& module) {
  define_diff(module);
  module.def(
      "compare_images",
      [](Object a, Object b, Options options) {
        const ImageDiff d = compare_pixels(a, b, options, "compare_images", [](const auto&... all) {
          return compare_images(all...);
        });
        return record("ImageDiff", d.equal, d.differing_pixels, d.max_difference,
                      py::make_tuple(d.size_a.width, d.size_a.height),
                      py::make_tuple(d.size_b.width, d.size_b.height), list_of(d.regions));
      },
      py::arg("a"), py::arg("b"),
      "compare_images(a, b, *, tolerance=0, max_pixels=0, max_share=0, ignore=())\n\nCompares what "
      "two images show. Each is an Image, an array, a Pillow image or a path.");
  module.def(
      "draw_difference",
      [](Object a, Object b, Options options) {
        return compare_pixels(a, b, options, "draw_difference",
                              [](const auto&... all) { return draw_difference(all...); });
      },
      py::arg("a"), py::arg("b"),
      "draw_difference(a, b, *, tolerance=0, ignore=())\n\nInk that only a has in red, and ink "
      "that only b has in blue.");
  module.def(
      "compare_folders",
      [](Object a, Object b, Options options) {
        Keywords keywords(options, "compare_folders");
        py::object progress;
        const ImageCompareOptions how = read_compare_options(keywords, progress);
        keywords.finish();
        return without_gil(
            [&, first = Given{a, "a"}.as<fs::path>(), second = Given{b, "b"}.as<fs::path>()] {
              return AnyDiff{compare_folders(first, second, how)};
            });
      },
      py::arg("a"), py::arg("b"),
      "compare_folders(a, b, *, threads=1, progress=None, **options)\n\nCompares the PNG files of "
      "two folders, by the keywords of compare_images.");
  module.def("compare_fonts", compare_faces<Font, compare_fonts>, py::arg("a"), py::arg("b"),
             "compare_fonts(a, b, *, max_deviation=1, every_instance=True, words=(), skip=(), "
             "accepted='', shard=1, shard_count=1,\n              threads=1, "
             "progress=None)\n\nCompares glyphs, kerning, metrics, layout, hinting and tables.");
  module.def("compare_families", compare_faces<fs::path, compare_families>, py::arg("a"),
             py::arg("b"),
             "compare_families(a, b, **options)\n\nThe same for two folders of fonts, or font "
             "files, style by style.");
  module.def(
      "record_snapshot", record_from_python, py::arg("folder"),
      "record_snapshot(folder, *, fonts=(), sizes=(16, 64), chars='', lines=(), text_file=None, "
      "**options)\n\nDraws golden images with font files, by the keywords of render_text.");
  module.def("check_snapshot", run_over_snapshot<check_snapshot>, py::arg("folder"),
             "check_snapshot(folder, *, fonts=(), text_file=None, **options)\n\nDraws them again, "
             "and compares by the keywords of compare_folders.");
  module.def("update_snapshot", run_over_snapshot<update_snapshot>, py::arg("folder"),
             "update_snapshot(folder, *, fonts=(), text_file=None)\n\nAccepts the changes, and "
             "returns them.");
}

}  // namespace batten::python
