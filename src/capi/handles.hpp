// What the C API's handles point to, and its plain values as C++'s.
#pragma once

#include <variant>

#include "batten/batten.h"
#include "batten/batten.hpp"
#include "canvas/image/pixels.hpp"
#include "capi/calls.hpp"
#include "capi/named_options.hpp"
#include "system/files.hpp"

// NOLINTBEGIN(readability-identifier-naming)
struct batten_buffer {
  std::string bytes;
};
struct batten_curve {
  batten::Curve curve;
};
struct batten_path {
  batten::PathBuilder builder;
};
struct batten_font {
  batten::Font font;
};
struct batten_rasterizer {
  batten::Rasterizer rasterizer;
  batten::Image last_image{};
};
struct batten_image {
  batten::Image image;
};
struct batten_canvas {
  batten::Canvas canvas;
};
struct batten_style {
  batten::Font font;
  batten::TextOptions options;
  batten::capi::NamedRenderOptions drawing{};
};
struct batten_layout {
  std::variant<batten::TextLayout, batten::EditableLayout> layout;
  batten::capi::NamedRenderOptions drawing{};
};
// NOLINTEND(readability-identifier-naming)

namespace batten::capi {

inline constexpr batten_transform identity{1, 0, 0, 1, 0, 0};
inline constexpr std::uint32_t opaque_black = 0xFF;
inline constexpr std::uint32_t opaque_white = 0xFFFFFFFF;

inline Point to_point(batten_point p) {
  return {p.x, p.y};
}
inline Transform to_transform(const batten_transform& t) {
  return {t.a, t.b, t.c, t.d, t.e, t.f};
}
inline ShapedGlyph to_shaped(const batten_shaped_glyph& g) {
  return {g.id, g.cluster, to_point(g.advance), to_point(g.offset)};
}
inline Variation to_variation(const batten_variation& v) {
  return {to_string(v.tag), v.value};
}
inline Font to_font(const batten_font* font) {
  return required(font, "font").font;
}
inline Fit to_fit(int fit) {
  return to_enum(fit, Fit::smooth, "fit");
}
inline FillRule to_rule(int rule) {
  return to_enum(rule, FillRule::even_odd, "rule");
}
inline Hinting to_hinting(int hinting) {
  return to_enum(hinting, Hinting::full, "hinting");
}
inline PixelFormat to_format(int format) {
  return to_enum(format, PixelFormat::bgra_premultiplied, "format");
}

inline batten_point to_c(Point p) {
  return {p.x, p.y};
}
inline batten_rect to_c(const Rect& r) {
  return {r.left, r.top, r.right, r.bottom};
}
inline batten_box to_c(const PixelRect& r) {
  return {r.x, r.y, r.width, r.height};
}
inline batten_view to_c(const Image& image) {
  return {const_cast<std::uint8_t*>(image.row(0)), image.width(), image.height(), image.stride(),
          static_cast<int>(image.format())};
}

inline ImageView to_view(const batten_view* view) {
  required(view, "view");
  return {view->pixels, view->width, view->height, view->stride, to_format(view->format)};
}

inline std::span<const std::uint8_t> to_bytes(const void* bytes, std::size_t size) {
  return to_span(static_cast<const std::uint8_t*>(bytes), size, "bytes");
}

inline std::string as_text(const std::vector<std::uint8_t>& bytes) {
  return {bytes.begin(), bytes.end()};
}

inline std::function<void(const std::string&)> warning_of(const batten_listener& listener) {
  return [listener](const std::string& message) {
    if (listener.warning != nullptr) listener.warning(message.c_str(), listener.user);
  };
}

inline std::function<void(double)> progress_of(const batten_listener& listener) {
  if (listener.progress == nullptr) return {};
  return [listener](double share) { listener.progress(share, listener.user); };
}

// Each is in the file of its subject.
Path to_path(const batten_path* path);
PathBuilder builder_of(const Path& path);
StrokeStyle to_stroke_style(const batten_stroke_options* options);
FontOptions to_font_options(const batten_font_options* options);
Paint to_paint(const batten_paint* paint);
TextOptions to_text_options(const batten_text_options* options);
/// With room for the stroke and the like that the style asks for.
TextOptions text_options_of(const batten_style* style);
RenderOptions to_render_options(const batten_render_options* options);

}  // namespace batten::capi
