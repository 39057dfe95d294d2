#include "capi/handles.hpp"

using namespace batten;
using namespace batten::capi;

namespace {

std::optional<double> unless_zero(double value) {
  return value != 0 ? std::optional(value) : std::nullopt;
}

std::optional<PixelSize> unless_zero(int width, int height) {
  return width != 0 || height != 0 ? std::optional(PixelSize{width, height}) : std::nullopt;
}

std::optional<Color> unless_negative(std::int64_t color) {
  return color >= 0 ? std::optional(canvas::from_rgba(static_cast<std::uint32_t>(color)))
                    : std::nullopt;
}

TextSpan to_text_span(const batten_span& o) {
  TextSpan own;
  own.begin = o.begin;
  own.end = o.end;
  own.family = to_string(o.family);
  own.scale = o.scale;
  own.rise = o.rise;
  own.features = to_string(o.features);
  own.language = to_string(o.language);
  if (o.font != nullptr) own.font = o.font->font;
  own.weight = unless_zero(o.weight);
  own.size = unless_zero(o.size);
  if (o.italic >= 0) own.italic = o.italic != 0;
  own.position = to_enum(o.position, ScriptPosition::superscript, "position");
  own.variations = to_vector(o.variations, o.variation_count, "variations", to_variation);
  if (o.letter_spacing != nullptr) own.letter_spacing = *o.letter_spacing;
  if (o.underline >= 0) own.underline = to_enum(o.underline, Underline::twice, "underline");
  if (o.strikethrough >= 0) own.strikethrough = o.strikethrough != 0;
  own.foreground = unless_negative(o.foreground);
  own.background = unless_negative(o.background);
  own.underline_color = unless_negative(o.underline_color);
  own.strikethrough_color = unless_negative(o.strikethrough_color);
  own.stretch = unless_zero(o.stretch);
  own.line_height = unless_zero(o.line_height);
  own.absolute_line_height = unless_zero(o.absolute_line_height);
  return own;
}

}  // namespace

TextOptions batten::capi::to_text_options(const batten_text_options* options) {
  const auto o = read_options(options, batten_text_options_init);
  TextOptions own;
  own.system_fonts = o.system_fonts != 0;
  own.strict = o.strict != 0;
  own.markup = o.markup != 0;
  own.color_emoji = o.color_emoji != 0;
  own.features = to_string(o.features);
  own.script = to_string(o.script);
  own.language = to_string(o.language);
  own.line_height = o.line_height;
  own.letter_spacing = o.letter_spacing;
  own.word_spacing = o.word_spacing;
  own.tab_size = o.tab_size;
  own.max_lines = o.max_lines;
  own.balance = o.balance != 0;
  own.snap = o.snap;
  own.embolden = o.embolden;
  own.slant = o.slant;
  own.underline = o.underline != 0;
  own.strikethrough = o.strikethrough != 0;
  own.dpi = o.dpi;
  own.auto_optical_size = o.auto_optical_size != 0;
  own.direction = to_enum(o.direction, Direction::bottom_to_top, "direction");
  own.orientation = o.mixed_orientation != 0 ? Orientation::mixed : Orientation::upright;
  own.width = unless_zero(o.width);
  own.align = to_enum(o.align, Align::justify, "align");
  own.word_break = o.keep_all != 0 ? WordBreak::keep_all : WordBreak::normal;
  own.fit_box = unless_zero(o.box_width, o.box_height);
  own.valign = to_enum(o.valign, VerticalAlign::bottom, "valign");
  own.min_size = unless_zero(o.min_size);
  own.max_size = unless_zero(o.max_size);
  own.ink_margin = to_point(o.ink_margin);
  own.fit = to_fit(o.fit);
  own.hinting = to_hinting(o.hinting);
  return own;
}

