#include "capi/handles.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
struct batten_diff {
  std::variant<batten::ImageSetDiff, batten::FontDiff, batten::FamilyDiff> diff;
};

using namespace batten;
using namespace batten::capi;

namespace {

ImageCompareOptions to_compare_options(const batten_image_compare_options* options) {
  const auto o = read_options(options, batten_image_compare_options_init);
  const auto to_box = [](batten_box box) { return PixelRect{box.x, box.y, box.width, box.height}; };
  return {o.tolerance,
          o.max_pixels,
          to_vector(o.ignore, o.ignore_count, "ignore", to_box),
          o.threads,
          progress_of(o.listener),
          o.max_share};
}

FontCompareOptions to_compare_options(const batten_font_compare_options* options) {
  const auto o = read_options(options, batten_font_compare_options_init);
  FontCompareOptions own;
  own.max_deviation = o.max_deviation;
  own.every_instance = o.every_instance != 0;
  own.accepted = to_string(o.accepted);
  own.shard = o.shard;
  own.shard_count = o.shard_count;
  own.threads = o.threads;
  own.words = to_vector(o.words, o.word_count, "words", to_string);
  own.progress = progress_of(o.listener);
  using enum FontAspect;
  for (const auto& [aspect, skips] : {std::pair{glyphs, o.skip_glyphs},
                                      {kerning, o.skip_kerning},
                                      {metrics, o.skip_metrics},
                                      {layout, o.skip_layout},
                                      {hinting, o.skip_hinting},
                                      {tables, o.skip_tables}}) {
    if (skips != 0) own.skip.push_back(aspect);
  }
  return own;
}

SnapshotOptions to_snapshot_options(const batten_snapshot_options* options) {
  const auto o = read_options(options, batten_snapshot_options_init);
  return {to_vector(o.fonts, o.font_count, "fonts",
                    [](const char* file) { return system::utf8_path(to_string(file)); }),
          o.font_options != nullptr ? std::optional(to_font_options(o.font_options)) : std::nullopt,
          to_compare_options(o.compare), system::utf8_path(to_string(o.text_file)),
          to_string(o.text_encoding)};
}

ImageSetDiff record(const char* folder, const batten_snapshot_options* options,
                    const batten_style* style) {
  const auto o = read_options(options, batten_snapshot_options_init);
  const SnapshotOptions own = to_snapshot_options(options);
  SnapshotRecipe recipe{.fonts = own.fonts,
                        .font_options = to_font_options(o.font_options),
                        .characters = to_string(o.characters),
                        .lines = to_vector(o.lines, o.line_count, "lines", to_string),
                        .text = to_text_options(o.text),
                        .render = to_render_options(o.render),
                        .background_file = system::utf8_path(to_string(o.background_file))};
  if (o.size_count > 0)
    recipe.sizes = to_vector(o.sizes, o.size_count, "sizes", [](double size) { return size; });
  if (style != nullptr) {
    recipe.text = style->options;
    recipe.render = style->drawing.over(recipe.render);
  }
  return record_snapshot(system::utf8_path(&required(folder, "folder")), recipe, own);
}

template <typename Diff>
std::string report_on(const Diff& diff, int form) {
  require_in_range("report", form, BATTEN_REPORT_SUMMARY, BATTEN_REPORT_ACCEPT_FILE);
  if (form == BATTEN_REPORT_SUMMARY) return to_summary(diff);
  if (form == BATTEN_REPORT_JSON) return to_json(diff);
  if (form == BATTEN_REPORT_JUNIT) return to_junit(diff);
  if (form == BATTEN_REPORT_HTML) return to_html(diff);
  if (form == BATTEN_REPORT_MARKDOWN) return to_markdown(diff);
  if constexpr (requires { to_accept_file(diff); }) return to_accept_file(diff);
  throw Error(ErrorCode::invalid_argument, "report", "only fonts have an accept file");
}

}  // namespace

batten_status batten_image_compare_options_init(batten_image_compare_options* options,
                                                size_t size) {
  batten_image_compare_options defaults{};
  defaults.threads = 1;
  return init_options(options, size, defaults);
}

