#include "capi/handles.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
struct batten_svg {
  batten::Svg svg;
};

using namespace batten;
using namespace batten::capi;

namespace {

template <typename Read>
Svg read_svg(const batten_svg_options* options, const Read& read) {
  const auto o = read_options(options, batten_svg_options_init);
  Svg svg = read({to_vector(o.fonts, o.font_count, "fonts", to_font),
                  o.default_font != nullptr ? std::optional(o.default_font->font) : std::nullopt,
                  o.system_fonts != 0, system::utf8_path(to_string(o.resources)),
                  system::utf8_path(to_string(o.folder))});
  std::ranges::for_each(svg.warnings(), warning_of(o.listener));
  return svg;
}

}  // namespace

batten_status batten_svg_options_init(batten_svg_options* options, size_t size) {
  batten_svg_options defaults{};
  return init_options(options, size, defaults);
}

batten_status batten_svg_open(const char* path, const batten_svg_options* options,
                              batten_svg** svg) {
  return create(svg, [&] {
    return read_svg(options, [&](const SvgReadOptions& own) {
      return Svg(system::utf8_path(&required(path, "path")), own);
    });
  });
}

batten_status batten_svg_open_memory(const void* bytes, size_t size,
                                     const batten_svg_options* options, batten_svg** svg) {
  return create(svg, [&] {
    const auto text = to_span(static_cast<const char*>(bytes), size, "bytes");
    return read_svg(options, [&](const SvgReadOptions& own) {
      return Svg::from_text({text.data(), size}, "SVG", own);
    });
  });
}

void batten_svg_destroy(batten_svg* svg) {
  delete svg;
}

batten_status batten_svg_get_size(const batten_svg* svg, batten_point* size) {
  return guarded([&] {
    required(size, "size") = {required(svg, "svg").svg.width(), svg->svg.height()};
  });
}

batten_status batten_svg_render_options_init(batten_svg_render_options* options, size_t size) {
  batten_svg_render_options defaults{};
  defaults.zoom = 1;
  defaults.threads = 1;
  return init_options(options, size, defaults);
}

batten_status batten_svg_render(const batten_svg* svg, int width, int height, uint32_t background,
                                int threads, batten_image** image) {
  const batten_svg_render_options options{sizeof options, width, height, 1, background, threads, 0};
  return batten_svg_render_with(svg, &options, image);
}

batten_status batten_svg_render_with(const batten_svg* svg,
                                     const batten_svg_render_options* options,
                                     batten_image** image) {
  return create(image, [&] {
    const auto o = read_options(options, batten_svg_render_options_init);
    const auto side = [](int pixels) { return pixels != 0 ? std::optional(pixels) : std::nullopt; };
    return render_svg(required(svg, "svg").svg,
                      {side(o.width), side(o.height), o.zoom, canvas::from_rgba(o.background),
                       o.threads, o.stretch != 0});
  });
}

batten_status batten_canvas_draw_svg(batten_canvas* canvas, const batten_svg* svg) {
  return guarded([&] { required(svg, "svg").svg.draw(required(canvas, "canvas").canvas); });
}