RenderOptions batten::capi::to_render_options(const batten_render_options* options) {
  const auto o = read_options(options, batten_render_options_init);
  RenderOptions own;
  own.foreground = canvas::from_rgba(o.foreground);
  own.background = canvas::from_rgba(o.background);
  own.stroke = o.stroke;
  own.stroke_color = canvas::from_rgba(o.stroke_color);
  own.palette = o.palette;
  own.margin = o.margin;
  own.crop_to_ink = o.crop_to_ink != 0;
  own.mono = o.mono != 0;
  own.keep_strokes = o.keep_strokes != 0;
  own.threads = o.threads;
  own.canvas = unless_zero(o.canvas_width, o.canvas_height);
  if (o.origin != nullptr) own.origin = to_point(*o.origin);
  if (!to_string(o.anchor).empty()) own.anchor = Anchor::named(o.anchor);
  own.transform = to_transform(o.transform);
  own.lcd = to_enum(o.lcd, Lcd::bgr, "lcd");
  own.blend = o.linear_blend != 0 ? Blend::linear : Blend::srgb;
  if (o.shadow_color != 0)
    own.shadow = {to_point(o.shadow_offset), o.shadow_blur, canvas::from_rgba(o.shadow_color)};
  if (o.background_image != nullptr)
    own.background_image =
        std::make_shared<const Image>(ConstImageView(to_view(o.background_image)));
  if (o.rasterizer != nullptr) own.rasterizer = &o.rasterizer->rasterizer;
  own.warning = warning_of(o.listener);
  own.progress = progress_of(o.listener);
  return own;
}

batten_status batten_text_options_init(batten_text_options* options, size_t size) {
  batten_text_options defaults{};
  defaults.color_emoji = 1;
  defaults.line_height = 1;
  defaults.tab_size = TextOptions().tab_size;
  defaults.dpi = TextOptions().dpi;
  return init_options(options, size, defaults);
}

batten_status batten_span_init(batten_span* options, size_t size) {
  batten_span defaults{};
  defaults.scale = 1;
  defaults.italic = defaults.underline = defaults.strikethrough = -1;
  defaults.foreground = defaults.background = defaults.underline_color =
      defaults.strikethrough_color = -1;
  return init_options(options, size, defaults);
}

batten_status batten_render_options_init(batten_render_options* options, size_t size) {
  batten_render_options defaults{};
  defaults.foreground = defaults.stroke_color = opaque_black;
  defaults.background = opaque_white;
  defaults.margin = RenderOptions().margin;
  defaults.transform = identity;
  defaults.threads = 1;
  return init_options(options, size, defaults);
}

batten_status batten_style_create(const batten_font* font, double size, batten_style** style) {
  return create(style, [&] { return batten_style{required(font, "font").font, {.size = size}}; });
}

void batten_style_destroy(batten_style* style) {
  delete style;
}

batten_status batten_style_add_fallback(batten_style* style, const batten_font* font) {
  return guarded([&] {
    required(style, "style").options.fallback_fonts.push_back(required(font, "font").font);
  });
}

batten_status batten_style_set_shaping(batten_style* style, const char* features,
                                       const char* language, int direction) {
  return guarded([&] {
    TextOptions& options = required(style, "style").options;
    options.direction = to_enum(direction, Direction::bottom_to_top, "direction");
    options.features = features != nullptr ? features : "";
    options.language = language != nullptr ? language : "";
  });
}

batten_status batten_style_set_paragraph(batten_style* style, double width, int align) {
  return guarded([&] {
    required(style, "style").options.align = to_enum(align, Align::justify, "align");
    style->options.width = width != 0 ? std::optional(width) : std::nullopt;
  });
}

batten_status batten_style_set_spacing(batten_style* style, double line_height,
                                       double letter_spacing) {
  return guarded([&] {
    required(style, "style").options.line_height = line_height;
    style->options.letter_spacing = letter_spacing;
  });
}

batten_status batten_style_set_options(batten_style* style, const batten_text_options* options) {
  return guarded([&] {
    TextOptions& old = required(style, "style").options;
    TextOptions own = to_text_options(options);
    own.size = old.size;
    own.fallback_fonts = std::move(old.fallback_fonts);
    own.spans = std::move(old.spans);
    old = std::move(own);
  });
}

batten_status batten_style_add_span(batten_style* style, const batten_span* span) {
  return guarded([&] {
    required(style, "style")
        .options.spans.push_back(
            to_text_span(read_options(&required(span, "span"), batten_span_init)));
  });
}