batten_status batten_font_compare_options_init(batten_font_compare_options* options, size_t size) {
  batten_font_compare_options defaults{};
  defaults.max_deviation = FontCompareOptions().max_deviation;
  defaults.every_instance = defaults.shard = defaults.shard_count = defaults.threads = 1;
  return init_options(options, size, defaults);
}

batten_status batten_snapshot_options_init(batten_snapshot_options* options, size_t size) {
  batten_snapshot_options defaults{};
  return init_options(options, size, defaults);
}

batten_status batten_compare_views(const batten_view* a, const batten_view* b,
                                   const batten_image_compare_options* options,
                                   batten_image_diff* diff, batten_image** picture) {
  return guarded([&] {
    if (picture != nullptr) *picture = nullptr;
    const ImageCompareOptions own = to_compare_options(options);
    const ImageDiff found = compare_images(to_view(a), to_view(b), own);
    required(diff, "diff") = {found.equal ? 1 : 0, found.max_difference, found.differing_pixels};
    if (picture != nullptr)
      *picture =
          std::make_unique<batten_image>(batten_image{draw_difference(to_view(a), to_view(b), own)})
              .release();
  });
}

batten_status batten_view_compare(const batten_view* a, const batten_view* b, int tolerance,
                                  batten_image_diff* diff) {
  batten_image_compare_options options{};
  batten_image_compare_options_init(&options, sizeof options);
  options.tolerance = tolerance;
  return batten_compare_views(a, b, &options, diff, nullptr);
}

batten_status batten_compare_image_files(const char* a, const char* b,
                                         const batten_image_compare_options* options,
                                         batten_diff** diff) {
  return create(diff, [&] {
    std::error_code missing;
    const auto compare =
        std::filesystem::is_directory(system::utf8_path(&required(a, "a")), missing)
            ? compare_folders
            : compare_png_files;
    return compare(system::utf8_path(a), system::utf8_path(&required(b, "b")),
                   to_compare_options(options));
  });
}

batten_status batten_compare_fonts(const batten_font* a, const batten_font* b,
                                   const batten_font_compare_options* options, batten_diff** diff) {
  return create(diff,
                [&] { return compare_fonts(to_font(a), to_font(b), to_compare_options(options)); });
}

batten_status batten_compare_families(const char* a, const char* b,
                                      const batten_font_compare_options* options,
                                      batten_diff** diff) {
  return create(diff, [&] {
    return compare_families(system::utf8_path(&required(a, "a")),
                            system::utf8_path(&required(b, "b")), to_compare_options(options));
  });
}

batten_status batten_snapshot_record(const char* folder, const batten_snapshot_options* options,
                                     batten_diff** diff) {
  return create(diff, [&] { return record(folder, options, nullptr); });
}

batten_status batten_snapshot_record_with(const char* folder,
                                          const batten_snapshot_options* options,
                                          const batten_style* style, batten_diff** diff) {
  return create(diff, [&] { return record(folder, options, &required(style, "style")); });
}

batten_status batten_snapshot_check(const char* folder, const batten_snapshot_options* options,
                                    batten_diff** diff) {
  return create(diff, [&] {
    return check_snapshot(system::utf8_path(&required(folder, "folder")),
                          to_snapshot_options(options));
  });
}

batten_status batten_snapshot_update(const char* folder, const batten_snapshot_options* options,
                                     batten_diff** diff) {
  return create(diff, [&] {
    return update_snapshot(system::utf8_path(&required(folder, "folder")),
                           to_snapshot_options(options));
  });
}

void batten_diff_destroy(batten_diff* diff) {
  delete diff;
}

batten_status batten_diff_is_equal(const batten_diff* diff, int* equal) {
  return guarded([&] {
    required(equal, "equal") = std::visit([](const auto& own) { return own.equal() ? 1 : 0; },
                                          required(diff, "diff").diff);
  });
}

batten_status batten_diff_report(const batten_diff* diff, int form, batten_buffer** report) {
  return create(report, [&] {
    return std::visit([&](const auto& own) { return report_on(own, form); },
                      required(diff, "diff").diff);
  });
}

batten_status batten_diff_draw_sheet(const batten_diff* diff, batten_image** sheet) {
  return create(sheet, [&] {
    return std::visit([](const auto& own) { return to_contact_sheet(own); },
                      required(diff, "diff").diff);
  });
}
